// Package sample is the built-in graph of the example programs.
package sample

import "github.com/eco/eco/graph"

// Title describes the graph of [Borders].
const Title = "land borders of South America"

// borders lists each border once, under the earlier name.
var borders = [][]string{
	{"Argentina", "Bolivia", "Brazil", "Chile", "Paraguay", "Uruguay"},
	{"Bolivia", "Brazil", "Chile", "Paraguay", "Peru"},
	{"Brazil", "Colombia", "French Guiana", "Guyana", "Paraguay", "Peru", "Suriname", "Uruguay", "Venezuela"},
	{"Chile", "Peru"},
	{"Colombia", "Ecuador", "Peru", "Venezuela"},
	{"Ecuador", "Peru"},
	{"French Guiana", "Suriname"},
	{"Guyana", "Suriname", "Venezuela"},
}

// Borders returns the countries and territories of mainland South America, with an edge for
// each land border.
func Borders() (*graph.Graph, *graph.Keys[string]) {
	g := graph.New()
	names := graph.NewKeys[string](g)
	for _, row := range borders {
		for _, neighbour := range row[1:] {
			_, _ = names.AddEdge(row[0], neighbour) // nothing is attached that could refuse
		}
	}
	return g, names
}
