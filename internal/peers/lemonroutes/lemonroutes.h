#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lemonroutes lemonroutes;

lemonroutes *lemonroutes_new(int nodes, int edges, const int32_t *ends, const int64_t *weights);
void lemonroutes_free(lemonroutes *net);
void lemonroutes_dijkstra(lemonroutes *net, int directed, int source, int64_t *distances);
int64_t lemonroutes_distance(lemonroutes *net, int source, int target);
int64_t lemonroutes_kruskal(lemonroutes *net);

#ifdef __cplusplus
}
#endif
