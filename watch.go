package eco

import (
	"reflect"
	"slices"
)

// Watch calls f each time s gains or loses a classer of type T, as [Classer] sees
// it, until stop is called or s is detached. It does not report the present state.
// A classer that has gone is passed detached.
//
// Callbacks run in the order of their Watch calls, once the outermost edit or
// batch is over and all classes have settled. They may edit. Every other callback
// then hears of the change in hand before that edit starts; f is never re-entered,
// and hears the net effect of its own edits when it has returned.
//
// Watch and stop are writes, and take O(1) amortised time. Each change of class in the
// tree then costs O(1) for each watcher. Watch panics if s is an extender that is not attached.
func Watch[T AnyClass](s Extensible, f func(c T, present bool)) (stop func()) {
	h, kind := s.host(), reflect.TypeFor[T]()
	t := h.tree
	if t == nil {
		panic("eco: Watch on a support that is not attached")
	}
	w := &watcher{host: h, kind: kind, seen: h.classer(kind)}
	w.call = func(n *node, present bool) { f(n.self.(T), present) }
	t.watchers = append(t.watchers, w)
	return func() { t.unwatch(w) }
}

type watcher struct {
	host    *host // nil once stopped
	kind    reflect.Type
	seen    *node // the classer that the callback believes present
	call    func(n *node, present bool)
	running bool
}

func (t *tree) unwatch(w *watcher) {
	if w.host == nil {
		return
	}
	*w = watcher{}
	if t.stopped++; 2*t.stopped > len(t.watchers) {
		// notify may be ranging over the old slice.
		t.watchers = slices.DeleteFunc(slices.Clone(t.watchers), func(w *watcher) bool { return w.host == nil })
		t.stopped = 0
	}
}

// reclassified notes that watchers may have something to hear.
func (t *tree) reclassified() {
	if len(t.watchers) > 0 {
		t.unreported = true
	}
}

// notify brings every watcher up to date. The flag stays up meanwhile, so an edit
// by one callback first notifies the rest, and after a callback's panic they
// still hear before the next edit.
func (t *tree) notify() {
	for _, w := range t.watchers {
		if w.host != nil && !w.running {
			t.update(w)
		}
	}
	t.unreported = slices.ContainsFunc(t.watchers, func(w *watcher) bool { return w.running })
}

func (t *tree) update(w *watcher) {
	w.running = true
	defer func() { w.running = false }()
	for w.host != nil {
		switch was, now := w.seen, w.host.classer(w.kind); {
		case was == now && w.host.tree == nil:
			t.unwatch(w)
		case was == now:
			return
		case was != nil:
			w.seen = nil
			w.call(was, false)
		default:
			w.seen = now
			w.call(now, true)
		}
	}
}
