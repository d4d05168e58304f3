package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
	"github.com/xrash/smetrics"

	"github.com/autocode/autocode/frontends/source"
)

// A Report gathers errors and warnings, up to [source.MaxErrors] of each. The
// zero Report is empty.
type Report struct {
	Tentative bool // nobody will read the errors, so the first fills the report

	list                source.Diagnostics
	errors, warnings    int
	statements, symbols int
}

// Admit counts a statement. If it is one too many, that is the last error: the
// report is full, and the rest of the program need not be read.
func (r *Report) Admit(at lexer.Position) bool {
	if r.statements == source.MaxStatements {
		r.Errorf(at, "a program may have at most %d statements; is this the right file?", source.MaxStatements)
	}
	r.statements++
	return r.statements <= source.MaxStatements
}

// Weigh counts a statement's symbols, as Admit does statements. One that is too long
// in itself is left to the [Grammar] to refuse.
func (r *Report) Weigh(tokens []lexer.Token) bool {
	n := min(len(tokens), source.MaxSymbols)
	if n > 0 && r.symbols+n > source.MaxProgram {
		r.Errorf(tokens[0].Pos, "a program may have at most %d symbols; is this the right file?", source.MaxProgram)
	}
	r.symbols += n
	return r.symbols <= source.MaxProgram
}

// Errorf adds an error.
func (r *Report) Errorf(at lexer.Position, format string, args ...any) {
	if !r.Full() {
		r.errors++
		r.list = append(r.list, source.Diagnostic{Pos: At(at), Message: fmt.Sprintf(format, args...)})
	}
}

// Warnf adds a warning.
func (r *Report) Warnf(at lexer.Position, format string, args ...any) {
	if r.warnings < source.MaxErrors {
		r.warnings++
		r.list = append(r.list, source.Diagnostic{Pos: At(at), Warning: true, Message: fmt.Sprintf(format, args...)})
	}
}

// Failed reports whether there has been an error.
func (r *Report) Failed() bool { return r.errors > 0 }

// Full reports whether there are so many errors, or so much program, that it is no use going on.
func (r *Report) Full() bool {
	guessIsWrong := r.Tentative && r.Failed()
	return r.errors > source.MaxErrors || r.tooLong() || guessIsWrong
}

func (r *Report) tooLong() bool {
	return r.statements > source.MaxStatements || r.symbols > source.MaxProgram
}

// Diagnostics returns the report in the order of the text, with source lines.
func (r *Report) Diagnostics(files ...*source.File) source.Diagnostics {
	d := source.Locate(r.list, files...)
	if r.errors > source.MaxErrors {
		for d[len(d)-1].Warning {
			d = d[:len(d)-1]
		}
		d[len(d)-1].Message = fmt.Sprintf("more than %d errors; mend those above, or see that the dialect is the right one", source.MaxErrors)
	}
	return d
}

// Nearest returns the name of which word is most likely a misspelling, or "" if
// none is close. Letter case does not count.
func Nearest(word string, names []string) string {
	best := ""
	tooMany := (len(word)+1)/3 + 1 // slips: one is allowed in about every three letters
	for _, name := range names {
		if len(word) >= len(name)+tooMany || len(name) >= len(word)+tooMany {
			continue // their lengths alone are too far apart
		}
		if n := slips(strings.ToLower(word), strings.ToLower(name)); n < tooMany {
			best = name
			tooMany = n
		}
	}
	return best
}

// slips counts the letters added, dropped or changed between two words. Having
// the right letters in the wrong order is one slip.
func slips(a, b string) int {
	n := smetrics.WagnerFischer(a, b, 1, 1, 1)
	if slices.Equal(slices.Sorted(slices.Values([]byte(a))), slices.Sorted(slices.Values([]byte(b)))) {
		return min(n, 1)
	}
	return n
}

// Excerpt shortens a piece of the user's text for quoting in a message.
func Excerpt(text string) string {
	const room = 24
	if runes := []rune(text); len(runes) > room {
		return string(runes[:room]) + "..."
	}
	return text
}
