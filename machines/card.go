package machines

import (
	"slices"
	"strings"
)

// A Card is the reference card of a machine or of a console system.
type Card struct {
	Summary string // how a program is set out, in a few sentences
	Numbers string // how its numbers are written
	Entries []Entry
}

// An Entry is an order, a directive of the assembler, or a key of a console.
type Entry struct {
	Word     string   // such as "ca" or ".org". No two entries have the same
	Synonyms []string // other spellings
	Kind     string   // such as "order", "directive" or "key"
	Form     string   // how it is used, such as "ca x"
	Meaning  string   // in a line; for a key, a line for each level on which it differs
	Section  string   // of the manual; or where else it comes from

	Example string   // a line or a few
	Program string   // a whole assembly text or script that holds the example
	Prints  []string // the values that a script shows, to as many figures as are given
}

// Spellings returns every way of writing the word, the usual one first.
func (e Entry) Spellings() []string { return append([]string{e.Word}, e.Synonyms...) }

// Find returns the entry for a word, or nil. The case of letters does not matter unless it tells two entries apart.
func (c *Card) Find(word string) *Entry {
	word = strings.TrimSpace(word)
	exactly := func(a, b string) bool { return a == b }
	for _, same := range []func(a, b string) bool{exactly, strings.EqualFold} {
		matches := func(spelling string) bool { return same(spelling, word) }
		for i, e := range c.Entries {
			if slices.ContainsFunc(e.Spellings(), matches) {
				return &c.Entries[i]
			}
		}
	}
	return nil
}
