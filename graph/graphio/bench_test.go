package graphio_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/eco/eco/graph/graphio"
	"github.com/eco/eco/internal/testkit/gen"
)

// benchFormats runs f for each format on random graphs of 10^5 and 10^6 edges.
func benchFormats(b *testing.B, formats []graphio.Format, f func(*testing.B, graphio.Format, gen.List)) {
	for _, format := range formats {
		for _, m := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprintf("format=%s/m=%d", strings.ReplaceAll(format.String(), " ", ""), m), func(b *testing.B) {
				b.ReportAllocs()
				if format == graphio.Graph6 { // whose size is that of the matrix
					f(b, format, gen.RandomSimple(map[int]int{100_000: 1000, 1_000_000: 3162}[m], m, gen.Rand(1)))
				} else {
					f(b, format, gen.Random(m/10, m, gen.Rand(1)))
				}
			})
		}
	}
}

var benchWritable = append(slices.Clone(writable[:len(writable)-1]), graphio.JSON)

func BenchmarkRead(b *testing.B) {
	benchFormats(b, append([]graphio.Format{graphio.MatrixMarket}, benchWritable...), func(b *testing.B, format graphio.Format, l gen.List) {
		var text string
		if format == graphio.MatrixMarket {
			buf := fmt.Appendln(nil, banner+"pattern general\n", l.N, l.N, len(l.Edges))
			for _, e := range l.Edges {
				buf = fmt.Appendln(buf, e[0]+1, e[1]+1)
			}
			text = string(buf)
		} else {
			text = write(b, fileOf(l), format)
		}
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			read(b, text)
		}
	})
}

func BenchmarkWrite(b *testing.B) {
	benchFormats(b, benchWritable, func(b *testing.B, format graphio.Format, l gen.List) {
		f := fileOf(l)
		for b.Loop() {
			if err := graphio.Write(io.Discard, f, format); err != nil {
				b.Fatal(err)
			}
		}
	})
}

// BenchmarkReadAll streams a thousand graphs of nauty-geng's size.
func BenchmarkReadAll(b *testing.B) {
	text := strings.Repeat(write(b, fileOf(gen.RandomSimple(9, 18, gen.Rand(1))), graphio.Graph6), 1000)
	b.ReportAllocs()
	for b.Loop() {
		for _, err := range graphio.ReadAll(strings.NewReader(text)) {
			if err != nil {
				b.Fatal(err)
			}
		}
	}
}
