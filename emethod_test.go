package eco_test

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
)

var allHooks = []string{"check", "pre", "post", "settle"}

func TestPhasesRunInOrderThroughTheTree(t *testing.T) {
	c, d := newCounter(), new(diary)
	a := newProbe(t, c, "a", d)
	newProbe(t, c, "b", d)
	newProbe(t, a, "a1", d)
	a.once("pre", func() { require.Equal(t, 0, c.n) })
	a.once("post", func() { require.Equal(t, 1, c.n) })
	mustAdd(t, c, 1)
	require.Equal(t, "a.check b.check a1.check a1.pre b.pre a.pre a.post b.post a1.post a.settle b.settle a1.settle", d.take())
}

func TestFirstRefusalEndsTheEdit(t *testing.T) {
	c, d := newCounter(), new(diary)
	newProbe(t, c, "a", d)
	b := newProbe(t, c, "b", d)
	newProbe(t, c, "c", d)
	b.on["check"] = refuse

	err := c.add(1)
	require.ErrorIs(t, err, eco.ErrVetoed)
	require.ErrorIs(t, err, errNo)
	require.ErrorContains(t, err, "probe")
	var veto *eco.VetoError
	require.ErrorAs(t, err, &veto)
	require.Same(t, b, veto.By)
	require.Equal(t, "a.check b.check", d.take())
	require.Zero(t, c.n)
}

type summer struct {
	eco.Extender[*counter]
	sum int
}

func (s *summer) PostAdd(by int) { s.sum += by }

func TestEditsDoNotAllocate(t *testing.T) {
	c, s := newCounter(), new(summer)
	require.NoError(t, c.Attach(s))
	trackParity(t, c)
	require.Zero(t, testing.AllocsPerRun(100, func() { _ = c.add(2) }))
	require.Equal(t, c.n, s.sum)
}

func TestHooksCannotEdit(t *testing.T) {
	for _, hook := range append(allHooks, "detach", "commit") {
		c := newCounter()
		p := newProbe(t, c, "p", new(diary))
		var errs []error
		p.once(hook, func() { errs = append(errs, c.add(100), c.editor.Batch(func() error { return nil })) })
		require.NoError(t, c.editor.Batch(func() error { return c.add(1) }))
		p.Detach()
		require.Equal(t, []error{eco.ErrReentrant, eco.ErrReentrant}, errs, hook)
		require.Equal(t, 1, c.n)
	}
}

func TestAttachInsideHooks(t *testing.T) {
	for hook, want := range map[string]error{
		"check": eco.ErrReentrant, "pre": eco.ErrReentrant, "post": nil, "settle": nil,
	} {
		c, d := newCounter(), new(diary)
		late := &probe[*counter]{name: "late", diary: d}
		var err error
		newProbe(t, c, "p", new(diary)).once(hook, func() { err = c.Attach(late) })
		mustAdd(t, c, 1)
		require.ErrorIs(t, err, want, hook)
		require.Empty(t, d.take(), "it heard the edit in progress")
		mustAdd(t, c, 1)
		require.Equal(t, want == nil, d.take() == "late.check late.pre late.post late.settle")
	}
}

func TestBehind(t *testing.T) {
	c, d := newCounter(), new(diary)
	a, b := newProbe(t, c, "a", d), newProbe(t, c, "b", d)
	deaf := new(struct{ eco.Extender[*probe[*counter]] })
	require.NoError(t, b.Attach(deaf))
	var seen [][3]bool
	look := func() { seen = append(seen, [3]bool{eco.Behind(a), eco.Behind(b), eco.Behind(deaf)}) }
	a.once("pre", look)
	a.once("post", look)
	b.once("post", look)
	a.once("settle", look)
	mustAdd(t, c, 1)
	require.Equal(t, [][3]bool{{}, {false, true, true}, {}, {}}, seen)
}

func TestDetachInsideHooks(t *testing.T) {
	for hook, want := range map[string]string{
		"check":  "a.check b.check c.detach b.detach a.detach d.check d.pre d.post d.settle",
		"pre":    "a.check b.check c.check d.check d.pre c.pre b.pre c.detach b.detach a.detach d.post d.settle",
		"post":   "a.check b.check c.check d.check d.pre c.pre b.pre a.pre a.post b.post c.detach b.detach a.detach d.post d.settle",
		"settle": "a.check b.check c.check d.check d.pre c.pre b.pre a.pre a.post b.post c.post d.post a.settle b.settle c.detach b.detach a.detach d.settle",
	} {
		s, d := newCounter(), new(diary)
		a, b, c := newProbe(t, s, "a", d), newProbe(t, s, "b", d), newProbe(t, s, "c", d)
		last := newProbe(t, s, "d", d)
		b.once(hook, func() { c.Detach(); b.Detach(); a.Detach() })
		mustAdd(t, s, 1)
		require.Equal(t, want, d.take())
		mustAdd(t, s, 1)
		last.Detach()
		mustAdd(t, s, 1)
		require.Equal(t, "d.check d.pre d.post d.settle d.detach", d.take())
	}
}

func TestDetachAfterTheListHasGrown(t *testing.T) {
	c, d := newCounter(), new(diary)
	first, second := newProbe(t, c, "first", new(diary)), newProbe(t, c, "second", d)
	first.once("post", func() {
		for range 10 {
			newProbe(t, c, "late", d)
		}
		second.Detach()
	})
	mustAdd(t, c, 1)
	require.Equal(t, "second.check second.pre second.detach", d.take())
}

func TestPanicInAHookBreaksTheSupport(t *testing.T) {
	for _, hook := range append(allHooks, "detach", "commit") {
		c, d := newCounter(), new(diary)
		p := newProbe(t, c, "p", d)
		newProbe(t, c, "q", d)
		tracker := trackParity(t, c)
		p.once(hook, func() { panic("out of cheese") })
		require.PanicsWithValue(t, "out of cheese", func() {
			_ = c.add(1)
			_ = c.editor.Batch(func() error { return nil })
			p.Detach()
		})
		d.take()
		require.False(t, tracker.Attached() || eco.Is[*even](c) || eco.Is[*odd](c), "a class that may lie is left")
		n := c.n
		for _, err := range []error{c.add(1), c.editor.Batch(func() error { return nil })} {
			require.ErrorIs(t, err, eco.ErrBroken, hook)
			require.ErrorContains(t, err, "out of cheese")
		}
		require.Equal(t, n, c.n)
		require.Empty(t, d.take())
		c.DetachAll()
	}
}

func TestBrokenErrorWrapsTheCause(t *testing.T) {
	c := newCounter()
	newProbe(t, c, "p", new(diary)).once("post", func() { panic(errNo) })
	require.Panics(t, func() { _ = c.add(1) })
	require.ErrorIs(t, c.add(1), errNo)
}

func TestGoexitInAHookBreaksTheSupport(t *testing.T) {
	c, done := newCounter(), make(chan struct{})
	newProbe(t, c, "p", new(diary)).once("post", runtime.Goexit)
	go func() {
		defer close(done)
		_ = c.add(1)
	}()
	<-done
	require.ErrorIs(t, c.add(1), eco.ErrBroken)
}

func TestOnlyTheAuthorGetsAnEditor(t *testing.T) {
	c := newCounter()
	require.Panics(t, func() { eco.NewEditor(c) })
	require.Panics(t, func() { eco.NewEditor(trackParity(t, c)) })
}
