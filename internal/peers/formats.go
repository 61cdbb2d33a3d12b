package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/eco/eco/graph/graphio"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/testkit/gen"
)

func init() { compare.Register("formats", formatsSuite) }

// formatsSuite reads and writes random graphs of 10^5 and 10^6 edges. A ratio
// of 10 between the two is linear, but the larger graph outgrows the caches: the
// first row shows what that costs without any file.
func formatsSuite(t *compare.Table) {
	build := func(m int) func() time.Duration {
		l := gen.Random(m/10, m, gen.Rand(1))
		return func() time.Duration { return compare.Time(func() { l.Build() }) }
	}
	d := compare.Medians(3, build(1_000_000), build(100_000))
	t.Cost("add 10^6 edges from memory", "10^5 edges", d[0], d[1], 0)
	for _, format := range []graphio.Format{
		graphio.EdgeList, graphio.CSV, graphio.GraphML, graphio.GML, graphio.DOT, graphio.JSON,
		graphio.Graph6, graphio.Sparse6, graphio.MatrixMarket,
	} {
		small, large := newFormatSample(format, 100_000), newFormatSample(format, 1_000_000)
		d = compare.Medians(3, large.timeRead, small.timeRead)
		t.Cost(fmt.Sprintf("read %v, 10^6 edges", format), "10^5 edges", d[0], d[1], 0)
		t.Value(fmt.Sprintf("read %v, 10^5 edges: allocated", format), small.allocated(), "bytes an edge", 0)
		t.Value(fmt.Sprintf("read %v, 10^6 edges: allocated", format), large.allocated(), "bytes an edge", 0)
		if format != graphio.MatrixMarket {
			d = compare.Medians(3, large.timeWrite, small.timeWrite)
			t.Cost(fmt.Sprintf("write %v, 10^6 edges", format), "10^5 edges", d[0], d[1], 0)
		}
		if format == graphio.JSON {
			d = compare.Medians(3, small.timeRead, small.timeUnmarshal)
			t.Speedup("read JSON, 10^5 edges", "encoding/json, into structs alone", d[0], d[1], 0)
		}
		if format == graphio.DOT {
			t.Value("a File of 10^5 edges: kept", small.kept(), "bytes an edge", 0)
			t.Value("a File of 10^6 edges: kept", large.kept(), "bytes an edge", 0)
			d = compare.Medians(3, small.timeRead, small.timeGonumDOT)
			t.Speedup("read DOT, 10^5 edges", "gonum", d[0], d[1], 0)
		}
	}
	hostileRows(t)
}

// hostileRows reads small inputs that are made to take much memory or time. Each
// must end, read or refused, within 400 MB and 5 seconds.
func hostileRows(t *compare.Table) {
	packed := func(start, unit, end string) string { // some 30 KB, of 30 MB
		var b strings.Builder
		z := gzip.NewWriter(&b)
		_, err := io.WriteString(z, start+strings.Repeat(unit, 30_000_000/len(unit))+end)
		if err = cmp.Or(err, z.Close()); err != nil {
			panic(err)
		}
		return b.String()
	}
	crowd := "{"
	for i := range 1600 {
		crowd += " n" + strconv.Itoa(i)
	}
	crowd += "}"
	for _, c := range []struct{ name, text string }{
		{"a GML node with millions of pairs", packed("graph [ node [ ", "a 1 ", "] ]")},
		{"a GraphML tag with millions of attributes", packed("<graphml><graph><node ", `a="" `, "/></graph></graphml>")},
		{"DOT's a--a--...", packed("graph { a", "--a", "}")},
		{"DOT's {}--{}--...", packed("graph { {}", "--{}", "}")},
		{"a DOT product inside 990 braces", "graph " + strings.Repeat("{", 991) + crowd + "--" + crowd + strings.Repeat("}", 991)},
		{"3 MB of CSV with a last row of 60,000 fields", strings.Repeat("a,b\n", 720_000) + "a,b" + strings.Repeat(",1", 59_998)},
		{"a thousand huge graphs in sparse6", strings.Repeat(":~~??FgQ?\n", 1000)},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		d := compare.Time(func() {
			for _, err := range graphio.ReadAll(strings.NewReader(c.text)) {
				if err != nil && !errors.Is(err, graphio.ErrLimit) {
					panic(err)
				}
			}
		})
		runtime.ReadMemStats(&after)
		t.Value(c.name, d.Seconds(), "s", 5)
		t.Value(c.name+": allocated in all", float64(after.TotalAlloc-before.TotalAlloc)/1e6, "MB", 0)
	}
}

// A formatSample is a graph, and its text in one format.
type formatSample struct {
	format graphio.Format
	file   *graphio.File
	text   []byte
}

// newFormatSample has ten edges a vertex, but for graph6, whose size is that of
// the matrix: there a fifth of all pairs are edges.
func newFormatSample(format graphio.Format, m int) *formatSample {
	l := gen.Random(m/10, m, gen.Rand(1))
	if format == graphio.Graph6 {
		l = gen.RandomSimple(map[int]int{100_000: 1000, 1_000_000: 3162}[m], m, gen.Rand(1))
	}
	g, _ := l.Build()
	s := &formatSample{format: format, file: &graphio.File{Graph: g}}
	var b bytes.Buffer
	if format == graphio.MatrixMarket {
		b.WriteString("%%MatrixMarket matrix coordinate pattern general\n")
		fmt.Fprintln(&b, l.N, l.N, m)
		for _, e := range l.Edges {
			fmt.Fprintln(&b, e[0]+1, e[1]+1)
		}
	} else {
		s.write(&b)
	}
	s.text = b.Bytes()
	return s
}

func (s *formatSample) write(w io.Writer) {
	if err := graphio.Write(w, s.file, s.format); err != nil {
		panic(err)
	}
}

func (s *formatSample) read() *graphio.File {
	f, err := graphio.Read(bytes.NewReader(s.text))
	if err != nil {
		panic(err)
	}
	if want := s.file.Graph; f.Graph.NumVertices() != want.NumVertices() || f.Graph.NumEdges() != want.NumEdges() {
		panic(fmt.Sprintf("formats: %v was read back as another graph", s.format))
	}
	return f
}

func (s *formatSample) timeRead() time.Duration  { return compare.Time(func() { s.read() }) }
func (s *formatSample) timeWrite() time.Duration { return compare.Time(func() { s.write(io.Discard) }) }

func (s *formatSample) timeGonumDOT() time.Duration {
	g := multi.NewUndirectedGraph()
	d := compare.Time(func() {
		if err := dot.UnmarshalMulti(s.text, g); err != nil {
			panic(err)
		}
	})
	if g.Nodes().Len() != s.file.Graph.NumVertices() {
		panic("formats: gonum read another graph")
	}
	return d
}

func (s *formatSample) timeUnmarshal() time.Duration {
	var document struct {
		Nodes []struct{ ID string }
		Links []struct{ Source, Target string }
	}
	d := compare.Time(func() {
		if err := json.Unmarshal(s.text, &document); err != nil {
			panic(err)
		}
	})
	if len(document.Links) != s.file.Graph.NumEdges() {
		panic("formats: encoding/json read another graph")
	}
	return d
}

// allocated returns all that a read allocates, which bounds its peak.
func (s *formatSample) allocated() float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	s.read()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc-before.TotalAlloc) / float64(s.file.Graph.NumEdges())
}

func (s *formatSample) kept() float64 {
	before := compare.Heap()
	f := s.read()
	after := compare.Heap()
	runtime.KeepAlive(s)
	return float64(after-before) / float64(f.Graph.NumEdges())
}
