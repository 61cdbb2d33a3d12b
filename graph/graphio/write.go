package graphio

import (
	"cmp"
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
	"github.com/eco/eco/graph/graphio/internal/nodelink"
)

// Write writes f to w. Only f.Graph must be set; a vertex without a name gets
// a number. The same File always gives the same bytes. It takes time in proportion to
// what it writes, and memory in proportion to the graph. To write many graphs as
// graph6, sparse6, digraph6, DOT, GML or JSON, call it for each.
//
// If the format cannot hold a part of f, such as a loop in graph6 or an
// attribute of a vertex in CSV, Write writes nothing, and its error matches
// [ErrLossy] and names the part. To leave parts out, write a File without them:
//
//	graphio.Write(w, &graphio.File{Graph: f.Graph}, graphio.Graph6)
//
// In CSV and TSV, a cell that a spreadsheet would take for a formula gets an
// apostrophe before it, which the readers take off; see [Options.RawText].
func Write(w io.Writer, f *File, format Format) error { return Options{}.Write(w, f, format) }

// WriteFile is [Write] to the named file, which it gzips if the name ends in
// ".gz". It writes a new file beside the old one and renames it, so that after
// an error the old one is as it was.
func WriteFile(name string, f *File, format Format) error {
	return Options{}.WriteFile(name, f, format)
}

// Write is like the function [Write], with these options. Only RawText counts.
func (o Options) Write(w io.Writer, f *File, format Format) error {
	_, writer, err := o.encode(f, format)
	if err != nil {
		return err
	}
	if err := writer.To(w); err != nil {
		return fmt.Errorf("graphio: %w", err)
	}
	return nil
}

// WriteFile is like the function [WriteFile], with these options. Only RawText counts.
func (o Options) WriteFile(name string, f *File, format Format) error {
	s, writer, err := o.encode(f, format)
	if err != nil {
		return err
	}
	write := writer.To
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		write = func(w io.Writer) error { return writer.Gzip(w, s) }
	}
	if err := replaceFile(name, write); err != nil {
		return fmt.Errorf("graphio: writing %s: %w", name, err)
	}
	return nil
}

var encoders = map[Format]func(*model.Snapshot) (model.Writer, error){
	EdgeList: edgelist.Encode, CSV: edgelist.Encode, TSV: edgelist.Encode,
	GraphML: graphml.Encode, GML: gml.Encode, DOT: dot.Encode, JSON: nodelink.Encode,
	Graph6: nauty.Encode, Sparse6: nauty.Encode, Digraph6: nauty.Encode,
}

// encode checks that the format holds f, and returns what writes it.
func (o Options) encode(f *File, format Format) (*model.Snapshot, model.Writer, error) {
	s, err := newSnapshot(f, format)
	switch {
	case err != nil:
		return nil, nil, err
	case encoders[format] == nil:
		return nil, nil, fmt.Errorf("graphio: writing %v: %w; choose a format such as GraphML", format, errors.ErrUnsupported)
	case f.Embedding != nil && format != GraphML && format != GML && format != JSON:
		return nil, nil, s.CannotHold("an embedding; GraphML, GML and JSON can")
	}
	s.RawText = o.RawText
	writer, err := encoders[format](s)
	return s, writer, err
}

func replaceFile(name string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	old, err := os.Lstat(name)
	exists := err == nil
	if exists && !old.Mode().IsRegular() { // a device or a pipe must stay one
		w, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
		if err != nil {
			return err
		}
		return cmp.Or(write(w), w.Close())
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
	if err = cmp.Or(write(w), w.Sync(), w.Close()); err == nil {
		err = os.Rename(temp, name)
	}
	if err != nil {
		os.Remove(temp)
	}
	return err
}
