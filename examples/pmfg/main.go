// Pmfg prints the planar maximally filtered graph of a correlation matrix: going from
// the most correlated pair to the least, it keeps each pair that leaves the graph planar
// (Tumminello, Aste, Di Matteo and Mantegna, "A tool for filtering information in
// complex systems").
//
// Usage:
//
//	pmfg [-n count] [-seed number] [file.csv]
//
// The file, or standard input for "-", holds a symmetric matrix. It may have a first row
// of names, and then also a first column of them, as pandas and R write it. Without a
// file, pmfg makes up the returns of n stocks in a few sectors, and correlates those.
//
// The edges go to standard output as CSV, strongest first. Progress and a summary go
// to standard error.
package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/graph"
)

// A pair is two rows of the matrix and their correlation.
type pair struct {
	a, b        int32
	correlation float64
}

// filter returns the pairs that the planar maximally filtered graph on n vertices keeps.
// It sorts pairs, and calls progress now and then.
func filter(n int, pairs []pair, progress func(offered, kept int)) ([]pair, error) {
	slices.SortFunc(pairs, func(p, q pair) int {
		return cmp.Or(cmp.Compare(q.correlation, p.correlation), cmp.Compare(p.a, q.a), cmp.Compare(p.b, q.b))
	})

	g := graph.New()
	rows := graph.NewKeys[int32](g)
	if _, err := planarity.Require(g); err != nil {
		return nil, err
	}
	var kept []pair
	for i, p := range pairs {
		switch _, err := rows.AddEdge(p.a, p.b); {
		case err == nil:
			kept = append(kept, p)
		case !errors.Is(err, planarity.ErrNonPlanar):
			return nil, err
		}
		if len(kept) == 3*n-6 { // no simple planar graph has more
			break
		}
		if i%4096 == 0 {
			progress(i, len(kept))
		}
	}
	return kept, nil
}

func main() {
	err := run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr, time.Second)
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "pmfg:", err)
		os.Exit(1)
	}
}

// run reports its progress whenever it has been silent for longer than patience.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer, patience time.Duration) error {
	flags := flag.NewFlagSet("pmfg", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	n := flags.Int("n", 12, "number of stocks to make up if no file is given")
	seed := flags.Uint64("seed", 1, "seed for making them up")
	if err := flags.Parse(args); err != nil {
		fmt.Fprintln(stderr, "usage: pmfg [-n count] [-seed number] [file.csv]")
		flags.SetOutput(stderr)
		flags.PrintDefaults()
		return err
	}

	start := time.Now()
	spoke := start
	progress := func(format string, values ...any) {
		if time.Since(spoke) >= patience {
			spoke = time.Now()
			fmt.Fprintf(stderr, format+"\n", values...)
		}
	}

	var m matrix
	var err error
	switch flags.NArg() {
	case 0:
		m, err = simulate(*n, *seed, func(row int) { progress("correlated %d of %d stocks", row, *n) })
	case 1:
		m, err = readFile(flags.Arg(0), stdin)
	default:
		err = errors.New("give one file at most, after the flags")
	}
	if err != nil {
		return err
	}
	progress("sorting %d pairs", len(m.pairs))
	kept, err := filter(len(m.names), m.pairs, func(offered, kept int) {
		progress("offered %d of %d pairs, kept %d of %d", offered, len(m.pairs), kept, 3*len(m.names)-6)
	})
	if err != nil {
		return err
	}

	records := [][]string{{"source", "target", "correlation"}}
	for _, p := range kept {
		records = append(records, []string{m.names[p.a], m.names[p.b], strconv.FormatFloat(p.correlation, 'g', -1, 64)})
	}
	if err := csv.NewWriter(stdout).WriteAll(records); err != nil {
		return err
	}
	fmt.Fprintf(stderr, "kept %d of %d pairs of %d vertices in %v\n",
		len(kept), len(m.pairs), len(m.names), time.Since(start).Round(time.Millisecond))
	return nil
}
