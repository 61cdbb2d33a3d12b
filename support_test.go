package eco_test

import (
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
)

func TestDetachTakesTheSubtree(t *testing.T) {
	c, d := newCounter(), new(diary)
	a := newProbe(t, c, "a", d)
	a1 := newProbe(t, a, "a1", d)
	newProbe(t, a, "a2", d)
	a11 := newProbe(t, a1, "a11", d)
	b := newProbe(t, c, "b", d)
	a11.once("detach", func() { require.Same(t, c, a11.Base().Base().Base()) })

	a.Detach()
	a.Detach()
	a.DetachAll()
	require.Equal(t, "a2.detach a11.detach a1.detach a.detach", d.take())
	require.False(t, a11.Attached())
	require.PanicsWithValue(t, "eco: use of an extender that is detached or was never attached", func() { a11.Base() })
	require.Equal(t, []eco.Extends[*counter]{b}, slices.Collect(c.Extenders()))

	newProbe(t, c, "c", d)
	c.DetachAll()
	mustAdd(t, c, 1)
	require.Equal(t, "c.detach b.detach", d.take())
}

func TestOnDetachMayDetachAnAncestor(t *testing.T) {
	c, d := newCounter(), new(diary)
	a := newProbe(t, c, "a", d)
	a1 := newProbe(t, a, "a1", d)
	newProbe(t, a1, "a11", d).once("detach", func() {
		require.ErrorIs(t, a1.Attach(&probe[*probe[*probe[*counter]]]{}), eco.ErrDetached)
		a.Detach()
	})
	a1.Detach()
	mustAdd(t, c, 1)
	require.Equal(t, "a11.detach a.detach a1.detach", d.take())
}

func TestExtendersWhileDetaching(t *testing.T) {
	c, d := newCounter(), new(diary)
	a, b, last := newProbe(t, c, "a", d), newProbe(t, c, "b", d), newProbe(t, c, "c", d)
	var seen []eco.Extends[*counter]
	for x := range c.Extenders() {
		seen = append(seen, x)
		a.Detach()
		b.Detach()
	}
	require.Equal(t, []eco.Extends[*counter]{a, last}, seen)
}

// A loose support takes anything at compile time.
type loose struct{ eco.Support[any] }

func TestAttachErrors(t *testing.T) {
	c := newCounter()
	p := newProbe(t, c, "p", new(diary))
	require.ErrorIs(t, c.Attach(p), eco.ErrDuplicate)
	require.ErrorIs(t, newCounter().Attach(p), eco.ErrDuplicate)
	p.Detach()
	require.ErrorIs(t, c.Attach(p), eco.ErrDetached)
	require.ErrorIs(t, p.Attach(new(probe[*probe[*counter]])), eco.ErrDetached)
	require.ErrorContains(t, new(counter).Attach(new(summer)), "must call NewEditor")
	require.PanicsWithValue(t, "eco: use of a zero support; make it with its constructor", func() { _ = new(counter).add(1) })
	require.ErrorContains(t, c.Attach(nil), "cannot attach")
	require.ErrorContains(t, eco.AttachHooks(c, nil, nil), "cannot attach")

	l := new(loose)
	eco.NewEditor(l)
	require.ErrorContains(t, l.Attach(3), "embeds neither")
	require.ErrorContains(t, l.Attach(new(summer)), "is no extender of")
	require.Empty(t, slices.Collect(l.Extenders()))
}

func TestDetachedExtenderIsCollected(t *testing.T) {
	c, d := newCounter(), new(diary)
	neighbours := []*probe[*counter]{newProbe(t, c, "a", d)}
	gone, goneClass := func() (weak.Pointer[probe[*counter]], weak.Pointer[parity]) {
		p, tracker := newProbe(t, c, "p", d), trackParity(t, c)
		neighbours = append(neighbours, newProbe(t, c, "b", d))
		eco.Watch(c, func(*even, bool) {})
		eco.Watch(tracker, func(*odd, bool) {})
		require.NoError(t, c.editor.Batch(func() error {
			p.OnRollback(func() { p.name = "" })
			return c.add(1)
		}))
		neighbours[0].Detach()
		p.Detach()
		tracker.Detach()
		return weak.Make(p), weak.Make(tracker)
	}()
	runtime.GC()
	require.Nil(t, gone.Value())
	require.Nil(t, goneClass.Value())
	runtime.KeepAlive(c)
	runtime.KeepAlive(neighbours)
}

// A dial is an extender with an edit of its own.
type dial struct {
	eco.Extender[*counter]
	eco.Support[eco.Extends[*dial]]
	editor *eco.Editor
	post   eco.EMethod[postAddHook]
}

func (x *dial) turn() error {
	return x.editor.Edit(func() error {
		x.post.Post(func(h postAddHook) { h.PostAdd(0) })
		return nil
	})
}

func TestEditOfAnExtender(t *testing.T) {
	c, d, x := newCounter(), new(diary), new(dial)
	x.editor = eco.NewEditor(x, &x.post)
	require.ErrorIs(t, x.turn(), eco.ErrDetached)
	require.NoError(t, c.Attach(x))
	newProbe(t, c, "beside", d)
	newProbe(t, x, "below", d)
	require.NoError(t, x.turn())
	require.Equal(t, "below.post beside.settle below.settle", d.take())
	x.Detach()
	require.ErrorIs(t, x.turn(), eco.ErrDetached)
	require.ErrorIs(t, x.editor.Batch(x.turn), eco.ErrDetached)
}
