package model

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"io"
	"slices"
)

// Gzip runs the Writer of s through gzip, but never so well that reading the result
// would be past the default MaxExpansion. Where it is too short, it gets empty blocks.
func (write Writer) Gzip(w io.Writer, s *Snapshot) error {
	cost, text := s.size()
	level := gzip.DefaultCompression
	if text > DefaultMaxBytes/4 { // a label that many elements share
		level = gzip.BestSpeed
	}
	buffered := bufio.NewWriter(w)
	p := padder{packed: tally{w: buffered}}
	var err error
	if p.z, err = gzip.NewWriterLevel(&p.packed, level); err != nil {
		return err
	}
	if err := write.To(&p); err != nil {
		return err
	}
	// A parser counts its own work too. A reader of lines stops at the last byte.
	if err := p.pad((4*cost - FreeGraph) / DefaultMaxExpansion); err != nil {
		return err
	}
	_, err = p.z.Write(p.last)
	return cmp.Or(err, p.z.Close(), buffered.Flush())
}

// size returns a bound on what s counts as when it is read, and the length of its values.
func (s *Snapshot) size() (cost, text int64) {
	cost = int64(len(s.Names))*VertexCost + int64(len(s.Edges))*EdgeCost
	for _, c := range slices.Concat(s.Attrs, s.VertexAttrs, s.EdgeAttrs) {
		cost += columnCost + int64(len(c.Values))*int64(ValueCost+len(c.Name))
		for _, v := range c.Values {
			text += int64(len(v.Text))
		}
	}
	return cost, text
}

// A tally counts the bytes written.
type tally struct {
	w io.Writer
	n int64
}

func (t *tally) Write(p []byte) (int, error) {
	t.n += int64(len(p))
	return t.w.Write(p)
}

// A padder compresses all but the last byte that it is given.
type padder struct {
	z      *gzip.Writer
	packed tally
	text   int64
	last   []byte
}

func (p *padder) Write(b []byte) (int, error) {
	for chunk := range slices.Chunk(b, outputSize) {
		p.text += int64(len(chunk))
		_, err := p.z.Write(p.last)
		if err = cmp.Or(err, p.pad((p.text-FreeText/2)/DefaultMaxExpansion)); err == nil {
			_, err = p.z.Write(chunk[:len(chunk)-1])
		}
		if err != nil {
			return 0, err
		}
		p.last = append(p.last[:0], chunk[len(chunk)-1])
	}
	return len(b), nil
}

// pad makes the output at least n bytes long. Each Flush adds an empty block.
func (p *padder) pad(n int64) (err error) {
	for err == nil && p.packed.n < n {
		err = p.z.Flush()
	}
	return err
}
