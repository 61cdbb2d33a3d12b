#include "driver.h"

#include <absl/synchronization/internal/graphcycles.h>

#include <vector>

using absl::synchronization_internal::GraphCycles;
using absl::synchronization_internal::GraphId;

struct absl_cycles {
  GraphCycles graph;
  std::vector<char> objects;  // GraphCycles knows a vertex by an address
  std::vector<GraphId> ids;
};

absl_cycles *absl_cycles_new(int vertices) {
  absl_cycles *g = new absl_cycles;
  g->objects.resize(vertices);
  for (char &object : g->objects) g->ids.push_back(g->graph.GetId(&object));
  return g;
}

int absl_cycles_offer(absl_cycles *g, const int32_t *ends, int arcs) {
  int refused = 0;
  for (int i = 0; i < arcs; i++) refused += !g->graph.InsertEdge(g->ids[ends[2 * i]], g->ids[ends[2 * i + 1]]);
  return refused;
}

void absl_cycles_free(absl_cycles *g) { delete g; }
