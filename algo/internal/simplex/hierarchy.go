package simplex

import (
	"math/rand/v2"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
	"github.com/eco/eco/algo/internal/network"
)

// A hierarchy groups the nodes of a network into connected clusters, those into
// larger ones, and so on up to the components. It is coarsened as in multilevel
// graph partitioning: each round contracts a random maximal matching, and merges
// what is left over into a neighbour. Parts with many arcs between them are the
// likeliest to meet, which keeps the clusters compact.
//
// The arcs contracted, the joins, form a spanning forest in which each cluster is
// a subtree.
type hierarchy struct {
	clusters []cluster      // each after its parts
	place    []arcID        // by arc, an order in which those inside any cluster are adjacent
	above    []network.Node // by node, its parent in the forest, or None
	upwards  []network.Node // the nodes, each before its parent

	parts     flat.UnionFind[network.Node]
	crossings []crossing
	joins     []arcID
	tops      []clusterID // the clusters that have no parent yet
	latest    []clusterID // by root of a part, its cluster, or None
	home      []clusterID // by arc, the least cluster that holds it
	merged    []int32     // by root of a part, the last round in which it grew
	round     int32
	degree    []int32 // by node
}

type clusterID int32

// A cluster has the places from first up to end: the arcs of its parts, from
// firstOwn on the arcs between its parts, and from firstJoin on those that are joins.
type cluster struct {
	first, firstOwn, firstJoin, end arcID
	parent                          clusterID
	member                          network.Node
}

// A crossing is an arc between two parts, which it knows by their roots.
type crossing struct {
	parts flat.Ends
	arc   arcID
}

// roundsPerLevel is the number of contractions between a cluster and its parts.
const roundsPerLevel = 2

// build makes the hierarchy of a network of n nodes, in O((n + m) log n) time.
func (h *hierarchy) build(n int, arcs []priced) {
	h.parts.Reset(n)
	h.latest = flat.GrowWith(h.latest[:0], n, flat.None)
	h.merged = flat.Grow(h.merged[:0], n)
	h.home = flat.Resize(h.home, len(arcs))
	// A cluster has at least four nodes or parts, unless it is a small component.
	h.clusters, h.tops = slices.Grow(h.clusters[:0], n/3), slices.Grow(h.tops[:0], n/4)
	h.joins, h.round = slices.Grow(h.joins[:0], n), 0

	plain, atHubs := h.listCrossings(n, arcs)
	h.coarsen(plain)
	h.relabel(atHubs)
	h.coarsen(atHubs)
	h.placeArcs()
	h.rootForest(n, arcs)
}

// coarsen adds levels until none of the crossings is left between two parts.
func (h *hierarchy) coarsen(open []crossing) {
	for level := 0; len(open) > 0; level++ {
		if level == 1 { // the first level is too small for the order to matter
			rand.New(rand.NewPCG(1, 1)).Shuffle(len(open), func(i, j int) { open[i], open[j] = open[j], open[i] })
		}
		left := len(open)
		for range roundsPerLevel {
			h.contract(open[:left])
			left = h.relabel(open[:left])
		}
		h.addLevel(open[left:])
		open = open[:left]
	}
}

// listCrossings returns the arcs as crossings. Those at a hub, such as a market
// that serves every period of a plan, are listed apart and contracted last, as
// they would make distant nodes look near.
func (h *hierarchy) listCrossings(n int, arcs []priced) (plain, atHubs []crossing) {
	degree := flat.Grow(h.degree[:0], n)
	for _, a := range arcs {
		degree[a.from]++
		degree[a.to]++
	}
	hub := int32(hubDegree(len(arcs)))
	all := flat.Resize(h.crossings, len(arcs))
	end, firstAtHub := 0, len(arcs)
	for i, a := range arcs {
		c := crossing{flat.Ends{a.from, a.to}, arcID(i)}
		if max(degree[a.from], degree[a.to]) > hub {
			firstAtHub--
			all[firstAtHub] = c
			continue
		}
		all[end] = c
		end++
	}
	h.degree, h.crossings = degree, all
	return all[:end], all[end:]
}

