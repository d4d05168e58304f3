package link

import (
	"iter"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A section is linked and placed as a whole, unless it is a routine too long
// for the overlay area.
type section struct {
	name   string // its first label
	kind   kind
	pieces []piece
	size   int  // in words
	reals  bool // it holds only real numbers
	low    bool // and yet must lie among the orders
	whole  bool // it must not lie across a boundary of the store

	recordWords int // if set, it is a list of records of this length, none of which may lie across one

	fixed *int // its address, if it has no choice
	own   bool // it is the program's and not the library's

	routine  *ir.Routine // if it stands for one
	variable *ir.Var     // likewise, unless a machine order needs its address

	locals []local // those that hand-written code declares
	steps  []step  // of a compiled routine in a cramped store, one for each statement

	depths *depths // see loopDepths
	flowed *flow   // see flow
}

// A kind says where a section may lie. In the fast store they lie in this order.
type kind int

const (
	fixedCode   kind = iota // stays in the fast store
	movableCode             // may go in a segment
	constant                // is copied into each segment that uses it
	variable                // stays in the fast store
)

func (s *section) isCode() bool { return s.kind == fixedCode || s.kind == movableCode }

// A piece is the lines of one statement. Segments end only between pieces.
type piece struct {
	pos     ir.Pos
	chapter bool // it is the first of one
	leaves  bool // control does not run on from it to the next
	entry   int  // how many of its lines are the routine's entry, and not the statement's
	lines   []line
	size    int
	names   []string // those that its lines mention, mnemonics among them
	beyond  []string // those of them that only its literals do
}

// A line is a label or one word.
type line struct {
	label   string
	item    string // the word, in assembly
	comment string

	code   *ir.Code // the machine order that it comes from, if any
	beside *neighbour
}

// A neighbour is a label that a machine order needs to find in its own segment.
type neighbour struct {
	symbol string
	label  string // as the IR names it
}

// newSection returns one that holds some words. If its name is "", it has no label.
func newSection(name string, k kind, items ...string) *section {
	s := &section{name: name, kind: k, pieces: make([]piece, 1)}
	s.pieces[0].lines = make([]line, 0, 1+len(items))
	s.add(line{label: name})
	for _, item := range items {
		s.add(line{item: item})
	}
	return s
}

func (s *section) lastPiece() *piece { return &s.pieces[len(s.pieces)-1] }

// startPiece adds an empty piece, whose lists go on in the spare room of the last one's.
func (s *section) startPiece() {
	last := s.lastPiece()
	next := piece{lines: takeSpare(&last.lines), names: takeSpare(&last.names)}
	s.pieces = append(s.pieces, next)
}

// takeSpare returns the room after a finished list, or fresh room if little is left.
// Growing two short lists for each statement would take half a dozen allocations.
func takeSpare[T any](list *[]T) []T {
	const little, fresh = 4, 32
	spare := (*list)[len(*list):]
	*list = slices.Clip(*list)
	if cap(spare) < little {
		return make([]T, 0, fresh)
	}
	return spare
}

// add puts a line at the end of the last piece.
func (s *section) add(l line) {
	p := s.lastPiece()
	p.lines = append(p.lines, l)
	if l.item == "" {
		return
	}
	p.size++
	s.size++
	for start, end := range namesIn(l.item) {
		name := l.item[start:end]
		if !slices.Contains(p.names, name) {
			p.names = append(p.names, name)
		} else if i := slices.Index(p.beyond, name); i >= 0 {
			p.beyond = slices.Delete(p.beyond, i, i+1)
		}
	}
}

// mention notes the names in a literal.
func (p *piece) mention(literal string) {
	for start, end := range namesIn(literal) {
		if name := literal[start:end]; !slices.Contains(p.names, name) {
			p.names = append(p.names, name)
			p.beyond = append(p.beyond, name)
		}
	}
}

// names yields every name that s mentions, some of them more than once.
func (s *section) names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, p := range s.pieces {
			for _, name := range p.names {
				if !yield(name) {
					return
				}
			}
		}
	}
}

func (s *section) labels() iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range s.pieces {
			for label := range s.pieces[i].labels() {
				if !yield(label) {
					return
				}
			}
		}
	}
}

func (p *piece) labels() iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range p.lines {
			if label := p.lines[i].label; label != "" && !yield(label) {
				return
			}
		}
	}
}

// returns reports whether control comes back from a jump to the first label.
func (s *section) returns() bool {
	if s.routine == nil || s.routine.Primitive {
		return true
	}
	return slices.ContainsFunc(s.routine.Body, func(s ir.Stmt) bool {
		_, ok := s.(*ir.Return)
		return ok
	})
}
