#include "lemonroutes.h"

#include <lemon/dijkstra.h>
#include <lemon/kruskal.h>
#include <lemon/smart_graph.h>

using Graph = lemon::SmartGraph;
using Digraph = lemon::SmartDigraph;

struct lemonroutes {
  Graph graph;
  Digraph digraph;
  Graph::EdgeMap<int64_t> weight{graph};
  Digraph::ArcMap<int64_t> length{digraph};
};

lemonroutes *lemonroutes_new(int nodes, int edges, const int32_t *ends, const int64_t *weights) {
  auto *net = new lemonroutes;
  for (int i = 0; i < nodes; i++) {
    net->graph.addNode();
    net->digraph.addNode();
  }
  for (int i = 0; i < edges; i++) {
    int u = ends[2 * i], v = ends[2 * i + 1];
    net->weight[net->graph.addEdge(Graph::nodeFromId(u), Graph::nodeFromId(v))] = weights[i];
    net->length[net->digraph.addArc(Digraph::nodeFromId(u), Digraph::nodeFromId(v))] = weights[i];
  }
  return net;
}

void lemonroutes_free(lemonroutes *net) { delete net; }

template <typename G, typename Weights>
static void search(const G &graph, const Weights &weights, int source, int64_t *distances) {
  lemon::Dijkstra<G, Weights> dijkstra(graph, weights);
  dijkstra.run(G::nodeFromId(source));
  if (distances == nullptr) return;
  for (typename G::NodeIt v(graph); v != lemon::INVALID; ++v) {
    distances[G::id(v)] = dijkstra.reached(v) ? dijkstra.dist(v) : -1;
  }
}

void lemonroutes_dijkstra(lemonroutes *net, int directed, int source, int64_t *distances) {
  if (directed) {
    search(net->digraph, net->length, source, distances);
  } else {
    search(net->graph, net->weight, source, distances);
  }
}

int64_t lemonroutes_distance(lemonroutes *net, int source, int target) {
  lemon::Dijkstra<Graph, Graph::EdgeMap<int64_t>> dijkstra(net->graph, net->weight);
  auto to = Graph::nodeFromId(target);
  return dijkstra.run(Graph::nodeFromId(source), to) ? dijkstra.dist(to) : -1;
}

int64_t lemonroutes_kruskal(lemonroutes *net) {
  Graph::EdgeMap<bool> chosen(net->graph);
  return lemon::kruskal(net->graph, net->weight, chosen);
}
