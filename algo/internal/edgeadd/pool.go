package edgeadd

import (
	"sync"
	"weak"

	"github.com/eco/eco/algo/internal/flat"
)

// A Workspace is a solver with room for its input, shared between calls so that
// repeated tests do not allocate.
type Workspace struct {
	Solver
	Ends []flat.Ends // for the borrower to fill
	pool pool        // where it came from
}

// Borrow returns a workspace for a graph of size vertices and edges together. The
// caller releases it. Borrow is safe for concurrent use.
func Borrow(size int) *Workspace {
	var p pool = &smallWorkspaces
	if size >= largeSize {
		p = &largeWorkspaces
	}
	if w := p.get(); w != nil {
		return w
	}
	return &Workspace{pool: p}
}

// Release gives w back, and with it every slice that it has returned.
func (w *Workspace) Release() { w.pool.put(w) }

// A pool keeps idle workspaces, until the garbage collector has run twice.
type pool interface {
	get() *Workspace // nil if there is none
	put(*Workspace)
}

// Workspaces for largeSize vertices and edges, or more, have a pool of their own.
// Otherwise a stream of small graphs would keep a large workspace alive.
const largeSize = 1 << 13

var (
	smallWorkspaces smallPool
	largeWorkspaces largePool
)

// A smallPool serves many goroutines without a lock.
type smallPool struct{ idle sync.Pool }

func (p *smallPool) get() *Workspace {
	w, _ := p.idle.Get().(*Workspace)
	return w
}

func (p *smallPool) put(w *Workspace) { p.idle.Put(w) }

// A largePool offers its latest workspace to every processor. A sync.Pool would
// not: one goroutine that moves about would leave a workspace at each of them.
type largePool struct {
	mu        sync.Mutex
	latest    weak.Pointer[Workspace]
	keepAlive sync.Pool // holds the strong references, which nobody else uses
}

func (p *largePool) get() *Workspace {
	p.mu.Lock()
	defer p.mu.Unlock()
	w := p.latest.Value()
	p.latest = weak.Pointer[Workspace]{}
	p.keepAlive.Get()
	return w
}

func (p *largePool) put(w *Workspace) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.latest = weak.Make(w)
	p.keepAlive.Put(w)
}
