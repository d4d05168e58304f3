// Package cards shows the reference cards of the dialects, the machines and the consoles in one form.
// What they say is in each one's own record.
package cards

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
)

// A Card is all that can be looked up about one subject.
type Card struct {
	Title string
	frontends.Vocabulary
}

// An Entry is one word of a card.
type Entry frontends.Entry

// Dialects returns the names of those that have cards.
func Dialects() []string {
	return slices.DeleteFunc(autocode.Dialects(), func(name string) bool {
		d, _ := autocode.Dialect(name)
		return d.Vocabulary == nil
	})
}

// OfDialect returns the card of a source language.
func OfDialect(name string) (*Card, error) {
	d, err := autocode.Dialect(name)
	if err != nil {
		return nil, err
	}
	if d.Vocabulary == nil {
		return nil, fmt.Errorf("dialect %s has no card; see its page in the manual", d.Name)
	}
	return &Card{Title: fmt.Sprintf("%s (%d)", d.Title, d.Year), Vocabulary: *d.Vocabulary()}, nil
}

// Lookup returns the entry for a word. The error suggests another.
func (c *Card) Lookup(word string) (*Entry, error) {
	if e := c.Find(word); e != nil {
		return (*Entry)(e), nil
	}
	var spellings []string
	for _, e := range c.Entries {
		spellings = append(spellings, e.Spellings()...)
	}
	return nil, fmt.Errorf("the card of %s has no word %q%s", c.Title, word, source.DidYouMean(word, spellings))
}
