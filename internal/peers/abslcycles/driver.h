#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct absl_cycles absl_cycles;

absl_cycles *absl_cycles_new(int vertices);
int absl_cycles_offer(absl_cycles *g, const int32_t *ends, int arcs);
void absl_cycles_free(absl_cycles *g);

#ifdef __cplusplus
}
#endif
