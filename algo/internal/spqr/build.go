package spqr

// An arc is an edge as seen from one of its ends.
type arc struct {
	to   Vertex
	name Name
}

// Build returns the forest of a graph on n vertices, whose edges are named by their
// positions in ends. It leaves out loops, and returns the edges that did not fit.
// Refusals are not amortised, so once they have cost as much as the rest should, it
// returns all later edges untried.
//
// The vertices arrive in breadth-first order, each with its edges to those before
// it. That keeps the routes short, and neighbouring records close in memory.
func Build(n int, ends [][2]int32) (f *Forest, left []Name) {
	start, arcs := adjacency(n, ends)
	f = newForest(n, len(arcs)/2)
	f.named = make([]edgeID, len(ends))

	patience := rebuildWork * int64(n+len(ends))
	const unseen, queued, done = 0, 1, 2
	states := make([]uint8, n)
	queue := make([]Vertex, 0, n)
	for root := range Vertex(n) {
		if states[root] != unseen {
			continue
		}
		states[root], queue = queued, append(queue[:0], root)
		for i := 0; i < len(queue); i++ {
			v := queue[i]
			for _, a := range arcs[start[v]:start[v+1]] {
				switch states[a.to] {
				case unseen:
					states[a.to], queue = queued, append(queue, a.to)
				case done:
					if before := f.work; patience < 0 || !f.Add(a.name, a.to, v) {
						patience -= f.work - before
						left = append(left, a.name)
					}
				}
			}
			states[v] = done
		}
	}
	return f, left
}

// rebuild replaces f with a new forest of its named edges.
func (f *Forest) rebuild() {
	ends := make([][2]int32, len(f.named))
	for name, e := range f.named {
		if d := e.dart(); d != 0 {
			ends[name] = [2]int32{int32(f.origin(d)), int32(f.origin(d ^ 1))}
		}
	}
	fresh, _ := Build(len(f.vertices), ends)
	fresh.work += f.work
	*f = *fresh
}

// adjacency lists the arcs out of each vertex v in arcs[start[v]:start[v+1]].
func adjacency(n int, ends [][2]int32) (start []int32, arcs []arc) {
	start = make([]int32, n+1)
	for _, e := range ends {
		if e[0] != e[1] {
			start[e[0]]++
			start[e[1]]++
		}
	}
	for v := range n {
		start[v+1] += start[v]
	}
	arcs = make([]arc, start[n])
	for i, e := range ends {
		if u, v := e[0], e[1]; u != v {
			start[u]--
			start[v]--
			arcs[start[u]], arcs[start[v]] = arc{Vertex(v), Name(i)}, arc{Vertex(u), Name(i)}
		}
	}
	return start, arcs
}
