package simplex

import (
	"context"
	"errors"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
)

// A nested solve works its way up a [hierarchy] of clusters. It starts from the flow
// that meets the supplies along the hierarchy's spanning tree, on artificial arcs
// at a penalty each. For each cluster it joins the trees of its parts by their
// artificial arcs, and pivots on the arcs inside the cluster alone:
//
//	  root                         root
//	 /    \                        /
//	a-b-c  d-e-f      =>          a-b-c~d-e-f
//
// Until then the top node of each part hangs from the root, so a pivot takes no
// longer than its cluster is large. Where few arcs join the parts, few pivots
// make the whole optimal again, and a level of the hierarchy takes linear time.
// The last clusters are the components of the network, so the result is optimal
// whatever the clusters were.
type nested struct {
	basis
	hierarchy
	penalty int64
	mild    bool      // the penalty was lowered, for n of them to fit a potential
	current clusterID // those before it are optimal
	joined  bool      // the parts of the current one are

	subtotal []network.Sum // by node, the balance of its subtree
}

// start prepares a solve. It reports false if the amounts along the tree are too large.
func (s *nested) start(arcs []network.Arc, weight int64, balance []network.Sum, penalty int64) bool {
	n := len(balance)
	s.penalty = min(penalty, MaxPathCost/int64(n+1))
	s.mild = s.penalty < penalty
	s.loadArcs(arcs, weight, 1)
	s.build(n, s.arcs)
	s.sortArcs()

	s.plant(n)
	clear(s.potential)
	s.subtotal = append(s.subtotal[:0], balance...)
	for _, v := range s.upwards {
		var ok bool
		if s.branches[v], ok = artificial(s.subtotal[v]); !ok {
			return false
		}
		if above := s.above[v]; above != flat.None {
			s.subtotal[above] = s.subtotal[above].Plus(s.subtotal[v])
		}
	}
	s.current, s.joined, s.linger = 0, false, true
	return true
}

// sortArcs moves each arc to its place.
func (s *nested) sortArcs() {
	arcs, details, place := s.arcs, s.details, s.place
	for i := range place {
		for j := place[i]; j != arcID(i); j = place[i] {
			arcs[i], arcs[j] = arcs[j], arcs[i]
			details[i], details[j] = details[j], details[i]
			place[i], place[j] = place[j], j
		}
	}
}

// conclusive reports whether the outcome of s, an error or nil, is that of the problem.
// Flow may stay on an artificial arc because its penalty was too mild, and the
// amounts along the spanning tree may be larger than any solution needs.
func (s *nested) conclusive(err error) bool {
	return err == nil || !errors.Is(err, errHugeFlow) && !s.mild
}

// run is like [basis.run].
func (s *nested) run(ctx context.Context, until int64) (optimal bool, err error) {
	for ; int(s.current) < len(s.clusters); s.current, s.joined = s.current+1, false {
		if !s.joined && s.assemble(&s.clusters[s.current]) {
			continue
		}
		if optimal, err := s.basis.run(ctx, until); !optimal {
			return false, err
		}
	}
	return true, nil
}

// assemble joins the parts of c, and reports whether that is optimal already. The
// parts are, so only an arc between two of them can say otherwise.
func (s *nested) assemble(c *cluster) (optimal bool) {
	for a := c.firstJoin; a < c.end; a++ {
		s.join(a)
	}
	s.priceAmong(c.first, c.end)
	s.cursor, s.joined = c.firstOwn, true
	return mostNegative(s.arcs[c.firstOwn:c.end], s.potential) == flat.None
}

// join moves the lower end of a from the root to the upper end. Its branch is a itself
// if that can take over the flow and leave the tree strongly feasible.
func (s *nested) join(a arcID) {
	arc := s.arcs[a]
	v, parent := arc.from, arc.to
	if s.above[v] != parent {
		v, parent = parent, v
	}
	br, cost := s.branches[v], s.penalty
	if span := s.details[a].span; br.rising == (v == arc.from) && br.flow() < span {
		taken := branch{arc: a, up: span - br.flow(), down: br.flow(), rising: true}
		if !br.rising {
			taken = taken.turned()
		}
		br, cost = taken, arc.cost
	}
	if br.rising {
		cost = -cost
	}
	_, gaining := s.trace(s.nodes[v].parent, parent)
	s.work += int64(len(gaining))
	s.rehang([]network.Node{v}, nil, gaining, parent, br)
	s.shift(v, s.potential[parent]+cost-s.potential[v])
}
