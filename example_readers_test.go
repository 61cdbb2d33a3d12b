package eco_test

import (
	"fmt"
	"sync"

	"github.com/eco/eco/algo/connectivity"
	"github.com/eco/eco/graph"
)

// A service attaches all that it needs at the start, since attaching is a write. Queries then
// need only the read lock.
func Example_readersAndAWriter() {
	var mu sync.RWMutex
	g := graph.New()
	stops, comps := graph.NewKeys[int](g), connectivity.Track(g)
	connected := func(a, b int) bool {
		mu.RLock()
		defer mu.RUnlock()
		u, hasU := stops.Lookup(a)
		v, hasV := stops.Lookup(b)
		return hasU && hasV && comps.Same(u, v)
	}

	var requests sync.WaitGroup
	for i := range 10 {
		requests.Go(func() { connected(0, i) })
		requests.Go(func() {
			mu.Lock()
			defer mu.Unlock()
			_, _ = stops.AddEdge(i, i+1)
		})
	}
	requests.Wait()

	// Long work goes on a snapshot, which needs no lock and may have attachments of its own.
	mu.RLock()
	snapshot, err := graph.Copy(nil, g, nil, stops)
	mu.RUnlock()
	fmt.Println(connected(0, 10), connectivity.Track(snapshot.Graph).Count(), err)
	// Output: true 1 <nil>
}
