package flow

import (
	"golang.org/x/exp/constraints"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// A version names one state of a network. A rollback returns to an earlier version;
// any other change, an undo too, makes one that was never used.
type version uint64

type versions struct {
	current, latest version
	floor           version   // no rollback returns to a version below it
	earlier         []version // one for each change of the open batch
	undo            func()    // revert, bound once
}

// advance notes a change of the network, which is x.
func (v *versions) advance(x *eco.Extender[*graph.Orientation]) {
	if x.InBatch() && !x.RollingBack() {
		if v.undo == nil {
			v.undo = v.revert
		}
		v.earlier = append(v.earlier, v.current)
		x.OnRollback(v.undo)
	}
	v.latest++
	v.current = v.latest
}

func (v *versions) revert() {
	last := len(v.earlier) - 1
	if v.earlier[last] >= v.floor {
		v.current = v.earlier[last]
	}
	v.earlier = v.earlier[:last]
}

// forget notes that the latest change will not be taken back.
func (v *versions) forget() { v.floor = v.latest }

// commit ends the outermost edit or batch.
func (v *versions) commit() {
	const kept = 256 // the longest list whose memory serves the next batch
	if v.earlier = v.earlier[:0]; cap(v.earlier) > kept {
		v.earlier = nil
	}
}

// A solution is what both kinds have in common.
type solution[T constraints.Signed] struct {
	network *Network[T]
	version version
	flow    []int64 // by edge index
}

func (s *solution[T]) current() bool {
	return s.network != nil && s.network.table.versions.current == s.version && eco.Ready(s.network) == nil
}

// live returns the network, or panics if the solution is not current.
func (s *solution[T]) live() *Network[T] {
	if !s.current() {
		panic("flow: use of a solution that is out of date")
	}
	return s.network
}

func (s *solution[T]) flowOn(e graph.Edge) T { return T(s.flow[s.live().edgeIndex(e)]) }
