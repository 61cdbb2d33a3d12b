package eco

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
)

// A Definition says how a property of an S is tracked by a T and guarded by a G; see [NewProperty].
type Definition[S Extensible, T, G any] struct {
	// Holds reports whether the support has the property just now. It is called after each
	// outermost edit or batch, and may be called inside a batch.
	Holds func(*T) bool
	// Violation explains why the support lacks the property. It is called only if it does.
	Violation func(*T) error
	// TrackerHooks and GuardHooks return the hooks of a new tracker or guard, as
	// [AttachHooks] takes them. If one is nil, those are the type's own methods.
	TrackerHooks func(*T) any
	GuardHooks   func(*G) any
}

// A Property is all that a package needs for its Track and Require functions. It attaches
// the tracker, keeps it in one of two classes, and attaches guards. Keep it in an unexported
// variable.
//
// The package writes only the hooks that are its own. A tracker starts as a zero T, and builds
// its state in OnAttach. A guard refuses single edits in its Check hooks, and lets them pass
// while it is InBatch. The Property then judges the batch at its end, unless the guard has a
// CheckCommit hook itself.
type Property[S Extensible, T, G any] struct {
	def     Definition[S, T, G]
	prefix  string // of errors: the name of T's package
	tracker *sealed
	guard   *sealed
	yes, no *sealed
	assign  func(t *T, holds bool)
}

// NewProperty returns the property whose classes are Yes and No. The other type arguments are
// inferred:
//
//	var bipartite = eco.NewProperty[Bipartite, NotBipartite](eco.Definition[*graph.Graph, Tracker, Guard]{...})
//
// T embeds [Class] of S and a [Support]. Yes and No embed Class of *T, and G embeds [Extender]
// of *T. All four belong to one package, and each gets a [Seal]; so NewProperty panics if one
// has a seal already. It also panics if Holds or Violation is nil.
func NewProperty[Yes, No any, S Extensible, T, G any,
	PT interface {
		*T
		Extends[S]
		AnyClass
		Extensible
	},
	PYes interface {
		*Yes
		Extends[PT]
		AnyClass
	},
	PNo interface {
		*No
		Extends[PT]
		AnyClass
	},
	PG interface {
		*G
		Extends[PT]
	},
](def Definition[S, T, G]) *Property[S, T, G] {
	if def.Holds == nil || def.Violation == nil {
		panic("eco: a Definition needs Holds and Violation")
	}
	yes, no := NewSeal[Yes, PT, PYes](), NewSeal[No, PT, PNo]()
	prefix, _, _ := strings.Cut(reflect.TypeFor[T]().String(), ".")
	return &Property[S, T, G]{
		def: def, prefix: prefix,
		tracker: &NewSeal[T, S, PT]().sealed, guard: &NewSeal[G, PT, PG]().sealed,
		yes: &yes.sealed, no: &no.sealed,
		assign: func(t *T, holds bool) {
			if holds {
				yes.Assign(t)
			} else {
				no.Assign(t)
			}
		},
	}
}

// Track returns the tracker of s, which all callers share. If there is none it attaches one,
// which is a write. The tracker follows s until it or its class is detached.
//
// Track panics if s is nil or detached, and if it has to attach inside a Check or Pre hook or
// while s is [Behind].
func (p *Property[S, T, G]) Track(s S) *T {
	var t *T
	err := p.checkSupport(s)
	if err == nil {
		if t = p.find(s); t != nil {
			return t
		}
		err = s.host().quietly(func() (err error) {
			t, err = p.attachTracker(s)
			return err
		})
	}
	if err != nil {
		panic(p.wrap(err).Error())
	}
	return t
}

