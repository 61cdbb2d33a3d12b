// Package graph provides an undirected multigraph that tells its attachments of
// every edit, and the attachments that most programs need.
//
//	g := graph.New()
//	cities := graph.NewKeys[string](g)
//	km := graph.NewEdgeMap[int](g)
//
//	e, err := cities.AddEdge("Rome", "Naples")
//	km.Set(e, 226)
//
// Loops and parallel edges are legal unless [RequireSimple] forbids them. Direction
// is an [Orientation], the order of edges around each vertex an [Embedding], data a
// [VertexMap] or [EdgeMap], and names are [Keys]. A graph may have any number of
// each. [Graph.Batch] makes several edits one, and undoes them all on failure.
//
// # Handles
//
// A [Vertex] or [Edge] is valid from its addition until its removal, in its graph
// and in later clones. Given any other handle, an edit fails with [ErrNotFound] and
// a query panics.
//
// # Hooks
//
// An extender of a graph embeds [eco.Extender] of *Graph and has whichever of these
// methods it needs, besides the hooks of package eco: CheckCommit, PostEdit, OnAttach
// and OnDetach.
//
//	CheckAddVertex() error      PreAddVertex()      PostAddVertex(v)
//	CheckAddEdge(u, v) error    PreAddEdge(u, v)    PostAddEdge(e)
//	CheckRemoveEdge(e) error    PreRemoveEdge(e)    PostRemoveEdge(e, u, v)
//	CheckRemoveVertex(v) error  PreRemoveVertex(v)  PostRemoveVertex(v)
//
// Go silently ignores a method whose signature is wrong. Each hook has an
// interface, such as [PostAddEdgeHook], to assert against, and package graphtest
// reports such mistakes.
//
// # Errors
//
// Besides the errors that it names, any edit fails with [eco.ErrVetoed] if an extender
// refuses it, [eco.ErrReentrant] inside a hook, and [eco.ErrBroken] after a hook has
// panicked. An edit that fails changes nothing. Stated costs leave out the hooks.
//
// # Attaching
//
// Each New function that takes a graph attaches its result, which then follows the
// graph until its Detach method is called; its queries panic after that. Attaching
// is a write, and panics inside a Check or Pre hook.
//
// A graph's Attach, Extenders and DetachAll methods are those of [eco.Support], and an
// attachment's Base, Attached and Detach those of [eco.Extender].
//
// # Concurrency
//
// A graph and everything attached to it are like one Go map: any number of
// goroutines may read, or one may write.
package graph
