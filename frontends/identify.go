package frontends

import (
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// Identify returns the dialect that a file's extension names, or else the one that
// [Guess] finds from its text, or else nil.
func Identify(f *source.File, dialects []*Dialect) *Dialect {
	if d := ByEnding(f.Name, dialects); d != nil {
		return d
	}
	d, _ := Guess(Input{Program: []*source.File{f}}, dialects)
	return d
}

// ByEnding returns the dialect that the extension of a file's name stands for, or nil.
func ByEnding(name string, dialects []*Dialect) *Dialect {
	for _, d := range dialects {
		if strings.EqualFold(filepath.Ext(name), d.Ending) {
			return d
		}
	}
	return nil
}

// Guess finds a program's dialect from its text: the one in which it compiles, or else the
// one that it fits best. It returns nil for a text that seems to be no such program at all.
// Where it compiles in several, one that recognises the first tape is preferred, and then the earliest.
func Guess(in Input, dialects []*Dialect) (d *Dialect, compiles bool) {
	d, program, _ := GuessAndCompile(in, dialects)
	return d, program != nil
}

// GuessAndCompile is [Guess], but keeps what the dialect's Compile returned when not strict.
// If the text compiles in no dialect, there is no program and there are no diagnostics.
func GuessAndCompile(in Input, dialects []*Dialect) (*Dialect, *ir.Program, source.Diagnostics) {
	first := in.Program[0]
	if len(first.Text) > source.MaxSize {
		return nil, nil, nil // a tape or an assembly text may be longer than any program
	}
	lines := statementLines(first)
	if len(lines) == 0 && len(in.Program) == 1 {
		return nil, nil, nil // numbers alone might pass for labels, or for machine orders
	}
	for d := range likeliestFirst(first, dialects) {
		program, warnings, err := tryCompile(d, in)
		if err == nil && !warnings.HasErrors() {
			return d, program, warnings
		}
	}
	return bestFit(first, lines, dialects), nil, nil
}

// likeliestFirst yields the dialects that recognise a text, and then the others. Each is
// asked only in its turn, since it must build its grammar to answer.
func likeliestFirst(f *source.File, dialects []*Dialect) iter.Seq[*Dialect] {
	return func(yield func(*Dialect) bool) {
		var others []*Dialect
		for _, d := range dialects {
			if !d.Recognise(f) {
				others = append(others, d)
			} else if !yield(d) {
				return
			}
		}
		slices.Values(others)(yield)
	}
}

func tryCompile(d *Dialect, in Input) (p *ir.Program, said source.Diagnostics, err error) {
	defer ir.Recover(&err)
	in.Tentative = true
	p, said = d.Compile(in, false)
	return p, said, nil
}

// A fit is the evidence that a faulty text is in a dialect.
type fit struct {
	dialect    *Dialect
	landmarks  int // lines that are typical of it
	statements int // those, and the lines that any dialect might have
}

// bestFit counts landmarks and not errors, since one error can swallow a whole program in a
// dialect whose statements run on over lines. A tie goes to the last, which is the plainest.
func bestFit(f *source.File, lines []string, dialects []*Dialect) *Dialect {
	var best fit
	for _, d := range dialects {
		if d.Landmark == nil {
			if d.Recognise(f) {
				return d
			}
			continue
		}
		if this := weigh(d, lines); this.landmarks >= best.landmarks {
			best = this
		}
	}
	if best.statements == 0 {
		return nil
	}
	share := float64(best.statements) / float64(len(lines))
	switch {
	case best.landmarks > 0 && share >= convincingShare:
		return best.dialect
	case source.Seems(f) != "":
		return nil
	case best.landmarks > 0 && share >= possibleShare, share >= convincingShare:
		return best.dialect
	}
	return nil
}

// Other languages have equations too, so most lines must be statements to overrule the marks
// of one. Fewer will do where there is no other explanation.
const (
	convincingShare = 2.0 / 3
	possibleShare   = 1.0 / 4
)

// anyDialect matches an equation or an order to print, however it is written.
var anyDialect = lazy.Pattern(`(?i)^[\d.)\s]*([\pL][\pL\d_']{0,11} *([(\[|][^=]{1,12})?[-+*/:]?[=≈]|print\b)`)

func weigh(d *Dialect, lines []string) fit {
	f := fit{dialect: d}
	for _, line := range lines {
		if d.Landmark(line) {
			f.landmarks++
			f.statements++
		} else if anyDialect().MatchString(line) {
			f.statements++
		}
	}
	return f
}

// noEvidence matches a line that is blank, a comment, or data.
var noEvidence = lazy.Pattern(`^(#|//|;|([-+.,;·\d\s]|\d[eE][-+]?\d)*$)`)

// statementLines returns the first lines of a text that might be statements, trimmed.
func statementLines(f *source.File) (lines []string) {
	const enough = 1000 // lines, and bytes of each
	for line := range strings.Lines(f.Text) {
		line = strings.TrimSpace(line)
		line = line[:min(len(line), enough)]
		if !noEvidence().MatchString(line) {
			lines = append(lines, line)
		}
		if len(lines) == enough {
			break
		}
	}
	return lines
}
