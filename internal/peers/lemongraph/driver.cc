#include "driver.h"

#include <lemon/list_graph.h>

#include <vector>

using lemon::ListGraph;

struct list_graph {
  ListGraph graph;
  std::vector<ListGraph::Node> vertices;
  std::vector<ListGraph::Edge> edges;
};

list_graph *list_graph_new(int vertices, int edges) {
  list_graph *g = new list_graph;
  for (int i = 0; i < vertices; i++) g->vertices.push_back(g->graph.addNode());
  g->edges.assign(edges, lemon::INVALID);
  return g;
}

void list_graph_add(list_graph *g, const int32_t *ends, int edges) {
  for (int i = 0; i < edges; i++)
    g->edges[i] = g->graph.addEdge(g->vertices[ends[2 * i]], g->vertices[ends[2 * i + 1]]);
}

int64_t list_graph_scan(const list_graph *g) {
  int64_t sum = 0;
  for (ListGraph::Node v : g->vertices)
    for (ListGraph::OutArcIt a(g->graph, v); a != lemon::INVALID; ++a) sum += g->graph.id(g->graph.target(a));
  return sum;
}

void list_graph_shuffle(list_graph *g, const int32_t *order) {
  std::vector<ListGraph::Edge> old = g->edges;
  for (size_t i = 0; i < old.size(); i++) g->edges[i] = old[order[i]];
}

void list_graph_remove(list_graph *g) {
  for (ListGraph::Edge e : g->edges) g->graph.erase(e);
}

void list_graph_free(list_graph *g) { delete g; }