// contract merges each part that has a crossing with at least one other: first in
// pairs, and then those that found no partner.
func (h *hierarchy) contract(open []crossing) {
	h.round++
	merged, round := h.merged, h.round
	for _, pairs := range [...]bool{true, false} {
		for _, c := range open {
			x, y := c.parts[0], c.parts[1]
			if freeX, freeY := merged[x] != round, merged[y] != round; x != y && (freeX && freeY || !pairs && freeX != freeY) {
				merged[x], merged[y] = round, round
				h.parts.Union(x, y)
				h.joins = append(h.joins, c.arc)
			}
		}
	}
}

// relabel brings the crossings up to date, moves those that now lie inside a part to
// the end, and returns the number of the others.
func (h *hierarchy) relabel(open []crossing) (left int) {
	for i, c := range open {
		c.parts = flat.Ends{h.parts.Find(c.parts[0]), h.parts.Find(c.parts[1])}
		if open[i] = c; c.parts.Proper() {
			open[left], open[i] = c, open[left]
			left++
		}
	}
	return left
}

// addLevel makes a cluster of each part that has closed over some arcs. For now,
// the end of a cluster counts those arcs.
func (h *hierarchy) addLevel(closed []crossing) {
	level := clusterID(len(h.clusters))
	for _, c := range closed {
		root := h.parts.Find(c.parts[0])
		if h.latest[root] < level {
			h.latest[root] = clusterID(len(h.clusters))
			h.clusters = append(h.clusters, cluster{parent: flat.None, member: root})
		}
		h.home[c.arc] = h.latest[root]
		h.clusters[h.latest[root]].end++
	}
	h.tops = slices.DeleteFunc(h.tops, func(id clusterID) bool {
		c := &h.clusters[id]
		if whole := h.latest[h.parts.Find(c.member)]; whole != id {
			c.parent = whole
		}
		return c.parent != flat.None
	})
	for id := level; int(id) < len(h.clusters); id++ {
		h.tops = append(h.tops, id)
	}
}

// placeArcs gives each cluster its range, and each arc its place.
func (h *hierarchy) placeArcs() {
	clusters := h.clusters
	for _, c := range clusters {
		if c.parent != flat.None {
			clusters[c.parent].end += c.end
		}
	}
	// From the top down. For now firstJoin is the next free place of a cluster.
	var free arcID
	for id := len(clusters) - 1; id >= 0; id-- {
		c, next := &clusters[id], &free
		if c.parent != flat.None {
			next = &clusters[c.parent].firstJoin
		}
		c.first, c.firstJoin, c.end = *next, *next, *next+c.end
		*next = c.end
	}
	for id := range clusters {
		clusters[id].firstOwn = clusters[id].firstJoin
	}
	h.place = flat.Grow(h.place[:0], len(h.home))
	for _, a := range h.joins {
		h.place[a] = flat.None
	}
	for a, id := range h.home {
		if h.place[a] != flat.None {
			h.place[a] = clusters[id].firstJoin
			clusters[id].firstJoin++
		}
	}
	for id := range clusters {
		clusters[id].end = clusters[id].firstJoin
	}
	for _, a := range h.joins {
		c := &clusters[h.home[a]]
		h.place[a] = c.end
		c.end++
	}
}

// rootForest finds each node's parent by taking off leaves. Until a node is a leaf,
// above holds the exclusive or of its neighbours.
func (h *hierarchy) rootForest(n int, arcs []priced) {
	degree, above := flat.Grow(h.degree[:0], n), flat.Grow(h.above[:0], n)
	for _, join := range h.joins {
		a := &arcs[join]
		degree[a.from]++
		degree[a.to]++
		above[a.from] ^= a.to
		above[a.to] ^= a.from
	}
	order := slices.Grow(h.upwards[:0], n)
	for v := range network.Node(n) {
		if degree[v] <= 1 {
			order = append(order, v)
		}
	}
	for i := 0; i < len(order); i++ {
		v := order[i]
		if degree[v] == 0 {
			above[v] = flat.None
			continue
		}
		parent := above[v]
		above[parent] ^= v
		if degree[parent]--; degree[parent] == 1 {
			order = append(order, parent)
		}
	}
	h.degree, h.above, h.upwards = degree, above, order
}
