// Peers measures eco beside other graph libraries and prints the tables of
// docs/benchmarks.md.
//
// Usage:
//
//	go run . [suite ...]
//
// It needs a C++ compiler, liblemon-dev and libplanarity-dev. Rows on public graphs
// are skipped unless ECO_DATA names their folder.
package main

import (
	"log"
	"os"

	"github.com/eco/eco/internal/peers/compare"
)

func main() {
	log.SetFlags(0)
	names := os.Args[1:]
	if len(names) == 0 {
		names = compare.Names()
	}
	for _, name := range names {
		if err := compare.Run(os.Stdout, name); err != nil {
			log.Fatal(err)
		}
	}
}
