package eco_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
)

type (
	// Classers without a seal.
	marked  struct{ eco.Class[*counter] }
	round   struct{ eco.Class[*even] }
	flagged struct{ eco.Class[*probe[*counter]] }
)

func TestOneClasserOfAType(t *testing.T) {
	c, m := newCounter(), new(marked)
	_, ok := eco.Classer[*marked](c)
	require.False(t, ok)
	require.NoError(t, c.Attach(m))
	require.ErrorIs(t, c.Attach(new(marked)), eco.ErrDuplicate)
	got, _ := eco.Classer[*marked](c)
	require.Same(t, m, got)
	m.Detach()
	require.False(t, eco.Is[*marked](c))
	require.NoError(t, c.Attach(new(marked)))
}

func TestWhereAClasserIsFound(t *testing.T) {
	c := newCounter()
	tracker := trackParity(t, c)
	e, _ := eco.Classer[*even](c)
	require.NoError(t, e.Attach(new(round)))
	require.NoError(t, c.Attach(new(marked)))
	require.True(t, eco.Is[*round](c))
	require.True(t, eco.Is[*round](tracker))
	require.False(t, eco.Is[*marked](tracker), "it is beside the tracker")

	a, b := newProbe(t, c, "a", new(diary)), newProbe(t, c, "b", new(diary))
	require.NoError(t, a.Attach(new(flagged)))
	require.False(t, eco.Is[*flagged](b))
	require.False(t, eco.Is[*flagged](c))
	require.NoError(t, b.Attach(new(flagged)))

	mustAdd(t, c, 1)
	require.False(t, eco.Is[*round](c), "it goes with its class")
	require.False(t, eco.Is[*round](e))
}

func TestClassCannotBeForged(t *testing.T) {
	c := newCounter()
	require.ErrorIs(t, c.Attach(new(parity)), eco.ErrSealed)
	tracker, forged := trackParity(t, c), new(odd)
	require.ErrorIs(t, tracker.Attach(forged), eco.ErrSealed)
	require.ErrorIs(t, eco.AttachHooks(tracker, forged, forged), eco.ErrSealed)
	require.Panics(t, func() { eco.NewSeal[odd, *parity]() })
	require.False(t, eco.Is[*odd](c))
}

func TestDetachingAClassStopsItsTracker(t *testing.T) {
	c := newCounter()
	tracker := trackParity(t, c)
	e, _ := eco.Classer[*even](c)
	e.Detach()
	require.False(t, tracker.Attached())
	mustAdd(t, c, 1)
	oddSeal.Assign(tracker)
	require.False(t, eco.Is[*even](c) || eco.Is[*odd](c))
}

func TestTrackerDetachedWhileItsClassChanges(t *testing.T) {
	c := newCounter()
	tracker := trackParity(t, c)
	e, _ := eco.Classer[*even](c)
	newProbe(t, e, "p", new(diary)).once("detach", tracker.Detach)
	mustAdd(t, c, 1)
	require.False(t, eco.Is[*odd](c))
}

// A listeningClass is a class with a hook.
type listeningClass struct {
	eco.Class[*parity]
	heard int
}

func (l *listeningClass) PostAdd(int) { l.heard++ }

var listeningSeal = eco.NewSeal[listeningClass, *parity]()

func TestAssignedClassHearsEachTime(t *testing.T) {
	c, tracker := newCounter(), new(parity)
	require.NoError(t, paritySeal.Attach(c, tracker, nil))
	for range 3 {
		oddSeal.Assign(tracker)
		listeningSeal.Assign(tracker)
		mustAdd(t, c, 1)
		class, _ := eco.Classer[*listeningClass](c)
		require.Equal(t, 1, class.heard)
	}
}

func TestAssignInACheckPanics(t *testing.T) {
	c := newCounter()
	tracker := trackParity(t, c)
	newProbe(t, c, "p", new(diary)).once("check", func() { oddSeal.Assign(tracker) })
	require.Panics(t, func() { _ = c.add(1) })
}

func TestWatch(t *testing.T) {
	c, d := newCounter(), new(diary)
	eco.Watch(c, func(_ *parity, present bool) { require.Equal(t, present, eco.Is[*even](c) || eco.Is[*odd](c)) })
	stop := watch[*even](t, c, "even", d)
	watch[*odd](t, c, "odd", d)
	tracker := trackParity(t, c)
	require.Equal(t, "even=true", d.take())
	mustAdd(t, c, 2)
	require.Empty(t, d.take())

	p := newProbe(t, c, "p", d)
	mustAdd(t, c, 1)
	require.Equal(t, "p.check p.pre p.post p.settle even=false odd=true", d.take())
	p.Detach()
	stop()
	stop()
	mustAdd(t, c, 1)
	mustAdd(t, c, 1)
	tracker.Detach()
	require.Equal(t, "p.detach odd=false odd=true odd=false", d.take())
	require.Panics(t, func() { eco.Watch(tracker, func(*odd, bool) {}) })
}

func TestWatchCallbackEdits(t *testing.T) {
	c, d := newCounter(), new(diary)
	trackParity(t, c)
	eco.Watch(c, func(_ *odd, present bool) {
		if d.note("mender=%v", present); present {
			mustAdd(t, c, 1)
		}
	})
	eco.Watch(c, func(_ *odd, present bool) {
		require.Equal(t, present, c.n%2 == 1)
		d.note("witness=%v", present)
	})
	mustAdd(t, c, 1)
	require.Equal(t, "mender=true witness=true witness=false mender=false", d.take())
	require.Equal(t, 2, c.n)
}

func TestChainOfCallbacksDoesNotRecurse(t *testing.T) {
	c, depth := newCounter(), 0
	trackParity(t, c)
	eco.Watch(c, func(*odd, bool) {
		if depth++; depth == 1 && c.n < 10000 {
			mustAdd(t, c, 1)
		}
		depth--
	})
	mustAdd(t, c, 1)
	require.Equal(t, 10000, c.n)
}

func TestCallbackStopsAnotherAndItself(t *testing.T) {
	c, d := newCounter(), new(diary)
	trackParity(t, c)
	var stops []func()
	stops = append(stops, eco.Watch(c, func(*odd, bool) {
		d.note("first")
		stops[0]()
		stops[1]()
	}), watch[*odd](t, c, "second", d), watch[*odd](t, c, "third", d))
	mustAdd(t, c, 1)
	mustAdd(t, c, 1)
	require.Equal(t, "first third=true third=false", d.take())
}

func TestPanicInACallbackBreaksNothing(t *testing.T) {
	c, d := newCounter(), new(diary)
	trackParity(t, c)
	stop := eco.Watch(c, func(*odd, bool) { panic("callback") })
	watch[*odd](t, c, "odd", d)
	require.PanicsWithValue(t, "callback", func() { _ = c.add(1) })
	stop()
	mustAdd(t, c, 1)
	require.Equal(t, "odd=true odd=false", d.take())
}
