package main

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/eco/eco/algo/planarity"
	"github.com/eco/eco/internal/peers/compare"
	"github.com/eco/eco/internal/peers/libplanarity"
	"github.com/eco/eco/internal/testkit/gen"
	"github.com/eco/eco/internal/testkit/offers"
)

func init() {
	compare.Register("planarity-dynamic", func(t *compare.Table) {
		allPairsRow(t, 500, 1)
		allPairsRow(t, 2000, 1000)
		offerGrowthRows(t)
		swapRows(t)
		bulkLoadRows(t)
	})
}

// timeOffers returns a contender that gives the time of one offer of the run.
func timeOffers(run offers.Run) func() time.Duration {
	return func() time.Duration {
		g := offers.NewGuarded(run.Start)
		return compare.Time(func() { g.OfferAll(run.Offers) }) / time.Duration(len(run.Offers))
	}
}

// allPairsRow runs libplanarity on one candidate in every stride, with the edges kept
// until then. Loading its graph is not timed.
func allPairsRow(t *compare.Table, n, stride int) {
	run := offers.AllPairs(n)
	ours := compare.Medians(3, timeOffers(run))[0]

	g, peer := offers.NewGuarded(run.Start), libplanarity.New(n, nil)
	defer peer.Free()
	var kept [][2]int32
	var theirs, runs time.Duration
	for i, e := range run.Offers {
		with, fits := append(kept, e), g.Offer(e)
		if i%stride == 0 {
			peer.Load(with)
			start := time.Now()
			agreed := peer.Embed() == fits
			theirs, runs = theirs+time.Since(start), runs+1
			if !agreed {
				panic(fmt.Sprintf("libplanarity disagrees on candidate %d of %d vertices", i, n))
			}
		}
		if fits {
			kept = with
		}
	}
	peerName := "libplanarity"
	if stride > 1 {
		peerName += fmt.Sprintf(", on one in %d", stride)
	}
	t.Speedup(fmt.Sprintf("every pair of %d vertices, a candidate", n), peerName, ours, theirs/runs, 100)
}

func offerGrowthRows(t *compare.Table) {
	for _, shape := range offers.Shapes {
		d := compare.Medians(5, timeOffers(shape.Make(100_000)), timeOffers(shape.Make(10_000)))
		t.Cost(strings.ReplaceAll(shape.Name, "-", " ")+", a candidate at n = 10^5", "n = 10^4", d[0], d[1], 3)
	}
}

// swapRows compares with IsPlanar, which is the fastest way to retest.
func swapRows(t *compare.Table) {
	const n, count = 100_000, 100_000
	l := offers.Triangulation(n)
	g, _ := l.Build()
	timeSwaps := func(swaps []offers.Swap) func() time.Duration {
		return func() time.Duration {
			g := offers.NewGuarded(l)
			return compare.Time(func() {
				for _, s := range swaps {
					g.Swap(s)
				}
			}) / count
		}
	}
	random := offers.RandomSwaps(l, count)
	d := compare.Medians(3,
		func() time.Duration {
			planarity.IsPlanar(g) // warms its workspace
			return compare.Time(func() { planarity.IsPlanar(g) })
		},
		timeSwaps(offers.Flips(l, count)),
		timeSwaps(random),
		func() time.Duration {
			clone := g.Clone()
			return compare.Time(func() {
				if _, err := planarity.Require(clone); err != nil {
					panic(err)
				}
			})
		},
	)
	const prefix = "triangulation, n = 10^5: "
	t.Speedup(prefix+"remove an edge, add the other diagonal", "IsPlanar", d[1], d[0], 1000)
	t.Speedup(prefix+"remove an edge, offer a random pair, put it back", "IsPlanar", d[2], d[0], 0)
	t.Cost(prefix+"the slowest of 10^5 such offers, each the best of 3 runs", "IsPlanar", slowestSwap(l, random), d[0], 1.5)
	t.Cost(prefix+"Require", "IsPlanar", d[3], d[0], 0)

	before := compare.Heap()
	if _, err := planarity.Require(g); err != nil {
		panic(err)
	}
	t.Value(prefix+"memory of the guard", float64(compare.Heap()-before)/float64(len(l.Edges)), "bytes an edge", 0)
	runtime.KeepAlive(g)
}

// slowestSwap times each swap in several runs and takes its best, which leaves out the
// pauses of the machine.
func slowestSwap(l gen.List, swaps []offers.Swap) time.Duration {
	best := slices.Repeat([]time.Duration{time.Hour}, len(swaps))
	for range 3 {
		g := offers.NewGuarded(l)
		for i, s := range swaps {
			start := time.Now()
			g.Swap(s)
			best[i] = min(best[i], time.Since(start))
		}
	}
	return slices.Max(best)
}

func bulkLoadRows(t *compare.Table) {
	for _, bulk := range offers.Bulks {
		l := bulk.Make()
		d := compare.Medians(3,
			func() time.Duration { return compare.Time(func() { offers.Load(l, true) }) },
			func() time.Duration { return compare.Time(func() { offers.Load(l, false) }) },
		)
		t.Cost(strings.ReplaceAll(bulk.Name, "-", " ")+", 10^6 edges in one batch with connectivity and planarity tracked",
			"load, then track", d[0], d[1], 2)
	}
}
