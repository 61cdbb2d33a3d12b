package graphio

import (
	"errors"
	"io"
	"iter"
	"os"
	"strings"

	"github.com/eco/eco/graph/graphio/internal/dot"
	"github.com/eco/eco/graph/graphio/internal/edgelist"
	"github.com/eco/eco/graph/graphio/internal/gml"
	"github.com/eco/eco/graph/graphio/internal/graphml"
	"github.com/eco/eco/graph/graphio/internal/matrixmarket"
	"github.com/eco/eco/graph/graphio/internal/metis"
	"github.com/eco/eco/graph/graphio/internal/model"
	"github.com/eco/eco/graph/graphio/internal/nauty"
	"github.com/eco/eco/graph/graphio/internal/nodelink"
)

// ReadFile reads the graph in the named file, which may be gzipped. It
// recognises the format from the content and ignores the extension. It takes
// time and memory in proportion to the file.
//
// If the file cannot be opened, the error matches that of [os.Open]. Every
// error is a [*ReadError]. A file of several graphs is an error too: read it
// with [ReadAll].
func ReadFile(name string) (*File, error) { return Options{}.ReadFile(name) }

// Read is [ReadFile] for the rest of r.
func Read(r io.Reader) (*File, error) { return Options{}.Read(r) }

// ReadAll returns the graphs in r, each in a File of its own. An error is the
// last thing yielded. The iterator consumes r, so it can be used once.
//
// Graph6, sparse6 and digraph6 are streamed, so that the output of nauty-geng
// needs the memory of one graph. Other formats are first read to their end.
func ReadAll(r io.Reader) iter.Seq2[*File, error] { return Options{}.ReadAll(r) }

// ReadFile is like the function [ReadFile], with these options.
func (o Options) ReadFile(name string) (*File, error) {
	r, err := os.Open(name)
	if err != nil {
		return nil, &ReadError{Err: err}
	}
	defer r.Close()
	f, err := o.Read(r)
	if located, ok := errors.AsType[*ReadError](err); ok {
		located.Name = name
	}
	return f, err
}

// Read is like the function [Read], with these options.
func (o Options) Read(r io.Reader) (*File, error) {
	var only *model.Draft
	err := o.parse(r, func(d *model.Draft) error {
		if only != nil {
			return errors.New("there is more than one graph; read them with ReadAll")
		}
		only = d
		return nil
	})
	if err == nil && only == nil {
		err = errors.New("there is no graph")
	}
	if err != nil {
		return nil, readError(err)
	}
	f, err := build(only)
	return f, readError(err)
}

// ReadAll is like the function [ReadAll], with these options.
func (o Options) ReadAll(r io.Reader) iter.Seq2[*File, error] {
	return func(yield func(*File, error) bool) {
		stopped := false
		err := o.parse(r, func(d *model.Draft) error {
			f, err := build(d)
			if err == nil && !yield(f, nil) {
				stopped, err = true, io.EOF
			}
			return err
		})
		if err != nil && !stopped {
			yield(nil, readError(err))
		}
	}
}

func (o Options) parse(r io.Reader, emit model.Emitter) error {
	src, err := model.NewSource(r, o.internal())
	if err != nil {
		return err
	}
	if src.Format.IsNauty() || src.Format == 0 && nauty.Detect(src) {
		return nauty.Read(src, emit)
	}
	text, err := src.Text()
	if err != nil || strings.TrimSpace(text) == "" {
		return err
	}
	format := o.Format
	if format == 0 {
		if format, err = detect(src, text); err != nil {
			return err
		}
	}
	read := edgelist.Read // which tells the three kinds of list and a matrix apart
	switch format {
	case GraphML:
		read = graphml.Read
	case GML:
		read = gml.Read
	case DOT:
		read = dot.Read
	case MatrixMarket:
		read = matrixmarket.Read
	case JSON:
		read = nodelink.Read
	case METIS:
		read = metis.Read
	}
	return read(src, text, emit)
}
