// Package frontends says what a dialect is. Each package below it reads one dialect, and
// describes it in a [Dialect]. The rest of the toolchain asks that record, and never tests a name.
package frontends

import (
	"maps"
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// A Dialect is a source language.
type Dialect struct {
	Name    string // as on the command line
	Title   string
	Year    int    // of its manual; 0 if it is not a language of the period
	Ending  string // its files' extension, such as ".lz"
	Symbols string // that it uses and keyboards lack, for an editor to offer

	Home     string // the machine on which it runs by default; "" for the evaluator
	TapeCode string // the machine whose character code suits its source, if any

	CarriesData bool // it takes Input.Data, and puts the values in the program
	ReadsData   bool // its programs can take data from the reader as they run

	// Recognise reports whether a text looks like this dialect. It need not be free of errors.
	Recognise func(*source.File) bool

	// Landmark reports whether a line, sound or not, is typical of this dialect and no other.
	// If it is nil, then Recognise is never wrong.
	Landmark func(line string) bool

	// Vocabulary, if set, returns its reference card. Shorthands are for an editor to offer.
	Vocabulary func() *Vocabulary
	Shorthands []Shorthand

	// Tokens, if set, scans a text for an editor, however unfinished or wrong it is. They come in
	// order, and leave out white space and whatever means nothing.
	Tokens func(*source.File) []Token

	// ToTape, if set, respells a sound program with the characters of TapeCode, keeping its lines.
	// FromTape, if set, turns what a printer types from a tape back into source.
	ToTape, FromTape func(text string) string

	// Compile translates a program. If there are errors, the program is nil. Strict
	// enforces the period's limits, and refuses modern extras.
	Compile func(in Input, strict bool) (*ir.Program, source.Diagnostics)

	// Merge is set if the dialect takes Input.Corrections and Input.Library. It returns
	// the edited record of a program that compiles.
	Merge func(Input) Record

	// TypeData is set if the dialect takes Input.DataPhase. It copies a data file on to the
	// tapes that any such program reads. If there are errors, they are nil.
	TypeData func(*source.File) (*DataTapes, source.Diagnostics)
}

// Input is what every front end is given. The dialect's record says which parts it may find set.
type Input struct {
	Program     []*source.File // tapes, read in turn
	Corrections []*source.File
	Library     []*source.File // subprograms, of which only those called are compiled in
	Data        *source.File   // may be nil
	DataPhase   bool           // the program is to read its data, by name, before it starts
	Tentative   bool           // the dialect is being guessed, so a refusal need give only its first error, with no advice
}

// DataTapes are a data file, made ready for a data phase.
type DataTapes struct {
	Reels  Reels
	Trials []Trial // one for each list of values
}

// Reels are the texts on magnetic tapes, by unit.
type Reels map[int][]string

// Joined returns them as one text, for a machine that must read them from paper tape.
// An equals sign stands for the mark that ends each.
func (r Reels) Joined() string {
	var joined strings.Builder
	for _, unit := range slices.Sorted(maps.Keys(r)) {
		for _, text := range r[unit] {
			joined.WriteString(text + "\n=\n")
		}
	}
	return joined.String()
}

// A Trial finds out whether a program objects to one list of its data. Given these reels
// it meets any fault of that list's, or else [ir.BadData], before it can start.
type Trial struct {
	Name  string
	Pos   ir.Pos
	Reels Reels

	// Values is how many the list has. Claim returns reels on which it claims to have count, but
	// has none. They give [ir.TooManyValues] if the variable lacks the room, and otherwise [ir.BadData].
	Values int
	Claim  func(count int) Reels
}

// A Record is a program with its corrections merged in.
type Record struct {
	Lines []Line
	Text  string // the lines, as source that compiles alike
}

// A Line is one line of a [Record].
type Line struct {
	Number string // the programmer's, or the one that the compiler assigns
	Text   string // the statement and its comment
	Pos    ir.Pos // that of the IR made from it
}
