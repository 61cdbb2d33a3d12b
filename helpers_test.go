package eco_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eco/eco"
)

// A counter is the smallest support: a number with one edit.
type counter struct {
	eco.Support[eco.Extends[*counter]]
	n      int
	editor *eco.Editor
	check  eco.EMethod[checkAddHook]
	pre    eco.EMethod[preAddHook]
	post   eco.EMethod[postAddHook]
}

type (
	checkAddHook interface{ CheckAdd(by int) error }
	preAddHook   interface{ PreAdd(by int) }
	postAddHook  interface{ PostAdd(by int) }
)

func newCounter() *counter {
	c := new(counter)
	c.editor = eco.NewEditor(c, &c.check, &c.pre, &c.post)
	return c
}

func (c *counter) add(by int) error {
	return c.editor.Edit(func() error {
		if err := c.check.Check(func(h checkAddHook) error { return h.CheckAdd(by) }); err != nil {
			return err
		}
		c.pre.Pre(func(h preAddHook) { h.PreAdd(by) })
		c.n += by
		if c.editor.InBatch() {
			defer c.editor.Record(func() { _ = c.add(-by) })
		}
		c.post.Post(func(h postAddHook) { h.PostAdd(by) })
		return nil
	})
}

// A diary collects what happened.
type diary []string

func (d *diary) note(format string, args ...any) { *d = append(*d, fmt.Sprintf(format, args...)) }

// take returns the entries since the last call.
func (d *diary) take() string {
	s := strings.Join(*d, " ")
	*d = nil
	return s
}

// A probe notes each of its hooks, and then runs what the test has set for it.
type probe[S any] struct {
	eco.Extender[S]
	eco.Support[eco.Extends[*probe[S]]]
	name  string
	diary *diary
	on    map[string]func() error
}

func newProbe[S eco.Extensible](t *testing.T, s S, name string, d *diary) *probe[S] {
	t.Helper()
	p := &probe[S]{name: name, diary: d, on: map[string]func() error{}}
	require.NoError(t, eco.AttachHooks(s, p, p))
	return p
}

func (p *probe[S]) hear(hook string) error {
	p.diary.note("%s.%s", p.name, hook)
	if f := p.on[hook]; f != nil {
		return f()
	}
	return nil
}

// once runs f the next time that hook does.
func (p *probe[S]) once(hook string, f func()) {
	p.on[hook] = func() error {
		delete(p.on, hook)
		f()
		return nil
	}
}

func (p *probe[S]) CheckAdd(int) error { return p.hear("check") }
func (p *probe[S]) PreAdd(int)         { _ = p.hear("pre") }
func (p *probe[S]) PostAdd(int)        { _ = p.hear("post") }
func (p *probe[S]) CheckCommit() error { return p.hear("commit") }
func (p *probe[S]) PostEdit()          { _ = p.hear("settle") }
func (p *probe[S]) OnDetach()          { _ = p.hear("detach") }

// parity tracks whether a counter is even or odd.
type (
	parity struct {
		eco.Class[*counter]
		eco.Support[eco.Extends[*parity]]
	}
	even struct {
		eco.Class[*parity]
		eco.Support[eco.Extends[*even]]
	}
	odd         struct{ eco.Class[*parity] }
	parityHooks parity
)

var (
	paritySeal = eco.NewSeal[parity, *counter]()
	evenSeal   = eco.NewSeal[even, *parity]()
	oddSeal    = eco.NewSeal[odd, *parity]()
)

func trackParity(t *testing.T, c *counter) *parity {
	t.Helper()
	p := new(parity)
	require.NoError(t, paritySeal.Attach(c, p, (*parityHooks)(p)))
	return p
}

func (p *parityHooks) OnAttach() { p.PostEdit() }

func (p *parityHooks) PostEdit() {
	if p.Base().n%2 == 0 {
		evenSeal.Assign((*parity)(p))
	} else {
		oddSeal.Assign((*parity)(p))
	}
}

// watch notes each change of T, and checks that it is true when it is told.
func watch[T eco.AnyClass](t *testing.T, c *counter, name string, d *diary) (stop func()) {
	return eco.Watch(c, func(class T, present bool) {
		require.Equal(t, present, class.Attached())
		d.note("%s=%v", name, present)
	})
}

var errNo = errors.New("no")

func refuse() error { return errNo }

func mustAdd(t *testing.T, c *counter, by int) {
	t.Helper()
	require.NoError(t, c.add(by))
}
