package eco

import (
	"errors"
	"fmt"
)

var (
	// ErrVetoed matches the error of an edit or batch that an extender refused.
	ErrVetoed = errors.New("eco: edit refused")
	// ErrDuplicate reports an extender that is attached already, or a second classer of a type.
	ErrDuplicate = errors.New("eco: already attached")
	// ErrDetached reports the use of an extender that is detached.
	ErrDetached = errors.New("eco: not attached")
	// ErrReentrant reports an edit from inside a hook, or an attachment from inside a Check or Pre hook.
	ErrReentrant = errors.New("eco: not allowed inside a hook")
	// ErrSealed reports an attempt to attach a value that only its own package may make; see [Seal].
	ErrSealed = errors.New("eco: only its own package can attach this type")
	// ErrBroken matches the error of every edit after a hook has panicked. That error names the cause.
	// The panic has then detached every classer, and every extender that has a hook of an edit, without
	// calling OnDetach. Any open batch is still rolled back, in the support and in what remains attached.
	ErrBroken = errors.New("eco: broken by an earlier panic in a hook")
)

// A VetoError tells who refused an edit, and why. It matches both [ErrVetoed] and Err.
type VetoError struct {
	By  Extension // the extender that refused
	Err error     // what its hook returned
}

// Error names the extender's type and gives its reason.
func (e *VetoError) Error() string { return fmt.Sprintf("%v by %T: %v", ErrVetoed, e.By, e.Err) }

// Is reports whether target is [ErrVetoed].
func (e *VetoError) Is(target error) bool { return target == ErrVetoed }

// Unwrap returns e.Err.
func (e *VetoError) Unwrap() error { return e.Err }
