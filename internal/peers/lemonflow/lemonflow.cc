#include "lemonflow.h"

#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include <lemon/capacity_scaling.h>
#include <lemon/cost_scaling.h>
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

template <typename Method>
static int min_cost(lemonflow *net, int64_t *cost) {
  Method method(net->graph);
  method.upperMap(net->capacity).costMap(net->cost).supplyMap(net->supply);
  if (method.run() != method.OPTIMAL) return 0;
  *cost = method.totalCost();
  return 1;
}

int lemonflow_min_cost(lemonflow *net, int method, int64_t *cost) {
  switch (method) {
    case 0:
      return min_cost<lemon::CapacityScaling<Digraph, int64_t, int64_t>>(net, cost);
    case 1:
      return min_cost<lemon::NetworkSimplex<Digraph, int64_t, int64_t>>(net, cost);
    default:
      return min_cost<lemon::CostScaling<Digraph, int64_t, int64_t>>(net, cost);
  }
}

// LEMON's methods cannot be interrupted, so a child process runs one until its timer ends it.
int lemonflow_finishes(lemonflow *net, int method, int64_t microseconds) {
  pid_t child = fork();
  if (child == 0) {
    signal(SIGALRM, SIG_DFL);
    itimerval timer{{0, 0}, {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_REAL, &timer, nullptr);
    int64_t cost;
    _exit(!lemonflow_min_cost(net, method, &cost));
  }
  int status = -1;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status == 0;
}

int64_t lemonflow_max_flow(lemonflow *net, int source, int sink) {
  lemon::Preflow<Digraph, ArcValues> preflow(net->graph, net->capacity, Digraph::nodeFromId(source),
                                             Digraph::nodeFromId(sink));
  preflow.run();
  return preflow.flowValue();
}
