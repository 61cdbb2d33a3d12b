#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lemonflow lemonflow;

lemonflow *lemonflow_new(int nodes);
void lemonflow_free(lemonflow *net);
void lemonflow_add_arc(lemonflow *net, int tail, int head, int64_t capacity, int64_t cost);
void lemonflow_set_supply(lemonflow *net, int node, int64_t supply);
int lemonflow_min_cost(lemonflow *net, int method, int64_t *cost);
int lemonflow_finishes(lemonflow *net, int method, int64_t microseconds);
int64_t lemonflow_max_flow(lemonflow *net, int source, int sink);

#ifdef __cplusplus
}
#endif
