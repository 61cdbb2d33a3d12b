#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct list_digraph list_digraph;

list_digraph *list_digraph_new(int vertices, const int32_t *ends, int arcs);
int list_digraph_components(const list_digraph *g);
void list_digraph_free(list_digraph *g);

#ifdef __cplusplus
}
#endif
