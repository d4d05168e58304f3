package autocode

import (
	"fmt"
	"strings"
)

// Tape returns the object tape, one byte to a frame. The evaluator has none.
func (p *Program) Tape() []byte { return p.tape }

// IR returns the text of the intermediate representation, or "" for a program
// that came from [Load].
func (p *Program) IR() string {
	if p.ir == nil {
		return ""
	}
	return p.ir.String()
}

// Assembly returns the text from which the tape was assembled, or "" if this
// program's tape was not made by [Compile].
func (p *Program) Assembly() string {
	if p.object == nil {
		return ""
	}
	return p.object.Assembly
}

// Listing returns the store map and the code, with addresses and source lines,
// or "" as [Program.Assembly] does. For UNICODE the manual's side-by-side listing
// comes first: each numbered line, and under it the words that it became.
func (p *Program) Listing() string {
	if p.object == nil {
		return ""
	}
	var b strings.Builder
	words := p.object.Words()
	for _, l := range p.record {
		fmt.Fprintf(&b, "%-12s %s\n", l.Number, l.Text)
		for _, word := range words[l.Pos] {
			fmt.Fprintf(&b, "%16s%s\n", "", word)
		}
	}
	if p.record != nil {
		b.WriteString("\n")
	}
	return b.String() + p.object.Listing()
}

// Source returns a UNICODE program with its corrections merged in and every line
// numbered, or "" for any other.
func (p *Program) Source() string {
	const blockette = 120
	var b strings.Builder
	for _, l := range p.record {
		line := fmt.Sprintf("%-12s %s", l.Number, l.Text)
		// Broken after an operation or AND, a sentence plainly runs on.
		for from := 14; len(line) > blockette; {
			i := strings.LastIndex(line[:blockette], " ")
			for i > from && (line[i-1] == ' ' || line[i+1] == ' ' || !strings.ContainsRune("+-*/,=D", rune(line[i-1]))) {
				i = strings.LastIndex(line[:i], " ")
			}
			if i <= from {
				break
			}
			b.WriteString(line[:i] + "\n")
			line = strings.Repeat(" ", from) + line[i:]
		}
		b.WriteString(line + "\n")
	}
	return b.String()
}
