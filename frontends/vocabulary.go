package frontends

import (
	"slices"
	"strings"
)

// A Vocabulary is a dialect's reference card.
type Vocabulary struct {
	Summary string // how a program is set out, in a few sentences
	Numbers string // how to read the numbers that its programs print
	Entries []Entry

	// NumberPattern is a regular expression for a printed number. Its two groups are the
	// digits, and any power of NumberBase by which they are to be multiplied.
	NumberPattern string
	NumberBase    int
}

// An Entry is a keyword, function, sign or form of statement.
type Entry struct {
	Word     string   // as the period wrote it, such as "φ sqrt". No two entries have the same
	ASCII    string   // the same, on today's keyboards
	Synonyms []string // other spellings
	Kind     string   // "statement", "keyword", "function" or "sign"
	Form     string   // how it is used, such as "y = φ sqrt (x)"
	Meaning  string   // in a line
	Section  string   // of the manual; or where else it comes from

	Example string   // a line or a few
	Program string   // a whole program that holds the example
	Prints  []string // the values that the program prints, to as many figures as are given

	// Correction is a second tape that amends Program, if the example stands there.
	Correction string
}

// Spellings returns every way of writing the word, the period's first.
func (e Entry) Spellings() []string {
	return slices.Compact(append([]string{e.Word, e.ASCII}, e.Synonyms...))
}

// Find returns the entry for a word, or nil. Spaces do not matter, nor does the case of
// letters unless it tells two entries apart.
func (v *Vocabulary) Find(word string) *Entry {
	exactly := func(a, b string) bool { return a == b }
	for _, same := range []func(a, b string) bool{exactly, strings.EqualFold} {
		matches := func(spelling string) bool { return same(withoutSpaces(spelling), withoutSpaces(word)) }
		for i, e := range v.Entries {
			if slices.ContainsFunc(e.Spellings(), matches) {
				return &v.Entries[i]
			}
		}
	}
	return nil
}

func withoutSpaces(s string) string { return strings.Join(strings.Fields(s), "") }

// A Shorthand is how one of the period's symbols can be typed, such as -> for →.
type Shorthand struct{ Typed, Symbol string }
