package graphtest

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
	"github.com/eco/eco/internal/inspect"
)

// allHooks has the method of every hook of eco and graph.
type allHooks interface {
	eco.OnAttachHook
	eco.OnDetachHook
	eco.CheckCommitHook
	eco.PostEditHook
	eco.OnOutliveBatchHook

	graph.CheckAddVertexHook
	graph.PreAddVertexHook
	graph.PostAddVertexHook
	graph.CheckAddEdgeHook
	graph.PreAddEdgeHook
	graph.PostAddEdgeHook
	graph.CheckRemoveEdgeHook
	graph.PreRemoveEdgeHook
	graph.PostRemoveEdgeHook
	graph.CheckRemoveVertexHook
	graph.PreRemoveVertexHook
	graph.PostRemoveVertexHook
	graph.PreSplitEdgeHook
	graph.PostSplitEdgeHook
	graph.PreContractEdgeHook
	graph.PostContractEdgeHook

	graph.CheckReverseHook
	graph.PreReverseHook
	graph.PostReverseHook

	graph.CheckAddEdgeAtHook
	graph.CheckMoveHook
	graph.PreMoveHook
	graph.PostMoveHook
}

// checkSignatures reports each method, of anything attached to g, that looks like a hook and
// is none.
func checkSignatures(g *graph.Graph) error {
	var errs []error
	for _, hooks := range inspect.Hooks(g) {
		x := reflect.ValueOf(hooks)
		for method, value := range x.Methods() {
			for hook := range reflect.TypeFor[allHooks]().Methods() {
				if strings.EqualFold(method.Name, hook.Name) && (method.Name != hook.Name || value.Type() != hook.Type) {
					errs = append(errs, fmt.Errorf("%v has the method %s, which is never called: the hook is %s",
						x.Type(), signature(method.Name, value.Type()), signature(hook.Name, hook.Type)))
				}
			}
		}
	}
	return errors.Join(errs...)
}

func signature(name string, t reflect.Type) string {
	return name + strings.TrimPrefix(t.String(), "func")
}
