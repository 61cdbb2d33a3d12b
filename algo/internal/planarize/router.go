package planarize

// A router inserts edges into a connected plane map along shortest paths of its dual, and moves
// whole vertices to better faces: the star reinsertion of Clancy, Haythorpe and Newcombe, "An
// effective crossing minimisation heuristic based on star insertion" (2019).
//
// Invariant: the map is plane and, apart from isolated nodes, connected. Every node from vertices on
// is a crossing of degree four, or free. Faces have no names; a search walks their boundaries.

import (
	"math/rand/v2"

	pm "github.com/eco/eco/algo/internal/planemap"
)

type router struct {
	sketch
	rng       *rand.Rand
	freeNodes []pm.Node
	freeEdges []pm.Dart

	marks []mark    // by dart
	votes []vote    // by dart
	queue []pm.Dart // the darts that the last search reached, nearest first
	clock int64     // numbers the searches
	work  int64     // darts visited so far
	rays  []ray
}

// A mark tells how a search reached the face on the left of a dart.
type mark struct {
	search int64
	entry  pm.Dart // the dart of this face that was crossed; at depth 0, a corner of the source
	depth  int32
}

// A vote sums the distances from a face to the neighbours of a vertex.
type vote struct {
	search int64 // the last search to have contributed
	sum    int32
}

// A ray is an edge of the vertex that is being moved.
type ray struct {
	owner int32
	to    pm.Node
}

func (r *router) newEdge(owner int32) pm.Dart {
	if n := len(r.freeEdges) - 1; n >= 0 {
		d := r.freeEdges[n]
		r.freeEdges = r.freeEdges[:n]
		r.owner[d.Edge()] = owner
		return d
	}
	r.owner = append(r.owner, owner)
	return r.m.AddEdge()
}

func (r *router) newCrossing() pm.Node {
	r.crossings++
	if n := len(r.freeNodes) - 1; n >= 0 {
		x := r.freeNodes[n]
		r.freeNodes = r.freeNodes[:n]
		return x
	}
	return r.m.AddNode()
}

// search goes breadth first through the dual from the faces around source, at most limit faces deep.
// It stops at the first corner of target and returns it, or returns None.
func (r *router) search(source, target pm.Node, limit int32) pm.Dart {
	if more := r.m.NumDarts() - len(r.marks); more > 0 {
		r.marks = append(r.marks, make([]mark, more)...)
		r.votes = append(r.votes, make([]vote, more)...)
	}
	r.clock++
	r.queue = r.queue[:0]
	start := r.m.First(source)
	for range r.rng.Uint32() % 4 { // break ties differently each time
		start = r.m.Next(start)
	}
	for d := range r.m.RingFrom(start) {
		if corner := r.enter(d, 0, target); corner != pm.None {
			return corner
		}
	}
	for i := 0; i < len(r.queue); i++ {
		d := r.queue[i]
		depth := r.marks[d].depth
		if depth == limit {
			break
		}
		if r.marks[d.Twin()].search == r.clock {
			continue
		}
		if corner := r.enter(d.Twin(), depth+1, target); corner != pm.None {
			return corner
		}
	}
	return pm.None
}

// enter marks the face on the left of entry, up to a corner of target, which it returns.
func (r *router) enter(entry pm.Dart, depth int32, target pm.Node) pm.Dart {
	for d := entry; r.marks[d].search != r.clock; d = r.m.FaceNext(d) {
		r.marks[d] = mark{r.clock, entry, depth}
		r.queue = append(r.queue, d)
		r.work++
		if r.m.Tail(d) == target {
			return d
		}
	}
	return pm.None
}

// route lays an edge from v back to the source of the last search. It starts in the face on the left
// of from, which is a corner of v unless v is isolated.
func (r *router) route(v pm.Node, from pm.Dart, owner int32) {
	d := r.newEdge(owner)
	if r.m.First(v) == pm.None {
		r.m.Append(v, d)
	} else {
		r.m.Insert(from, d)
	}
	at := r.marks[from]
	for ; at.depth > 0; at = r.marks[at.entry.Twin()] {
		rest := r.newEdge(r.owner[at.entry.Edge()])
		r.m.Split(at.entry, r.newCrossing(), rest)
		r.m.Insert(rest, d.Twin())
		d = r.newEdge(owner)
		r.m.Insert(at.entry.Twin(), d)
	}
	r.m.Insert(at.entry, d.Twin())
}

const unlimited = -1

// insert adds an edge between two vertices of the map, with the fewest crossings.
func (r *router) insert(v, w pm.Node, owner int32) {
	r.route(v, r.search(w, v, unlimited), owner)
}

// erase removes the edge that starts with d, and its crossings. It returns the edge's other end.
func (r *router) erase(d pm.Dart) pm.Node {
	r.m.Loosen(d)
	for {
		x := r.m.Head(d)
		r.freeEdges = append(r.freeEdges, d&^1)
		if x < r.vertices {
			r.m.Loosen(d.Twin())
			return x
		}
		keep := r.m.Next(d.Twin())
		onward := r.m.Next(keep)
		drop := r.m.Next(onward)
		for _, c := range [...]pm.Dart{d.Twin(), keep, onward, drop} {
			r.m.Loosen(c)
		}
		r.m.Replace(drop.Twin(), keep)
		r.freeEdges = append(r.freeEdges, drop&^1)
		r.freeNodes = append(r.freeNodes, x)
		r.crossings--
		d = onward
	}
}

// move takes v out and puts it back into a face that is nearest to its neighbours in sum, chosen at
// random among equals. It never adds crossings: shortest paths from one face need not cross each
// other. The graph must be connected without v.
func (r *router) move(v pm.Node) {
	before := r.crossings
	r.rays = r.rays[:0]
	for d := r.m.First(v); d != pm.None; d = r.m.First(v) {
		owner := r.owner[d.Edge()]
		r.rays = append(r.rays, ray{owner, r.erase(d)})
	}
	r.rng.Shuffle(len(r.rays), func(i, j int) { r.rays[i], r.rays[j] = r.rays[j], r.rays[i] })

	// The old place is no farther than this from any neighbour.
	limit := int32(before - r.crossings)
	for i, ray := range r.rays {
		r.search(ray.to, pm.None, limit)
		for _, d := range r.queue {
			switch vt := &r.votes[d]; {
			case i == 0:
				*vt = vote{r.clock, r.marks[d].depth}
			case vt.search == r.clock-1:
				*vt = vote{r.clock, vt.sum + r.marks[d].depth}
			}
		}
	}
	best, ties := pm.Dart(pm.None), 0
	for _, d := range r.queue {
		switch vt := r.votes[d]; {
		case vt.search != r.clock || r.marks[d].entry != d:
		case best == pm.None || vt.sum < r.votes[best].sum:
			best, ties = d, 1
		case vt.sum == r.votes[best].sum:
			if ties++; r.rng.IntN(ties) == 0 {
				best = d
			}
		}
	}

	last := len(r.rays) - 1
	r.route(v, best, r.rays[last].owner)
	for _, ray := range r.rays[:last] {
		r.insert(v, ray.to, ray.owner)
	}
}
