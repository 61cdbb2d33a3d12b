#include "lemonflow.h"

#include <lemon/network_simplex.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

using Digraph = lemon::SmartDigraph;
using ArcValues = Digraph::ArcMap<int64_t>;

struct lemonflow {
  Digraph graph;
  ArcValues capacity{graph}, cost{graph};
  Digraph::NodeMap<int64_t> supply{graph};
};

lemonflow *lemonflow_new(int nodes) {
  auto *net = new lemonflow;
  for (int i = 0; i < nodes; i++) net->supply[net->graph.addNode()] = 0;
  return net;
}

void lemonflow_free(lemonflow *net) { delete net; }

void lemonflow_add_arc(lemonflow *net, int tail, int head, int64_t capacity, int64_t cost) {
  auto arc = net->graph.addArc(Digraph::nodeFromId(tail), Digraph::nodeFromId(head));
  net->capacity[arc] = capacity;
  net->cost[arc] = cost;
}

void lemonflow_set_supply(lemonflow *net, int node, int64_t supply) {
  net->supply[Digraph::nodeFromId(node)] = supply;
}

int lemonflow_min_cost(lemonflow *net, int64_t *cost) {
  lemon::NetworkSimplex<Digraph, int64_t, int64_t> simplex(net->graph);
  simplex.upperMap(net->capacity).costMap(net->cost).supplyMap(net->supply);
  if (simplex.run() != simplex.OPTIMAL) return 0;
  *cost = simplex.totalCost();
  return 1;
}

int64_t lemonflow_max_flow(lemonflow *net, int source, int sink) {
  lemon::Preflow<Digraph, ArcValues> preflow(net->graph, net->capacity, Digraph::nodeFromId(source),
                                             Digraph::nodeFromId(sink));
  preflow.run();
  return preflow.flowValue();
}
