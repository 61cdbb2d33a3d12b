// Package compare measures eco beside its peers and prints the results as Markdown.
//
// Each area has one file in package main, which registers a suite:
//
//	func init() { compare.Register("graph", graphSuite) }
//
//	func graphSuite(t *compare.Table) {
//		d := compare.Medians(5, ours, theirs)
//		t.Speedup("add 10^6 edges", "LEMON", d[0], d[1], 1)
//	}
//
// A suite panics if the two sides disagree on a result.
package compare

import (
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"
	"strconv"
	"time"
)

var suites = map[string]func(*Table){}

// Register adds a suite.
func Register(name string, suite func(*Table)) { suites[name] = suite }

// Names lists the suites.
func Names() []string { return slices.Sorted(maps.Keys(suites)) }

// A Ratio is a row that compares two times.
type Ratio struct {
	Workload, Against string
	Speed             float64 // above 1 if eco is the faster
}

// Run runs the named suite, prints its table as the rows arrive, and returns its ratios.
func Run(w io.Writer, name string) ([]Ratio, error) {
	suite, ok := suites[name]
	if !ok {
		return nil, fmt.Errorf("no suite %q; there are %v", name, Names())
	}
	fmt.Fprintf(w, "### %s\n\n| Workload | eco | Against | eco's speed | Target | |\n|---|---|---|---|---|---|\n", name)
	t := &Table{w: w}
	suite(t)
	fmt.Fprintln(w)
	return t.ratios, nil
}

// Time returns how long f takes, starting from a collected heap.
func Time(f func()) time.Duration {
	runtime.GC()
	start := time.Now()
	f()
	return time.Since(start)
}

// Medians runs the contenders in turn, rounds times over, so that a noisy machine
// slows them alike, and returns the median of each. A contender sets itself up and
// returns the time of the part that counts, usually through [Time].
func Medians(rounds int, contenders ...func() time.Duration) []time.Duration {
	times := make([][]time.Duration, len(contenders))
	for range rounds {
		for i, run := range contenders {
			times[i] = append(times[i], run())
		}
	}
	medians := make([]time.Duration, len(contenders))
	for i, t := range times {
		slices.Sort(t)
		medians[i] = t[len(t)/2]
	}
	return medians
}

// Heap returns the bytes of live heap after a collection.
func Heap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // empties sync.Pools
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// A Table receives the rows of a suite. In each method a target of 0 means none.
type Table struct {
	w      io.Writer
	ratios []Ratio
}

// Speedup adds a row whose target is that ours be at least so many times faster than the peer.
func (t *Table) Speedup(workload, peer string, ours, theirs time.Duration, atLeast float64) {
	ratio := float64(theirs) / float64(ours)
	t.ratios = append(t.ratios, Ratio{workload, peer, ratio})
	t.row(workload, duration(ours), peer+": "+duration(theirs), number(ratio)+"×", "≥", atLeast, ratio >= atLeast)
}

// Cost adds a row whose target is that ours cost at most so many times the baseline,
// which is a peer or eco itself on another workload. Like every ratio, it is printed as a speed.
func (t *Table) Cost(workload, baseline string, ours, base time.Duration, atMost float64) {
	var atLeast float64
	if atMost != 0 {
		atLeast = 1 / atMost
	}
	t.Speedup(workload, baseline, ours, base, atLeast)
}

// Value adds a row for a quantity, such as bytes or bends, whose target is an upper limit.
func (t *Table) Value(workload string, value float64, unit string, atMost float64) {
	t.row(workload, number(value)+" "+unit, "", "", "≤", atMost, value <= atMost)
}

// Duration adds a row for a time without a target.
func (t *Table) Duration(workload string, ours time.Duration) {
	t.row(workload, duration(ours), "", "", "", 0, true)
}

// Skip adds a row for a workload that could not run.
func (t *Table) Skip(workload string, why error) {
	t.row(workload, "", "", "skipped: "+why.Error(), "", 0, true)
}

func (t *Table) row(workload, ours, against, result, relation string, target float64, met bool) {
	var goal, verdict string
	if target != 0 {
		goal, verdict = relation+" "+number(target), "met"
		if !met {
			verdict = "**missed**"
		}
	}
	fmt.Fprintf(t.w, "| %s | %s | %s | %s | %s | %s |\n", workload, ours, against, result, goal, verdict)
}

// number keeps three significant digits, and all of a longer whole part.
func number(x float64) string {
	if x >= 100 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

func duration(d time.Duration) string {
	x := float64(d)
	for _, unit := range []string{"ns", "µs", "ms"} {
		if x < 1000 {
			return number(x) + " " + unit
		}
		x /= 1000
	}
	return number(x) + " s"
}
