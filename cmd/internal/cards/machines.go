package cards

import (
	"fmt"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/online"
)

// OfMachine returns the card of a machine's orders and directives.
func OfMachine(name string) (*Card, error) {
	m, err := autocode.Model(name)
	if err != nil {
		return nil, err
	}
	if m.Card == nil {
		return nil, fmt.Errorf("machine %s has no card; see its page in the manual", m.Name)
	}
	return titled(m.Title, m.Card()), nil
}

// OfConsole returns the card of an On-Line system's keys.
func OfConsole(system string) (*Card, error) {
	c, err := online.Card(strings.ToLower(system))
	if err != nil {
		return nil, err
	}
	return titled("The On-Line console "+strings.ToUpper(system), c), nil
}

func titled(title string, from *machines.Card) *Card {
	c := &Card{Title: title}
	c.Summary = from.Summary
	c.Numbers = from.Numbers
	for _, e := range from.Entries {
		c.Entries = append(c.Entries, frontends.Entry{
			Word: e.Word, ASCII: e.Word, Synonyms: e.Synonyms, Kind: e.Kind, Form: e.Form, Meaning: e.Meaning,
			Section: e.Section, Example: e.Example, Program: e.Program, Prints: e.Prints,
		})
	}
	return c
}
