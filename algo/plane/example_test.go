package plane_test

import (
	"errors"
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/algo/plane"
	"github.com/eco/eco/graph"
)

// board returns a square of four pads, with an embedding that has an inside and an outside.
func board() (*graph.Keys[string], *graph.Embedding) {
	g := graph.New()
	pads := graph.NewKeys[string](g)
	_, _ = pads.AddEdge("north", "east")
	_, _ = pads.AddEdge("east", "south")
	_, _ = pads.AddEdge("south", "west")
	_, _ = pads.AddEdge("west", "north")
	return pads, graph.NewEmbedding(g)
}

// Tracks on a one-sided circuit board must not cross. With the chip inside the square and the plug
// outside it, no track can join the two.
func Example() {
	pads, layout := board()
	if _, err := plane.Require(layout); err != nil {
		panic(err)
	}
	// The two darts of an edge of the square are on its two faces.
	side := pads.Edge("north", "east").Dart()
	chip, _ := pads.AddVertex("chip")
	plug, _ := pads.AddVertex("plug")
	_, _ = layout.AddEdgeAt(layout.Corner(side), graph.Corner{Vertex: chip})
	_, _ = layout.AddEdgeAt(layout.Corner(side.Twin()), graph.Corner{Vertex: plug})

	_, err := pads.AddEdge("chip", "south")
	fmt.Println("chip to south:", err)
	_, err = pads.AddEdge("chip", "plug")
	fmt.Println("chip to plug is refused:", errors.Is(err, plane.ErrNotPlane))
	// Output:
	// chip to south: <nil>
	// chip to plug is refused: true
}

// Without a guard every edit passes, and the class tells what came of it.
func ExampleTrack() {
	pads, layout := board()
	plane.Track(layout)

	inside := pads.Edge("north", "east").Dart()
	outside := pads.Edge("east", "south").Dart().Twin()
	jumper, _ := layout.AddEdgeAt(layout.Corner(inside), layout.Corner(outside))
	fmt.Println("with the jumper:", eco.Is[*plane.Plane](layout))

	_ = layout.Base().RemoveEdge(jumper)
	fmt.Println("without it:", eco.Is[*plane.Plane](layout))
	// Output:
	// with the jumper: false
	// without it: true
}

// In the dual, a track that has the same face on both sides is a loop.
func ExamplePlane_Dual() {
	pads, layout := board()
	antenna, _ := pads.AddEdge("north", "antenna")
	plane.Track(layout)
	p, _ := eco.Classer[*plane.Plane](layout)

	dual := p.Dual()
	fmt.Println(dual.Graph.NumVertices(), "faces,", dual.Graph.NumEdges(), "borders")
	left, right := dual.Graph.Ends(dual.Dart(antenna.Dart()).Edge())
	fmt.Println("the antenna is a loop:", left == right)
	// Output:
	// 2 faces, 5 borders
	// the antenna is a loop: true
}

// A wall divides a room's area, and taking it down adds the two up again.
func ExampleNewFaceMap() {
	corners, plan := board()
	faces := plane.TrackFaces(plan)
	area := plane.NewFaceMap(faces,
		func(whole int, _, _ plane.Face) (int, int) { return whole - whole/2, whole / 2 },
		func(a, b int, _ plane.Face) int { return a + b })
	north, south := corners.Edge("north", "east").Dart(), corners.Edge("south", "west").Dart()
	area.Set(faces.Of(north), 40)
	history := graph.NewHistory(plan.Base())

	wall, _ := plan.AddEdgeAt(plan.Corner(north), plan.Corner(south))
	fmt.Println("rooms of", area.Get(faces.Of(wall.Dart())), "and", area.Get(faces.Of(wall.Dart().Twin())))
	area.Set(faces.Of(north), 25)
	_ = plan.Base().RemoveEdge(wall)
	fmt.Println("one room of", area.Get(faces.Of(north)))
	_ = history.Undo()
	fmt.Println("rooms of", area.Get(faces.Of(north)), "and", area.Get(faces.Of(south)))
	// Output:
	// rooms of 20 and 20
	// one room of 45
	// rooms of 25 and 20
}

// A program that paints the faces learns which to paint again.
func ExampleFaces_Watch() {
	corners, plan := board()
	faces := plane.TrackFaces(plan)
	faces.Watch(func(c plane.Change) { fmt.Println("gained", c.Gained, "lost", c.Lost, "reshaped", c.Reshaped) })

	north, south := corners.Edge("north", "east").Dart(), corners.Edge("south", "west").Dart()
	wall, _ := plan.AddEdgeAt(plan.Corner(north), plan.Corner(south))
	_, _, _ = plan.Base().SplitEdge(wall)
	// Output:
	// gained [f3] lost [] reshaped [f1]
	// gained [] lost [] reshaped [f1 f3]
}
