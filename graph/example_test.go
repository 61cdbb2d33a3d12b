package graph_test

import (
	"errors"
	"fmt"

	"github.com/eco/eco"
	"github.com/eco/eco/graph"
)

// A railway with named stations and a length for each line.
func Example() {
	g := graph.New()
	stations := graph.NewKeys[string](g)
	km := graph.NewEdgeMap[int](g)
	for _, line := range []struct {
		a, b string
		km   int
	}{{"Rome", "Naples", 205}, {"Rome", "Florence", 254}, {"Florence", "Bologna", 79}} {
		e, _ := stations.AddEdge(line.a, line.b)
		km.Set(e, line.km)
	}

	for e, next := range g.Incident(stations.Vertex("Rome")) {
		fmt.Println("Rome to", stations.Key(next), km.Get(e), "km")
	}

	// The names and lengths follow the graph.
	_ = g.RemoveVertex(stations.Vertex("Florence"))
	fmt.Println(stations.Len(), "stations and", g.NumEdges(), "line are left")
	// Output:
	// Rome to Naples 205 km
	// Rome to Florence 254 km
	// 3 stations and 1 line are left
}

// A removed handle stays invalid, even when its index is in use again.
func ExampleGraph_RemoveEdge() {
	g := graph.New()
	dover, _ := g.AddVertex()
	calais, _ := g.AddVertex()
	ferry, _ := g.AddEdge(dover, calais)

	_ = g.RemoveEdge(ferry)
	tunnel, _ := g.AddEdge(dover, calais)

	fmt.Println("same index:", ferry.Index() == tunnel.Index())
	fmt.Println("ferry is gone:", errors.Is(g.RemoveEdge(ferry), graph.ErrNotFound))
	fmt.Println("tunnel is there:", g.HasEdge(tunnel))
	// Output:
	// same index: true
	// ferry is gone: true
	// tunnel is there: true
}

// A batch that fails takes back its edits, and what was attached to them comes back too.
func ExampleGraph_Batch() {
	g := graph.New()
	hosts := graph.NewKeys[string](g)
	gbits := graph.NewEdgeMap[int](g)
	uplink, _ := hosts.AddEdge("router", "web")
	gbits.Set(uplink, 10)

	err := g.Batch(func() error {
		if err := g.RemoveVertex(hosts.Vertex("web")); err != nil {
			return err
		}
		if _, err := hosts.AddEdge("router", "web2"); err != nil {
			return err
		}
		return errors.New("web2 does not boot")
	})

	fmt.Println(err)
	_, web := g.Ends(uplink)
	fmt.Println(hosts.Key(web), "is back at", gbits.Get(uplink), "Gbit/s, among", hosts.Len(), "hosts")
	// Output:
	// web2 does not boot
	// web is back at 10 Gbit/s, among 2 hosts
}

// A clone has nothing attached, and accepts the handles of the original.
func ExampleGraph_Clone() {
	g := graph.New()
	towns := graph.NewKeys[string](g)
	bridge, _ := towns.AddEdge("Buda", "Pest")

	whatIf := g.Clone()
	_ = whatIf.RemoveEdge(bridge)
	fmt.Println(g.Degree(towns.Vertex("Buda")), whatIf.Degree(towns.Vertex("Buda")))
	// Output: 1 0
}

// ports refuses a cable to a device that has no free port.
type ports struct {
	eco.Extender[*graph.Graph]
	limit int
}

var errNoPort = errors.New("no free port")

func (p *ports) CheckAddEdge(u, v graph.Vertex) error {
	g, needed := p.Base(), 1
	if u == v {
		needed = 2
	}
	if max(g.Degree(u), g.Degree(v))+needed > p.limit {
		return errNoPort
	}
	return nil
}

// An extender is a struct, the hooks that it cares for, and one call.
func Example_extender() {
	g := graph.New()
	devices := graph.NewKeys[string](g)
	_ = g.Attach(&ports{limit: 2})

	for _, device := range []string{"printer", "camera", "laptop"} {
		_, err := devices.AddEdge("switch", device)
		fmt.Println(device+":", err)
	}
	// Output:
	// printer: <nil>
	// camera: <nil>
	// laptop: eco: edit refused by *graph_test.ports: no free port
}

func ExampleVertexMap() {
	g := graph.New()
	towns := graph.NewKeys[string](g)
	capital := graph.NewVertexMap[bool](g)
	_, _ = towns.AddEdge("Bern", "Zurich")
	capital.Set(towns.Vertex("Bern"), true)

	for v, is := range capital.All() {
		fmt.Println(towns.Key(v), is)
	}
	// Output:
	// Bern true
	// Zurich false
}

func ExampleKeys() {
	g := graph.New()
	cities := graph.NewKeys[string](g)
	road, _ := cities.AddEdge("Christiania", "Bergen") // adds both vertices too

	_ = cities.Set(cities.Vertex("Christiania"), "Oslo")
	from, to := g.Ends(road)
	fmt.Println(cities.Key(from), "to", cities.Key(to))
	fmt.Println(cities.Set(from, "Bergen"))
	// Output:
	// Oslo to Bergen
	// graph: key names another vertex: Bergen
}

func ExampleRequireSimple() {
	g := graph.New()
	teams := graph.NewKeys[string](g)
	_, _ = graph.RequireSimple(g)

	_, _ = teams.AddEdge("Lions", "Tigers")
	_, err := teams.AddEdge("Tigers", "Lions")
	fmt.Println("they have played:", errors.Is(err, graph.ErrParallel))
	// Output: they have played: true
}

// One street carries traffic into town in the morning, and out in the evening.
func ExampleOrientation() {
	g := graph.New()
	places := graph.NewKeys[string](g)
	morning, evening := graph.NewOrientation(g), graph.NewOrientation(g)

	street, _ := places.AddEdge("suburb", "centre")
	_ = evening.Reverse(street)

	fmt.Println("morning: to the", places.Key(morning.Head(street)))
	fmt.Println("evening: to the", places.Key(evening.Head(street)))
	// Output:
	// morning: to the centre
	// evening: to the suburb
}

// A path across a square field splits it in two.
func ExampleEmbedding() {
	g := graph.New()
	posts := graph.NewKeys[string](g)
	emb := graph.NewEmbedding(g)
	for _, fence := range [][2]string{{"north", "east"}, {"east", "south"}, {"south", "west"}, {"west", "north"}} {
		_, _ = posts.AddEdge(fence[0], fence[1])
	}
	_, _ = posts.AddEdge("north", "south")

	for face := range emb.Faces() {
		var around []string
		for _, d := range face {
			around = append(around, posts.Key(emb.Tail(d)))
		}
		fmt.Println(around)
	}
	fmt.Println("genus", emb.Genus())
	// Output:
	// [north east south]
	// [east north west south]
	// [south west north]
	// genus 0
}

// Three roads between two towns lie in the plane only if they leave the towns in opposite orders.
func ExampleEmbedding_Move() {
	g := graph.New()
	towns := graph.NewKeys[string](g)
	emb := graph.NewEmbedding(g)
	for range 3 {
		_, _ = towns.AddEdge("Leeds", "York")
	}
	fmt.Println(emb.NumFaces(), "faces, genus", emb.Genus())

	d := towns.Edge("Leeds", "York").Dart()
	_ = emb.Move(d, emb.Prev(d))
	fmt.Println(emb.NumFaces(), "face, genus", emb.Genus())
	// Output:
	// 3 faces, genus 0
	// 1 face, genus 1
}