// Require tracks s and attaches a new guard to the tracker. [Watch] callbacks run only after
// that, so the guard judges their edits too.
//
// If s lacks the property, Require returns the error of Violation. It fails too if s is nil;
// with [ErrDetached] if s is detached, or a callback detaches the guard; and with
// [ErrReentrant] inside a Check or Pre hook, or while s or its tracker is [Behind]. When it
// fails, it leaves nothing new attached.
//
// A guard cannot judge what began before it. If it was attached in a batch that then fails, or
// in the middle of an edit, it detaches itself when that leaves s without the property.
func (p *Property[S, T, G]) Require(s S) (*G, error) {
	if err := p.checkSupport(s); err != nil {
		return nil, p.wrap(err)
	}
	guard := new(G)
	var violation error
	err := s.host().quietly(func() (err error) {
		t := p.find(s)
		tracked := t != nil
		if !tracked {
			if t, err = p.attachTracker(s); err != nil {
				return err
			}
		}
		tracker := any(t).(Extension)
		if err := Ready(tracker); err != nil {
			return err
		}
		if p.def.Holds(t) {
			return p.attachGuard(t, guard)
		}
		if violation = p.def.Violation(t); !tracked {
			tracker.Detach()
		}
		return nil
	})
	if violation != nil {
		return nil, violation
	}
	if err == nil {
		err = Ready(any(guard).(Extension))
	}
	if err != nil {
		return nil, p.wrap(err)
	}
	return guard, nil
}

func (p *Property[S, T, G]) wrap(err error) error { return fmt.Errorf("%s: %w", p.prefix, err) }

func (p *Property[S, T, G]) checkSupport(s S) error {
	if none := *new(S); any(s) == any(none) {
		name := reflect.TypeFor[S]().String()
		return errors.New("nil " + strings.ToLower(name[strings.LastIndex(name, ".")+1:]))
	}
	if h := s.host(); h.tree == nil {
		return h.node.whyDetached()
	}
	return nil
}

// quietly runs f, which attaches, and holds the watchers back until it has returned.
func (h *host) quietly(f func() error) (err error) {
	t := h.tree
	if t.phase == deciding || h.node != nil && h.node.behind() {
		return ErrReentrant
	}
	t.inHook(func() { err = f() })
	t.finish()
	return err
}

func (p *Property[S, T, G]) find(s S) *T {
	if n := s.host().classer(p.tracker.kind); n != nil {
		return any(n.self).(*T)
	}
	return nil
}

func hooksOf[X any](x *X, get func(*X) any) any {
	if get == nil {
		return x
	}
	return get(x)
}

func (p *Property[S, T, G]) attachTracker(s S) (*T, error) {
	t := new(T)
	c := &classifier[S, T, G]{p, t, any(t).(Extensible).host()}
	err := attach(s, any(t).(Extension), hooksOf(t, p.def.TrackerHooks), p.tracker,
		func(n *node) { n.tree.postEdit.add(n, c) })
	if err == nil && c.host.tree != nil {
		c.PostEdit()
	}
	return t, err
}

func (p *Property[S, T, G]) attachGuard(t *T, guard *G) error {
	tracker := any(t).(Extensible)
	return attach(tracker, any(guard).(Extension), hooksOf(guard, p.def.GuardHooks), p.guard, func(n *node) {
		j := &judge[S, T, G]{p, t, n}
		if _, ok := n.hooks.(CheckCommitHook); !ok {
			n.tree.checkCommit.add(n, j)
		}
		n.tree.noteNewcomer(n, j)
		tracker.host().guarded = true
	})
}

// A classifier has the hook that a Property adds to a tracker.
type classifier[S Extensible, T, G any] struct {
	property *Property[S, T, G]
	tracker  *T
	host     *host // of the tracker
}

func (c *classifier[S, T, G]) PostEdit() {
	p, h := c.property, c.host
	if h.tree.depth > 0 {
		return
	}
	holds, class := p.def.Holds(c.tracker), p.no
	if holds {
		class = p.yes
	}
	if h.assigned == nil || h.assigned.seal != class {
		p.assign(c.tracker, holds)
	}
	if !holds && h.guarded {
		h.guarded = false
		for _, n := range h.children() {
			if n.seal == p.guard {
				n.detach()
			}
		}
	}
}

// A judge has the hooks that a Property adds to a guard.
type judge[S Extensible, T, G any] struct {
	property *Property[S, T, G]
	tracker  *T
	guard    *node
}

func (j *judge[S, T, G]) CheckCommit() error {
	if def := &j.property.def; !def.Holds(j.tracker) {
		return def.Violation(j.tracker)
	}
	return nil
}

func (j *judge[S, T, G]) OnOutliveBatch() {
	if !j.property.def.Holds(j.tracker) {
		j.guard.detach()
	}
}
