package workbench

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/cmd/internal/cards"
	"github.com/autocode/autocode/cmd/internal/language"
	"github.com/autocode/autocode/frontends"
)

func init() {
	register("tokens", maxRequest, tokens)
	register("card", maxRequest, referenceCard)
	register("words", maxRequest, explainWords)
	register("numbers", maxPage, explainNumbers)
}

// A span is part of a line. It is counted as a browser counts: from 0, in UTF-16 units.
type span struct {
	Start int `json:"start"`
	End   int `json:"end"`
}

func spanOf(r language.Range) span { return span{r.Start.Character, r.End.Character} }

// tokenClasses names each kind of token for the page's style sheet.
var tokenClasses = [...]string{
	frontends.Keyword:    "keyword",
	frontends.Function:   "function",
	frontends.Operator:   "operator",
	frontends.Number:     "number",
	frontends.Text:       "string",
	frontends.Comment:    "comment",
	frontends.Variable:   "variable",
	frontends.Label:      "label",
	frontends.Subprogram: "subprogram",
}

// assemblyMachine returns the machine that assembly is for: the one it names, or else the job's.
func (j job) assemblyMachine() string {
	return cmp.Or(autocode.Models().NamedIn(j.Source), j.Machine)
}

func (j job) document() *language.Document {
	if j.Kind == assemblyKind {
		return language.OpenAssembly(j.assemblyMachine(), j.Source)
	}
	return language.Open(sourceName, j.Dialect, j.Source)
}

// tokens lists the tokens of each line, by the line's number from 0.
func tokens(_ context.Context, j job) (any, error) {
	type token struct {
		span
		Kind string `json:"kind"`
	}
	byLine := map[int][]token{}
	for _, t := range j.document().Tokens() {
		number := t.Range.Start.Line
		byLine[number] = append(byLine[number], token{spanOf(t.Range), tokenClasses[t.Kind]})
	}
	return byLine, nil
}

// A note is what is said of a word: most often an entry of a card.
type note struct {
	Form    string `json:"form"`
	Meaning string `json:"meaning"`
	ASCII   string `json:"ascii,omitempty"` // if today's keyboards lack the word
	Example string `json:"example,omitempty"`
	Source  string `json:"source,omitempty"`
}

func noteOf(e frontends.Entry) note {
	n := note{Form: e.Form, Meaning: e.Meaning, Example: e.Example, Source: e.Section}
	if e.ASCII != e.Word {
		n.ASCII = e.ASCII
	}
	return n
}

func (j job) card() (*cards.Card, error) {
	if j.Kind == assemblyKind {
		return cards.OfMachine(j.assemblyMachine())
	}
	return cards.OfDialect(j.Dialect)
}

// referenceCard gives the card of the job's dialect, or for assembly that of its machine.
func referenceCard(_ context.Context, j job) (any, error) {
	card, err := j.card()
	if err != nil {
		return nil, err
	}
	var sections []object
	for _, section := range card.Sections() {
		var notes []note
		for _, e := range section.Entries {
			notes = append(notes, noteOf(frontends.Entry(e)))
		}
		sections = append(sections, object{"title": section.Title, "notes": notes})
	}
	return object{"title": card.Title, "summary": card.Summary, "numbers": card.Numbers, "sections": sections}, nil
}

// A word is a part of a line about which there is something to say.
type word struct {
	span
	Notes []note `json:"notes"`
}

type wordsQuestion struct {
	job
	Line int // counted from 0
}

// explainWords explains one line of source or assembly.
func explainWords(ctx context.Context, q wordsQuestion) (any, error) {
	document := q.document()
	definedOn := map[language.Referent]int{}
	for _, t := range document.Symbols() {
		definedOn[t.Referent()] = t.Range.Start.Line + 1
	}
	words := []word{}
	for _, t := range document.Tokens() {
		if t.Range.Start.Line != q.Line || ctx.Err() != nil {
			continue
		}
		notes := notesOn(document, t)
		if notes == nil && t.Name != "" {
			notes = []note{noteOnName(t, definedOn[t.Referent()])}
		}
		if len(notes) > 0 {
			words = append(words, word{spanOf(t.Range), notes})
		}
	}
	return object{"words": words}, ctx.Err()
}

// notesOn gives what the cards say of a token.
func notesOn(document *language.Document, t language.Token) (notes []note) {
	explanation := document.Explain(t.Range.Start)
	if explanation == nil || explanation.Range != t.Range {
		return nil
	}
	for _, e := range explanation.Entries {
		notes = append(notes, noteOf(*e))
	}
	return notes
}

// noteOnName says what a name is, and on which line it is defined, unless that is 0.
func noteOnName(t language.Token, line int) note {
	meaning := "A " + tokenClasses[t.Kind]
	if line > 0 {
		meaning += fmt.Sprintf(", first defined on line %d", line)
	}
	return note{Form: t.Name, Meaning: meaning}
}

type numbersQuestion struct {
	Dialect string
	Printed string // one line of the page
}

// explainNumbers reads the numbers on a line that a program printed.
func explainNumbers(_ context.Context, q numbersQuestion) (any, error) {
	card, err := cards.OfDialect(q.Dialect)
	if err != nil {
		return nil, err
	}
	words := []word{}
	var passed, column int // the same place in the line, in bytes and in UTF-16 units
	for _, at := range regexp.MustCompile(card.NumberPattern).FindAllStringIndex(q.Printed, -1) {
		printed := q.Printed[at[0]:at[1]]
		start := column + utf16Length(q.Printed[passed:at[0]])
		passed = at[1]
		column = start + utf16Length(printed)

		previous, _ := utf8.DecodeLastRuneInString(q.Printed[:at[0]])
		reading, isNumber := card.ReadNumber(printed)
		if !isNumber {
			continue
		}
		inName := unicode.IsLetter(previous) && unicode.IsDigit(rune(printed[0])) // as in J0
		if !inName {
			words = append(words, word{span{start, column}, []note{{Form: reading}}})
		}
	}
	return object{"words": words, "footnote": card.Numbers}, nil
}

func utf16Length(text string) int { return len(utf16.Encode([]rune(text))) }
