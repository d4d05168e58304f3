// Package card reads a dialect's vocabulary from the text file in which it is kept.
//
// The file starts with a "summary:", and with "numbers:", "pattern:" and "base:" for the
// numbers that are printed. Then each entry is like this:
//
//	== φ sqrt
//	ascii: F sqrt
//	also: sqrt
//	kind: function
//	form: y = φ sqrt (x)
//	means: The square root. A negative operand is a fault
//	section: Brooker, "Functions"
//	> y = φ sqrt (2)
//	| print (y) 1, 5
//	prints: 1.41421
//
// The lines with > are the example. With those that have |, they make a whole program.
// + and +| are the same for a correction tape.
// An indented line goes on with the field above it. "ascii" and "form" are the word
// itself unless they are given; "also" may be given several times.
package card

import (
	"strconv"
	"strings"
	"sync"

	"github.com/autocode/autocode/frontends"
)

// Lazily returns a function for [frontends.Dialect.Vocabulary], which reads the text when it is first called.
func Lazily(text string) func() *frontends.Vocabulary {
	return sync.OnceValue(func() *frontends.Vocabulary { return read(text) })
}

// read panics at a mistake, since the text is part of the binary and its tests read it.
func read(text string) *frontends.Vocabulary {
	text = strings.NewReplacer("\r\n  ", " ", "\r\n", "\n", "\n  ", " ").Replace(text)
	parts := strings.Split(text, "\n== ")
	v := &frontends.Vocabulary{}
	for line := range strings.Lines(parts[0]) {
		switch field, value := cutField(line); field {
		case "summary:":
			v.Summary = value
		case "numbers:":
			v.Numbers = value
		case "pattern:":
			v.NumberPattern = value
		case "base:":
			v.NumberBase, _ = strconv.Atoi(value)
		case "", "#":
		default:
			panic("card: unexpected line " + line)
		}
	}
	for _, part := range parts[1:] {
		v.Entries = append(v.Entries, readEntry(part))
	}
	return v
}

func readEntry(text string) frontends.Entry {
	word, fields, _ := strings.Cut(text, "\n")
	e := frontends.Entry{Word: word, ASCII: word, Form: word}
	for line := range strings.Lines(fields) {
		switch field, value := cutField(line); field {
		case "ascii:":
			e.ASCII = value
		case "also:":
			e.Synonyms = append(e.Synonyms, value)
		case "kind:":
			e.Kind = value
		case "form:":
			e.Form = value
		case "means:":
			e.Meaning = value
		case "section:":
			e.Section = value
		case "prints:":
			e.Prints = append(e.Prints, strings.Fields(value)...)
		case ">":
			e.Example += value + "\n"
			e.Program += value + "\n"
		case "+":
			e.Example += value + "\n"
			e.Correction += value + "\n"
		case "+|":
			e.Correction += value + "\n"
		case "|":
			e.Program += value + "\n"
		case "", "#":
		default:
			panic("card: unexpected line " + line)
		}
	}
	return e
}

func cutField(line string) (field, value string) {
	field, value, _ = strings.Cut(strings.TrimSuffix(line, "\n"), " ")
	return field, value
}
