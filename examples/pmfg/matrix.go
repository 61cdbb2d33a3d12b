package main

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
)

// A matrix is the names of the rows, and the entries below the diagonal.
type matrix struct {
	names []string
	pairs []pair
}

func readFile(name string, stdin io.Reader) (matrix, error) {
	if name == "-" {
		return read(stdin)
	}
	f, err := os.Open(name)
	if err != nil {
		return matrix{}, err
	}
	defer f.Close()
	m, err := read(f)
	if err != nil {
		return matrix{}, fmt.Errorf("%s: %w", name, err)
	}
	return m, nil
}

// read reads a symmetric matrix from CSV. Rows without names are numbered from 1.
func read(r io.Reader) (matrix, error) {
	const byteOrderMark = "\ufeff"
	buffered := bufio.NewReader(r)
	if start, _ := buffered.Peek(len(byteOrderMark)); string(start) == byteOrderMark {
		_, _ = buffered.Discard(len(start))
	}
	reader := csv.NewReader(buffered)
	reader.FieldsPerRecord, reader.TrimLeadingSpace = -1, true
	records, err := reader.ReadAll()
	if err != nil {
		return matrix{}, err
	}
	names, rows, err := splitNames(records)
	if err != nil {
		return matrix{}, err
	}

	m := matrix{names: names}
	for a := range rows {
		for b := range a {
			below, errBelow := number(rows[a][b])
			above, errAbove := number(rows[b][a])
			switch {
			case errBelow != nil:
				return matrix{}, fmt.Errorf("row %s, column %s: %w", names[a], names[b], errBelow)
			case errAbove != nil:
				return matrix{}, fmt.Errorf("row %s, column %s: %w", names[b], names[a], errAbove)
			case math.Abs(below-above) > 1e-6*max(1, math.Abs(below)):
				return matrix{}, fmt.Errorf("not symmetric: %s and %s have %v and %v", names[b], names[a], above, below)
			}
			m.pairs = append(m.pairs, pair{int32(b), int32(a), below})
		}
	}
	return m, nil
}

// splitNames parts the records into names and a square of entries.
func splitNames(records [][]string) (names []string, rows [][]string, err error) {
	if len(records) == 0 {
		return nil, nil, errors.New("no matrix")
	}
	first, rows := records[0], records[1:]
	if _, err := strconv.ParseFloat(strings.TrimSpace(first[0]), 64); err == nil && len(first) == len(records) {
		rows = records
		for i := range rows {
			names = append(names, strconv.Itoa(i+1))
		}
	} else if corner := len(first) - len(rows); len(rows) > 0 && (corner == 0 || corner == 1) {
		names = first[corner:]
	} else {
		return nil, nil, fmt.Errorf("not square: %d lines, of which the first has %d fields", len(records), len(first))
	}

	named := len(rows) < len(records) && (len(first) > len(names) || len(rows[0]) > len(names))
	for i, row := range rows {
		if slices.Contains(names[:i], names[i]) {
			return nil, nil, fmt.Errorf("two columns are named %q", names[i])
		}
		if named {
			if row[0] != names[i] {
				return nil, nil, fmt.Errorf("row %d is named %q, but column %[1]d %[3]q", i+1, row[0], names[i])
			}
			rows[i] = row[1:]
		}
		if len(rows[i]) != len(names) {
			return nil, nil, fmt.Errorf("row %s has %d entries, not %d", names[i], len(rows[i]), len(names))
		}
	}
	return names, rows, nil
}

func number(field string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%q is not a finite number", field)
	}
	return x, nil
}

// maxStocks keeps the pairs of a made-up matrix within a few gigabytes.
const maxStocks = 15_000

// simulate correlates a year of daily returns of n stocks, each of which follows the
// market, its sector and chance.
func simulate(n int, seed uint64, progress func(row int)) (matrix, error) {
	if n < 1 || n > maxStocks {
		return matrix{}, fmt.Errorf("-n must be from 1 to %d", maxStocks)
	}
	type series [250]float64
	rng := rand.New(rand.NewPCG(seed, 0))
	follow := func(leader *series) (s series) {
		for day := range s {
			s[day] = leader[day] + rng.NormFloat64()
		}
		return s
	}
	market := follow(new(series))
	sectorNames := []string{"bank", "energy", "health", "tech"}
	sectors := make([]series, len(sectorNames))
	for i := range sectors {
		sectors[i] = follow(&market)
	}

	m := matrix{pairs: make([]pair, 0, n*(n-1)/2)}
	stocks := make([]series, n)
	for a := range stocks {
		m.names = append(m.names, sectorNames[a%len(sectors)]+strconv.Itoa(1+a/len(sectors)))
		stocks[a] = follow(&sectors[a%len(sectors)])
		standardise(stocks[a][:])
		for b := range a {
			correlation := dot(stocks[a][:], stocks[b][:])
			m.pairs = append(m.pairs, pair{int32(b), int32(a), math.Round(1e6*correlation) / 1e6})
		}
		progress(a + 1)
	}
	return m, nil
}

// standardise gives x mean 0 and length 1, so that a correlation is a dot product.
func standardise(x []float64) {
	var sum float64
	for _, value := range x {
		sum += value
	}
	for i := range x {
		x[i] -= sum / float64(len(x))
	}
	length := math.Sqrt(dot(x, x))
	for i := range x {
		x[i] /= length
	}
}

func dot(x, y []float64) (sum float64) {
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}
