package planarize

// A router inserts edges into a connected plane map along shortest paths of its dual, and moves
// whole vertices to better faces: the star reinsertion of Clancy, Haythorpe and Newcombe, "An
// effective crossing minimisation heuristic based on star insertion" (2019).
//
//	a --+-- v        a -- v   |       The star of v is taken out with its crossings,
//	    |   |             |   |       and v goes into a face whose distances in the
//	b --+---+        b ---+   |       dual to its neighbours have the least sum.
//
// Invariant: the map is plane and, apart from isolated nodes, connected. Every node from vertices on
// is a crossing of degree four, or free. Faces have no names; a search walks their boundaries.

import (
	"math/rand/v2"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

type router struct {
	planarization
	rng       *rand.Rand
	freeNodes []flat.Vertex
	freeEdges []flat.Dart

	marks  []mark      // by dart
	queue  []flat.Dart // the darts that the last search reached, nearest first
	clock  int32       // numbers the searches
	work   int64       // darts visited so far
	spokes []spoke
	places []place
}

// A mark tells how a search reached the face on the left of a dart.
type mark struct {
	search int32
	entry  flat.Dart // the dart of this face that was crossed; at depth 0, a corner of the source
	depth  int32
}

// A place is a face into which the vertex that is being moved may go.
type place struct {
	dart flat.Dart // has the face on its left
	sum  int32     // of its distances to the neighbours so far
}

// A spoke is an edge of the star that is being moved.
type spoke struct {
	owner flat.Edge
	to    flat.Vertex
}

func (r *router) newEdge(owner flat.Edge) flat.Dart {
	if n := len(r.freeEdges) - 1; n >= 0 {
		d := r.freeEdges[n]
		r.freeEdges = r.freeEdges[:n]
		r.owner[d.Edge()] = owner
		return d
	}
	r.owner = append(r.owner, owner)
	return r.m.AddEdge()
}

func (r *router) newCrossing() flat.Vertex {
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
func (r *router) search(source, target flat.Vertex, limit int32) flat.Dart {
	r.marks = flat.Grow(r.marks, r.m.NumDarts())
	r.clock++
	r.queue = r.queue[:0]
	start := r.m.First(source)
	for range r.rng.Uint32() % 4 { // break ties differently each time
		start = r.m.Next(start)
	}
	for d := range r.m.RingFrom(start) {
		if corner := r.enter(d, 0, target); corner != flat.None {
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
		if corner := r.enter(d.Twin(), depth+1, target); corner != flat.None {
			return corner
		}
	}
	return flat.None
}

// enter marks the face on the left of entry, up to a corner of target, which it returns.
func (r *router) enter(entry flat.Dart, depth int32, target flat.Vertex) flat.Dart {
	m, marks, queue := r.m, r.marks, r.queue // in registers: this loop is half the time of a drawing
	corner, reached := flat.Dart(flat.None), mark{r.clock, entry, depth}
	for d := entry; marks[d].search != reached.search; d = m.FaceNext(d) {
		marks[d] = reached
		queue = append(queue, d)
		if m.Tail(d) == target {
			corner = d
			break
		}
	}
	r.work += int64(len(queue) - len(r.queue))
	r.queue = queue
	return corner
}

// route lays an edge from v back to the source of the last search. It starts in the face on the left
// of from, which is a corner of v unless v is isolated.
func (r *router) route(v flat.Vertex, from flat.Dart, owner flat.Edge) {
	d := r.newEdge(owner)
	if r.m.First(v) == flat.None {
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
func (r *router) insert(v, w flat.Vertex, owner flat.Edge) {
	r.route(v, r.search(w, v, unlimited), owner)
}

// erase removes the edge that starts with d, and its crossings. It returns the edge's other end.
func (r *router) erase(d flat.Dart) flat.Vertex {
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
		for _, c := range [...]flat.Dart{d.Twin(), keep, onward, drop} {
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
func (r *router) move(v flat.Vertex) {
	before := r.crossings
	r.spokes = r.spokes[:0]
	for d := r.m.First(v); d != flat.None; d = r.m.First(v) {
		owner := r.owner[d.Edge()]
		r.spokes = append(r.spokes, spoke{owner, r.erase(d)})
	}
	r.rng.Shuffle(len(r.spokes), func(i, j int) { r.spokes[i], r.spokes[j] = r.spokes[j], r.spokes[i] })

	best := r.nearestFace(int32(before - r.crossings))
	last := len(r.spokes) - 1
	r.route(v, best, r.spokes[last].owner)
	for _, spoke := range r.spokes[:last] {
		r.insert(v, spoke.to, spoke.owner)
	}
}

// nearestFace returns a dart of a face whose distances to the ends of the spokes have the least sum, which is
// known to be at most limit. The last search is then the one from the end of the last spoke.
func (r *router) nearestFace(limit int32) flat.Dart {
	r.search(r.spokes[0].to, flat.None, limit)
	r.places = r.places[:0]
	for _, d := range r.queue {
		if at := &r.marks[d]; at.entry == d {
			r.places = append(r.places, place{d, at.depth})
		}
	}
	least := int32(0)
	for _, spoke := range r.spokes[1:] {
		r.search(spoke.to, flat.None, limit-least)
		kept := r.places[:0]
		least = limit
		for _, p := range r.places {
			if at := &r.marks[p.dart]; at.search == r.clock && p.sum+at.depth <= limit {
				kept, least = append(kept, place{p.dart, p.sum + at.depth}), min(least, p.sum+at.depth)
			}
		}
		r.places = kept
	}
	r.places = slices.DeleteFunc(r.places, func(p place) bool { return p.sum > least })
	return r.places[r.rng.IntN(len(r.places))].dart
}
