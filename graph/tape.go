package graph

// This file is the storage of what can be undone or redone.

// An entry is an instruction that takes one change back. Carrying it out is a change too, whose
// entry does the first one again. So one kind of tape serves rollback, undo and redo.
type entry struct {
	step
	record  edgeRecord
	word    uint64
	action  action
	luggage []parcel // data that comes back with the element
}

// A step is the part that every entry has.
type step struct {
	kind  stepKind
	flags flags
	index int32
}

type stepKind uint8

// Each kind is the inverse of its neighbour, or of itself.
const (
	takeVertex    stepKind = iota // out of the graph
	putVertex                     // word is its stamp
	takeEdge                      // word is the time of its arrival before
	putEdge                       // record is as it was, and word the time of its arrival
	dropVertex                    // free the index of an absent vertex
	reserveVertex                 // word is its stamp
	dropEdge                      // free the index of an absent edge
	reserveEdge                   // record is as it was
	squeezeBlock                  // close its holes
	spreadBlock                   // action lays its darts out as they were
	toggleHidden                  // of an absent edge
	redirectDart                  // of an absent edge; word is its other tail
	askVertex                     // when redoing, ask the guards about its removal
	act                           // leave it to action
)

type flags uint16

const (
	newest  flags = 1 << iota // the edge is at the end of its blocks, and leaves no holes
	aside                     // while out of the graph, the element keeps its index
	hidden                    // while out of the graph, the edge is hidden itself
	unasked                   // the guards are asked about its removal by askVertex
	echo                      // a write by a Post hook, which goes with the entry above it
	redo                      // the change has been undone

	// Which of its optional parts the entry has.
	hasRecord
	hasWord
	hasAction
	hasLuggage
	hasParts = hasRecord | hasWord | hasAction | hasLuggage
)

// An action is a change to an attachment.
type action interface {
	// alive reports whether the attachment is still there.
	alive() bool
	// perform carries out en, and notes the inverse.
	perform(g *Graph, en *entry) error
}

// A parcel is data of an element that has left.
type parcel interface{ unpack(g *Graph) }

// A tape is a stack of entries. Each part has a stack of its own, so that most entries take
// eight bytes. The entries from one mark to the next are a step of a History.
type tape struct {
	steps   []step
	records []edgeRecord
	words   []uint64
	actions []action
	parcels []parcel // their number is a word

	marks     []mark
	forgotten int64 // entries dropped from the bottom
}

type mark struct {
	serial uint64 // of the edit or batch; see eco.Editor.Serial
	start  int64  // the tape's height before it
}

func push[T any](stack *[]T, x T) {
	*stack = extend(*stack)
	(*stack)[len(*stack)-1] = x
}

func top[T any](stack []T) T { return stack[len(stack)-1] }

func pop[T any](stack *[]T) T {
	x := top(*stack)
	trim(stack, len(*stack)-1)
	return x
}

// trim shortens a stack to the given length.
func trim[T any](stack *[]T, length int) {
	clear((*stack)[length:])
	*stack = (*stack)[:length]
}

// shift drops n elements from the bottom of a stack.
func shift[T any](stack *[]T, n int) {
	clear((*stack)[:n])
	*stack = (*stack)[n:]
}

func (t *tape) height() int64 { return t.forgotten + int64(len(t.steps)) }

func (t *tape) push(en *entry) {
	s := en.step
	s.flags &^= hasParts
	if en.record.stamp != 0 {
		s.flags |= hasRecord
		push(&t.records, en.record)
	}
	if en.word != 0 {
		s.flags |= hasWord
		push(&t.words, en.word)
	}
	if en.action != nil {
		s.flags |= hasAction
		push(&t.actions, en.action)
	}
	if len(en.luggage) > 0 {
		s.flags |= hasLuggage
		push(&t.words, uint64(len(en.luggage)))
		for _, p := range en.luggage {
			push(&t.parcels, p)
		}
	}
	push(&t.steps, s)
}

// peek returns the top entry. Its luggage is valid until the entry is popped.
func (t *tape) peek() (en entry) {
	en.step = top(t.steps)
	words := t.words
	if en.flags&hasLuggage != 0 {
		en.luggage, words = t.parcels[len(t.parcels)-int(top(words)):], words[:len(words)-1]
	}
	if en.flags&hasAction != 0 {
		en.action = top(t.actions)
	}
	if en.flags&hasWord != 0 {
		en.word = top(words)
	}
	if en.flags&hasRecord != 0 {
		en.record = top(t.records)
	}
	return en
}

func (t *tape) pop() {
	has := pop(&t.steps).flags
	if has&hasLuggage != 0 {
		trim(&t.parcels, len(t.parcels)-int(pop(&t.words)))
	}
	if has&hasAction != 0 {
		pop(&t.actions)
	}
	if has&hasWord != 0 {
		pop(&t.words)
	}
	if has&hasRecord != 0 {
		pop(&t.records)
	}
}

// inStep reports whether there is an entry above the top mark.
func (t *tape) inStep() bool { return len(t.marks) > 0 && t.height() > top(t.marks).start }

// forgetOldest drops the bottom step, which must not be the only one.
func (t *tape) forgetOldest() {
	t.marks = t.marks[1:]
	for ; t.forgotten < t.marks[0].start; t.forgotten++ {
		has := t.steps[0].flags
		if t.steps = t.steps[1:]; has&hasRecord != 0 {
			t.records = t.records[1:]
		}
		if has&hasWord != 0 {
			t.words = t.words[1:]
		}
		if has&hasAction != 0 {
			shift(&t.actions, 1)
		}
		if has&hasLuggage != 0 {
			shift(&t.parcels, int(t.words[0]))
			t.words = t.words[1:]
		}
	}
}

// liveSteps returns the number of steps, less those at the top that change only attachments
// that are gone.
func (t *tape) liveSteps() int {
	steps, actions := t.steps, t.actions
	for n := len(t.marks); n > 0; n-- {
		for t.forgotten+int64(len(steps)) > t.marks[n-1].start {
			if top(steps).kind != act || top(actions).alive() {
				return n
			}
			steps, actions = steps[:len(steps)-1], actions[:len(actions)-1]
		}
	}
	return 0
}

// keepSteps drops steps from the top until n are left.
func (t *tape) keepSteps(n int) {
	for ; len(t.marks) > n; pop(&t.marks) {
		for t.inStep() {
			t.pop()
		}
	}
}

// keptTape is the longest tape whose memory is kept when it is emptied.
const keptTape = 1024

func (t *tape) reset() {
	if cap(t.steps) > keptTape {
		*t = tape{}
		return
	}
	trim(&t.actions, 0)
	trim(&t.parcels, 0)
	t.steps, t.records, t.words, t.marks, t.forgotten = t.steps[:0], t.records[:0], t.words[:0], t.marks[:0], 0
}
