// Package inspect lets graphtest see the hooks that eco.AttachHooks hides,
// without making them public.
package inspect

// Hooks returns the receiver of the hooks of every extender below a support.
// Package eco sets it.
var Hooks func(support any) []any
