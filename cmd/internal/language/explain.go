package language

import (
	"github.com/autocode/autocode/cmd/internal/cards"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
)

// An Explanation is what the reference cards say of a token.
type Explanation struct {
	Range Range
	// Entries has one, except for a machine order in a program. That has the machine's, and then the dialect's.
	Entries []*frontends.Entry
}

// Explain returns nil if no card has the word at a position.
func (d *Document) Explain(p Position) *Explanation {
	t := d.tokenAt(p, func(t Token) bool { return d.entries(t) != nil })
	if t == nil {
		return nil
	}
	return &Explanation{t.Range, d.entries(*t)}
}

func (d *Document) entries(t Token) (entries []*frontends.Entry) {
	for _, e := range []*frontends.Entry{d.machineOrder(t), find(d.language.card, t.Word)} {
		if e != nil {
			entries = append(entries, e)
		}
	}
	return entries
}

// machineOrder looks in the home machine's card for a keyword that the dialect's does not spell.
func (d *Document) machineOrder(t Token) *frontends.Entry {
	if t.Kind != frontends.Keyword || d.language.home == "" {
		return nil
	}
	line := []rune(d.decoded().file.Line(t.Line))
	if find(d.language.card, string(line[t.Col-1:][:t.Len])) != nil {
		return nil
	}
	assembly := ofAssembly(d.language.home)
	order := assembly.scan(&source.File{Text: string(line[t.Col-1:])})
	if len(order) == 0 {
		return nil
	}
	e := find(assembly.card, order[0].Word)
	if e == nil || e.Kind != "order" {
		return nil
	}
	return e
}

func find(card *cards.Card, word string) *frontends.Entry {
	if card == nil || word == "" {
		return nil
	}
	return card.Find(word)
}
