package eco_test

import (
	"errors"
	"fmt"

	"github.com/eco/eco"
)

// An Account is a support that is no graph. It has one edit, Book.
type Account struct {
	eco.Support[eco.Extends[*Account]]
	balance int

	editor    *eco.Editor
	checkBook eco.EMethod[CheckBookHook]
	postBook  eco.EMethod[PostBookHook]
}

type (
	CheckBookHook interface{ CheckBook(amount int) error }
	PostBookHook  interface{ PostBook(amount int) }
)

func NewAccount() *Account {
	a := new(Account)
	a.editor = eco.NewEditor(a, &a.checkBook, &a.postBook)
	return a
}

func (a *Account) Book(amount int) error {
	return a.editor.Edit(func() error {
		if err := a.checkBook.Check(func(h CheckBookHook) error { return h.CheckBook(amount) }); err != nil {
			return err
		}
		a.balance += amount
		defer a.editor.Record(func() { _ = a.Book(-amount) })
		a.postBook.Post(func(h PostBookHook) { h.PostBook(amount) })
		return nil
	})
}

func (a *Account) Batch(f func() error) error { return a.editor.Batch(f) }

// NoDebt is a guard. Inside a batch it judges only the result.
type NoDebt struct{ eco.Extender[*Account] }

func (n *NoDebt) CheckBook(amount int) error {
	if !n.InBatch() && n.Base().balance+amount < 0 {
		return errors.New("overdrawn")
	}
	return nil
}

func (n *NoDebt) CheckCommit() error {
	if n.Base().balance < 0 {
		return errors.New("overdrawn")
	}
	return nil
}

// Any type can be a support, with vetoes and batches.
func ExampleEditor() {
	account := NewAccount()
	_ = account.Attach(new(NoDebt))
	rentThen := func(wages int) error {
		return account.Batch(func() error { return errors.Join(account.Book(-700), account.Book(wages)) })
	}

	fmt.Println(account.Book(-700), account.balance)
	fmt.Println(rentThen(500), account.balance)
	fmt.Println(rentThen(2000), account.balance)
	// Output:
	// eco: edit refused by *eco_test.NoDebt: overdrawn 0
	// eco: edit refused by *eco_test.NoDebt: overdrawn 0
	// <nil> 1300
}
