package eco_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
)

func TestClassesSettleAtTheEndOfABatch(t *testing.T) {
	c, d := newCounter(), new(diary)
	trackParity(t, c)
	watch[*odd](t, c, "odd", d)
	p := newProbe(t, c, "p", d)
	require.NoError(t, c.editor.Batch(func() error {
		require.NoError(t, c.editor.Batch(func() error { return c.add(1) }))
		require.True(t, eco.Is[*even](c) && p.InBatch())
		return nil
	}))
	require.False(t, p.InBatch())
	require.Equal(t, "p.check p.pre p.post p.commit p.settle odd=true", d.take())
}

func TestFailedBatchLeavesNoTrace(t *testing.T) {
	for _, how := range []string{"error", "panic", "commit"} {
		c, d, watched := newCounter(), new(diary), new(diary)
		trackParity(t, c)
		before, _ := eco.Classer[*even](c)
		below := newProbe(t, before, "p", d)
		watch[*even](t, c, "even", watched)
		below.on["commit"] = refuse
		below.once("post", func() {
			below.OnRollback(func() {
				require.True(t, below.RollingBack() && c.editor.RollingBack())
				require.ErrorIs(t, c.add(1), eco.ErrReentrant)
				d.note("undo")
			})
		})
		batch := func() error {
			return c.editor.Batch(func() error {
				mustAdd(t, c, 1)
				d.take()
				switch how {
				case "error":
					return errNo
				case "panic":
					panic(errNo)
				}
				return nil
			})
		}
		want := "p.pre p.post undo p.settle"
		switch how {
		case "panic":
			require.PanicsWithValue(t, errNo, func() { _ = batch() })
		case "error":
			require.Equal(t, errNo, batch())
		default:
			require.ErrorIs(t, batch(), eco.ErrVetoed)
			want = "p.commit " + want
		}
		require.Equal(t, want, d.take())
		require.Empty(t, watched.take())
		after, _ := eco.Classer[*even](c)
		require.Same(t, before, after)
		require.True(t, below.Attached())
		mustAdd(t, c, 2)
		require.Equal(t, 2, c.n)
	}
}

func TestBatchesNestLikeSavepoints(t *testing.T) {
	c := newCounter()
	inner := func(by int, result error) {
		require.Equal(t, result, c.editor.Batch(func() error { mustAdd(t, c, by); return result }))
	}
	for _, outer := range []error{errNo, nil} {
		require.Equal(t, outer, c.editor.Batch(func() error {
			inner(1, nil)
			inner(10, errNo)
			for range 2000 {
				inner(100, nil)
			}
			require.Equal(t, 200001, c.n)
			return outer
		}))
	}
	require.Equal(t, 200001, c.n)
}

func TestAttachAndDetachInAFailedBatch(t *testing.T) {
	c, d := newCounter(), new(diary)
	leaver := newProbe(t, c, "leaver", new(diary))
	leaver.OnRollback(func() { d.note("outside a batch") })
	require.Error(t, c.editor.Batch(func() error {
		mustAdd(t, c, 1)
		leaver.OnRollback(func() { d.note("of a detached extender") })
		leaver.Detach()
		c.editor.OnRollback(func() { d.note("of the program") })
		c.editor.AfterBatch(func() { d.note("released") })
		trackParity(t, c)
		require.False(t, eco.Is[*even](c) || eco.Is[*odd](c))
		return errNo
	}))
	require.Equal(t, "of the program released", d.take())
	require.True(t, eco.Is[*even](c))
	require.False(t, leaver.Attached())
}

func TestHookPanicInABatchRollsBackTheSupportAlone(t *testing.T) {
	for _, swallowed := range []bool{false, true} {
		c, d := newCounter(), new(diary)
		p := newProbe(t, c, "p", d)
		batch := func() error {
			return c.editor.Batch(func() error {
				mustAdd(t, c, 1)
				p.OnRollback(func() { d.note("undo") })
				p.once("post", func() { d.take(); panic("hook") })
				if swallowed {
					defer func() { _ = recover() }()
				}
				return c.add(10)
			})
		}
		if swallowed {
			require.ErrorIs(t, batch(), eco.ErrBroken)
		} else {
			require.PanicsWithValue(t, "hook", func() { _ = batch() })
		}
		require.Zero(t, c.n)
		require.Empty(t, d.take())
	}
}

func TestPanicDuringARollback(t *testing.T) {
	c := newCounter()
	require.PanicsWithValue(t, "undo", func() {
		_ = c.editor.Batch(func() error {
			c.editor.OnRollback(func() { panic("undo") })
			return errNo
		})
	})
	require.ErrorIs(t, c.add(1), eco.ErrBroken)
	require.False(t, c.editor.InBatch())
}
