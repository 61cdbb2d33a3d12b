// Package eco lets a mutable object carry attachments that stay right under
// every edit, or refuse the edit. It knows nothing of graphs: package
// [github.com/eco/eco/graph] is built on it, and so can a type of
// your own be.
//
//	g := graph.New()
//	connectivity.Track(g)
//	guard, err := planarity.Require(g)
//
//	_, err = g.AddEdge(u, v) // if errors.Is(err, eco.ErrVetoed), nothing changed anywhere
//	if p, ok := eco.Classer[*planarity.Planar](g); ok && eco.Is[*connectivity.Connected](g) {
//		emb := p.Embed()
//		defer emb.Detach() // or every later edit pays for it
//	}
//
// The design is that of Maurizio Pizzonia and Giuseppe Di Battista's Extender
// and Classer Oriented paradigm, from "Object-Oriented Design of Graph Oriented
// Data Structures" (arXiv cs/9810009).
//
// # Supports, extenders and classers
//
// A support is an object that accepts attachments; it embeds [Support]. An
// extender is an attachment; it embeds [Extender]. A classer embeds [Class]
// instead: a support has at most one of each type, so its presence can stand
// for a property. [Is] and [Classer] ask for it, and [Watch] reports when it
// comes and goes. A [Property] ties a tracker, its two classes and its guards together.
//
// An extender or classer may embed a Support too, so attachments form a tree.
// An extender hears the edits of every support above it.
//
// # Hooks
//
// A hook is an optional method of an extender, found once, when the extender is
// attached. An edit costs nothing for extenders without a hook for it. It has
// three phases:
//
//   - Check hooks run oldest first and change nothing. The first error refuses
//     the edit with a [VetoError].
//   - Pre hooks run newest first, so an extender finds its support intact.
//   - The support changes, and Post hooks run oldest first, so an extender finds
//     its support up to date.
//
// So a Post hook may query older extenders, and a Pre hook any. A newer extender
// is [Behind], and its queries panic: to depend on one, attach after it or below it.
//
// After the outermost edit or batch, [PostEditHook] runs and classes settle.
// Then the callbacks of Watch and of each [Feed] run, and find everything consistent.
//
// Hooks do not edit: they get [ErrReentrant]. Any hook may detach. A Post hook may
// attach, and the newcomer does not hear the change in progress. If a hook
// panics, the support stays readable and every later edit fails with [ErrBroken]. Its
// classers, and the extenders that have hooks, are detached, so none answers from old state.
//
// # Writing your own
//
// An extender is a struct and its hooks; see [Extender]. [AttachHooks] keeps the
// hooks out of its API, and a [Seal] keeps others from making one. A support
// declares its hooks as [EMethod] fields and edits through an [Editor].
//
// # Concurrency
//
// A support and everything attached to it are like one Go map: any number of
// goroutines may read, or one may write. Attaching, detaching and watching are
// writing, and what is attached stays until its Detach method is called.
package eco
