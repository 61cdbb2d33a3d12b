// Peers measures eco beside other graph libraries and prints the tables that
// docs/benchmarks.md chooses from.
//
// Usage:
//
//	go run . [-chart FILE] [suite ...]
//
// It needs a C++ compiler, liblemon-dev, libplanarity-dev, libabsl-dev and graphviz. Rows on
// public graphs are skipped unless ECO_DATA names their folder.
package main

import (
	"flag"
	"log"
	"os"

	"github.com/eco/eco/internal/peers/compare"
)

func main() {
	log.SetFlags(0)
	chartFile := flag.String("chart", "", "also write the headline ratios to this `file`, as SVG")
	flag.Parse()
	names := flag.Args()
	if len(names) == 0 {
		names = compare.Names()
	}
	var all []compare.Ratio
	for _, name := range names {
		ratios, err := compare.Run(os.Stdout, name)
		if err != nil {
			log.Fatal(err)
		}
		all = append(all, ratios...)
	}
	if *chartFile != "" {
		if err := os.WriteFile(*chartFile, chart(all), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
