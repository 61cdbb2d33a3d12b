package graphio

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/dot"
	"github.com/eco/eco/graph/graphio/internal/edgelist"
	"github.com/eco/eco/graph/graphio/internal/gml"
	"github.com/eco/eco/graph/graphio/internal/graphml"
	"github.com/eco/eco/graph/graphio/internal/model"
	"github.com/eco/eco/graph/graphio/internal/nauty"
)

// Write writes f to w. Only f.Graph must be set; a vertex without a name gets
// a number. The same File always gives the same bytes. It takes time and memory
// in proportion to what it writes. To write many graphs as graph6, sparse6,
// digraph6, DOT or GML, call it for each.
//
// If the format cannot hold a part of f, such as a loop in graph6 or an
// attribute of a vertex in CSV, Write writes nothing, and its error matches
// [ErrLossy] and names the part. To leave parts out, write a File without them:
//
//	graphio.Write(w, &graphio.File{Graph: f.Graph}, graphio.Graph6)
func Write(w io.Writer, f *File, format Format) error {
	data, _, err := encode(f, format)
	if err != nil {
		return err
	}
	if _, err := w.Write(data); err != nil {
		return fmt.Errorf("graphio: %w", err)
	}
	return nil
}

// WriteFile is [Write] to the named file, which it gzips if the name ends in
// ".gz". It writes a new file beside the old one and renames it, so that after
// an error the old one is as it was.
func WriteFile(name string, f *File, format Format) error {
	data, cost, err := encode(f, format)
	if err != nil {
		return err
	}
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		data, err = compress(data, cost)
	}
	if err == nil {
		err = replaceFile(name, data)
	}
	if err != nil {
		return fmt.Errorf("graphio: writing %s: %w", name, err)
	}
	return nil
}

// encode returns f's text, and a bound on what its graph counts as when read.
func encode(f *File, format Format) (data []byte, cost int64, err error) {
	s, err := newSnapshot(f, format)
	if err != nil {
		return nil, 0, err
	}
	cost = int64(len(s.Names))*int64(model.VertexCost+model.ValueCost*len(s.VertexAttrs)) + int64(len(s.Edges))*int64(model.EdgeCost+model.ValueCost*len(s.EdgeAttrs))
	data, err = encodeSnapshot(s)
	return data, 4 * cost, err // a parser counts its own work too
}

func encodeSnapshot(s *model.Snapshot) ([]byte, error) {
	switch Format(s.Format) {
	case EdgeList, CSV, TSV:
		return edgelist.Encode(s)
	case GraphML:
		return graphml.Encode(s)
	case GML:
		return gml.Encode(s)
	case DOT:
		return dot.Encode(s)
	case Graph6, Sparse6, Digraph6:
		return nauty.Encode(s)
	}
	return nil, fmt.Errorf("graphio: writing %v: %w; choose a format such as GraphML", s.Format, errors.ErrUnsupported)
}

// compress gzips data, but never so well that reading it back would be past
// the default MaxExpansion.
func compress(data []byte, cost int64) ([]byte, error) {
	var b bytes.Buffer
	for _, level := range [...]int{gzip.DefaultCompression, gzip.HuffmanOnly, gzip.NoCompression} {
		b.Reset()
		z, err := gzip.NewWriterLevel(&b, level)
		if err != nil {
			return nil, err
		}
		_, err = z.Write(data)
		if err = cmp.Or(err, z.Close()); err != nil {
			return nil, err
		}
		if allowed := int64(b.Len()) * model.DefaultMaxExpansion; int64(len(data)) <= model.FreeText+allowed/8 && cost <= model.FreeGraph+allowed {
			break
		}
	}
	return b.Bytes(), nil
}

func replaceFile(name string, data []byte) error {
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	old, err := os.Lstat(name)
	exists := err == nil
	if exists && !old.Mode().IsRegular() { // a device or a pipe must stay one
		return os.WriteFile(name, data, 0o666)
	}
	mode := os.FileMode(0o666)
	if exists {
		// Renaming would get round the protection of a read-only file.
		w, err := os.OpenFile(name, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		w.Close()
		mode = old.Mode().Perm()
	}
	temp := filepath.Join(filepath.Dir(name), ".graphio-"+rand.Text())
	w, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if exists {
		_ = w.Chmod(mode) // undoes the umask, where the file system has modes
	}
	_, err = w.Write(data)
	if err = cmp.Or(err, w.Sync(), w.Close()); err == nil {
		err = os.Rename(temp, name)
	}
	if err != nil {
		os.Remove(temp)
	}
	return err
}
