// Package card reads the reference card of a machine or a console from the text file in which it is kept.
//
// Most lines are rows, whose columns are the form, the meaning, an example and perhaps what that shows:
//
//	SQ | Square | LOAD 3 SQ // DISPLAY RETURN | 9
//
// The entry's word is the first of its form, and // parts the lines of an example. Rows with the
// same word make one entry. Besides "summary:" and "numbers:", these lines hold for the rows below them:
//
//	kind:     such as order
//	section:  of the manual
//	level:    on which a console's key has this meaning
//	setup:    what each example starts with
//	after:    what follows an example, unseen, to make a whole program
//
// An indented line goes on with the one above it, and # starts a line of comment.
package card

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines"
)

//go:embed directives.txt
var directives string

// OfMachine reads a machine's orders, and adds the directives that all assemblers have.
func OfMachine(text string) *machines.Card { return Read(text + directives) }

// Read panics at a mistake, since the text is part of the binary and its tests read it.
func Read(text string) *machines.Card {
	r := reader{fields: map[string]string{}}
	text = strings.NewReplacer("\r\n  ", " ", "\n  ", " ").Replace(text)
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		field, value, _ := strings.Cut(line, " ")
		switch field {
		case "", "#":
		case "summary:", "numbers:", "kind:", "section:", "level:", "setup:", "after:":
			r.fields[field] = value
		default:
			r.row(line)
		}
	}
	return &machines.Card{Summary: r.fields["summary:"], Numbers: r.fields["numbers:"], Entries: r.entries}
}

type reader struct {
	fields  map[string]string // the latest value of each
	entries []machines.Entry
}

func (r *reader) row(line string) {
	columns := strings.Split(line, " | ")
	if len(columns) < 3 || len(columns) > 4 {
		panic("card: a row has three or four columns, unlike " + line)
	}
	form, meaning, example := columns[0], columns[1], columns[2]
	e := r.entry(form)
	if level := r.fields["level:"]; level != "" {
		meaning = level + ": " + meaning + "."
	}
	e.Meaning = joined(e.Meaning, "\n", meaning)
	if section := r.fields["section:"]; !strings.Contains(e.Section, section) {
		e.Section = joined(e.Section, "; ", section)
	}
	if len(columns) == 4 {
		e.Prints = append(e.Prints, strings.Fields(columns[3])...)
		example += "   # gives " + columns[3]
	}
	example = lines(joined(r.fields["setup:"], " ", example))
	e.Example += example
	e.Program += example + lines(r.fields["after:"])
}

// entry finds or adds the entry for the first word of a form.
func (r *reader) entry(form string) *machines.Entry {
	word, _, _ := strings.Cut(form, " ")
	i := slices.IndexFunc(r.entries, func(e machines.Entry) bool { return e.Word == word })
	if i < 0 {
		i = len(r.entries)
		r.entries = append(r.entries, machines.Entry{Word: word, Form: form, Kind: r.fields["kind:"]})
	}
	return &r.entries[i]
}

func joined(before, between, after string) string {
	if before == "" {
		return after
	}
	return before + between + after
}

func lines(text string) string {
	if text == "" {
		return ""
	}
	return strings.ReplaceAll(text, " // ", "\n") + "\n"
}
