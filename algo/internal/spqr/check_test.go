package spqr

import (
	"fmt"
	"slices"

	"github.com/eco/eco/algo/internal/flat"
)

func inUse[I ~int32, T any](p *pool[I, T]) map[I]bool {
	used := map[I]bool{}
	for i := range p.at {
		used[I(i)] = true
	}
	for _, i := range p.free {
		must(used[i], "record %d was released twice", i)
		delete(used, i)
	}
	return used
}

func must(ok bool, format string, args ...any) {
	if !ok {
		panic(fmt.Sprintf(format, args...))
	}
}

// check panics unless every invariant of the forest holds.
func (f *Forest) check() {
	skeletons := map[nodeID][]dart{}
	sizes := map[blockID]int32{}
	degrees := make([]int32, len(f.vertices))
	for e := range inUse(&f.edges) {
		d := e.dart()
		skeletons[f.nodeOf(d)] = append(skeletons[f.nodeOf(d)], d, d^1)
		if !f.isVirtual(d) {
			sizes[f.blockOf(d)]++
			degrees[f.tail(d)]++
			degrees[f.tail(d^1)]++
		}
	}
	must(len(skeletons) == len(inUse(&f.nodes)), "a node leaked")
	must(len(sizes)+len(f.aliases) == len(inUse(&f.blocks)), "a block leaked")

	faces, roots, listed := 0, 0, 0
	for id, darts := range skeletons {
		faces += f.checkSkeleton(f.nodes.at[id], darts)
		if f.nodes.at[id].parent == none {
			roots++
		}
		for _, d := range darts {
			f.checkDart(d)
			if f.faces.at[f.face(d)] {
				listed++
				must(f.corners[incidence{f.face(d), f.tail(d)}] == d, "corner %d is not listed", d)
			}
		}
	}
	must(faces == len(inUse(&f.faces)), "a face leaked")
	must(listed == len(f.corners), "a corner leaked")
	must(roots == len(sizes), "%d roots in %d blocks", roots, len(sizes))
	for b, size := range sizes {
		must(f.blocks.at[b].size == size, "size of block %d", b)
	}
	for v, degree := range degrees {
		must(f.vertices[v].degree == degree, "degree of %d", v)
		must(degree > 0 || f.vertices[v].home == none, "isolated %d has a home", v)
		for u, depth := flat.Vertex(v), 0; f.vertices[u].home != none; u, depth = f.above(u), depth+1 {
			must(depth < len(degrees), "the blocks above %d form a cycle", v)
		}
	}
}

func (f *Forest) checkDart(d dart) {
	n, v := f.node(d), f.tail(d)
	must(f.prev(f.next(d)) == d && f.tail(f.next(d)) == v && f.node(f.next(d)) == n, "rotation at %d", d)
	must(f.face(f.succ(d)) == f.face(d), "face at %d", d)
	if f.isVirtual(d) {
		t := f.across(d)
		other := f.node(t)
		must(f.across(t) == d && f.tail(t) == v && f.blockOf(t) == f.blockOf(d), "twin of %d", d)
		must(n.kind == rigid || n.kind != other.kind, "like neighbours at %d", d)
		must((n.parent.edge() == d.edge()) != (other.parent.edge() == t.edge()), "parent at %d", d)
	}
	if n.parent == none || f.tail(n.parent) != v && f.tail(n.parent^1) != v {
		home := *f.home(f.blockOf(d), v)
		must(f.tail(home) == v && f.node(home) == n, "home of %d", v)
	}
}

// checkSkeleton returns the number of faces.
func (f *Forest) checkSkeleton(n node, darts []dart) int {
	degree := map[flat.Vertex]int{}
	faces := map[faceID][]flat.Vertex{}
	pairs := map[[2]flat.Vertex]bool{}
	for _, d := range darts {
		degree[f.tail(d)]++
		must(!slices.Contains(faces[f.face(d)], f.tail(d)), "face %d is no simple cycle", f.face(d))
		faces[f.face(d)] = append(faces[f.face(d)], f.tail(d))
		pairs[[2]flat.Vertex{f.tail(d), f.tail(d ^ 1)}] = true
	}
	size := len(darts) / 2
	must(int(n.size) == size, "node size")
	must(len(degree)-size+len(faces) == 2, "skeleton is not plane")
	switch n.kind {
	case bond:
		must(len(degree) == 2 && (size >= 3 || !slices.ContainsFunc(darts, f.isVirtual)), "bad bond")
	case cycle:
		must(len(faces) == 2 && size >= 3, "bad cycle")
	case rigid:
		must(len(pairs) == len(darts) && size >= 6, "rigid skeleton is not simple")
		// Two vertices share one face at most, or the two beside their edge.
		shared := map[[2]flat.Vertex]int{}
		for _, around := range faces {
			for i, u := range around {
				for _, v := range around[:i] {
					shared[[2]flat.Vertex{min(u, v), max(u, v)}]++
				}
			}
		}
		for pair, count := range shared {
			must(count == 1 || count == 2 && pairs[pair], "%v separates a rigid skeleton", pair)
		}
	}
	return len(faces)
}
