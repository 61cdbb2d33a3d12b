#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct list_graph list_graph;

list_graph *list_graph_new(int vertices, int edges);
void list_graph_add(list_graph *g, const int32_t *ends, int edges);
int64_t list_graph_scan(const list_graph *g);
void list_graph_shuffle(list_graph *g, const int32_t *order);
void list_graph_remove(list_graph *g);
void list_graph_free(list_graph *g);

#ifdef __cplusplus
}
#endif
