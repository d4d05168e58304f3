package language

import (
	"slices"

	"github.com/autocode/autocode/frontends"
)

// A Referent is what a name stands for.
type Referent struct {
	kind        frontends.TokenKind
	name, scope string
}

// Referent is equal for tokens that name the same thing.
func (t Token) Referent() Referent { return Referent{t.Kind, t.Name, t.Scope} }

// References returns every mention of the label, variable or subprogram at a position.
func (d *Document) References(p Position) (mentions []Token) {
	named := d.tokenAt(p, func(t Token) bool { return t.Name != "" })
	if named == nil {
		return nil
	}
	for _, t := range d.Tokens() {
		if t.Referent() == named.Referent() {
			mentions = append(mentions, t)
		}
	}
	return mentions
}

// Definitions returns those of the references that define it. Of a variable, that is only the
// first place where it is declared or given a value.
func (d *Document) Definitions(p Position) []Token {
	defining := slices.DeleteFunc(d.References(p), func(t Token) bool { return !t.Defines })
	if len(defining) > 0 && defining[0].Kind == frontends.Variable {
		return defining[:1]
	}
	return defining
}

// Symbols returns the first definition of each label, variable and subprogram, in order.
func (d *Document) Symbols() (symbols []Token) {
	seen := map[Referent]bool{}
	for _, t := range d.Tokens() {
		isDefinition := t.Defines && t.Name != ""
		if isDefinition && !seen[t.Referent()] {
			seen[t.Referent()] = true
			symbols = append(symbols, t)
		}
	}
	return symbols
}
