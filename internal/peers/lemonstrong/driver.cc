#include "driver.h"

#include <lemon/connectivity.h>
#include <lemon/list_graph.h>

using lemon::ListDigraph;

struct list_digraph {
  ListDigraph graph;
};

list_digraph *list_digraph_new(int vertices, const int32_t *ends, int arcs) {
  list_digraph *g = new list_digraph;
  for (int i = 0; i < vertices; i++) g->graph.addNode();
  for (int i = 0; i < arcs; i++)
    g->graph.addArc(ListDigraph::nodeFromId(ends[2 * i]), ListDigraph::nodeFromId(ends[2 * i + 1]));
  return g;
}

int list_digraph_components(const list_digraph *g) {
  ListDigraph::NodeMap<int> component(g->graph);
  return lemon::stronglyConnectedComponents(g->graph, component);
}

void list_digraph_free(list_digraph *g) { delete g; }
