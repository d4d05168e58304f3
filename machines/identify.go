package machines

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines/internal/lazy"
)

// Models are the kinds of computer that a tape or a text might be for.
type Models []*Model

// OfObjectTape returns the first model that can read an object tape. If none can, the error
// is the likeliest complaint: that of a model which knows the tape for its own, and read furthest.
func (models Models) OfObjectTape(tape []byte) (*Model, error) {
	if owner := models.Recognising(tape); owner != nil {
		models = Models{owner}
	}
	var likeliest *TapeError
	for _, m := range models {
		_, err := m.Read(tape)
		if err == nil {
			return m, nil
		}
		bad, ok := errors.AsType[*TapeError](err)
		if !ok {
			return nil, err
		}
		if likeliest == nil || bad.likelierThan(likeliest) {
			likeliest = bad
		}
	}
	return nil, likeliest
}

// Recognising returns the model that is sure that a tape is its own, or nil.
func (models Models) Recognising(tape []byte) *Model {
	for _, m := range models {
		if m.Recognises != nil && m.Recognises(tape) {
			return m
		}
	}
	return nil
}

func (e *TapeError) likelierThan(other *TapeError) bool {
	if e.Foreign != other.Foreign {
		return other.Foreign
	}
	return e.Frame > other.Frame
}

// OfTextTape returns the model whose character code has just enough holes for a tape,
// or failing that the one with most.
func (models Models) OfTextTape(tape []byte) *Model {
	byHoles := slices.SortedStableFunc(slices.Values(models), func(a, b *Model) int { return a.TextHoles - b.TextHoles })
	for _, m := range byHoles {
		if !slices.ContainsFunc(tape, func(frame byte) bool { return frame>>m.TextHoles != 0 }) {
			return m
		}
	}
	return byHoles[len(byHoles)-1]
}

var onlyNumbers = lazy.Pattern(`^[-+.,\s]*\d[-+.,\d\s]*([eE][-+]?\d[-+.,\d\s]*)*$`)

// IsNumbers reports whether a text is numbers and nothing else.
func IsNumbers(text string) bool { return onlyNumbers().MatchString(text) }

// OfNumberTape returns the first model in whose code a tape is all numbers, or nil. If exact
// is set, the tape must also be just what that model's punch would give.
func (models Models) OfNumberTape(tape []byte, exact bool) *Model {
	frames := bytes.Trim(tape, "\x00")
	for _, m := range models {
		text := m.ReadText(frames)
		if !IsNumbers(text) {
			continue
		}
		again, _ := m.PunchText(text)
		if !exact || bytes.Equal(bytes.Trim(again, "\x00"), frames) {
			return m
		}
	}
	return nil
}

// NamedIn returns the name in the .machine line of an assembly text, or "".
func (models Models) NamedIn(text string) string {
	for line := range strings.Lines(text) {
		for _, m := range models {
			words := strings.Fields(m.StripComment(line))
			if len(words) == 2 && words[0] == ".machine" {
				return strings.ToLower(words[1])
			}
		}
	}
	return ""
}

// OfAssembly returns the name of the machine whose assembly a text seems to be, or "". That is
// the one in its .machine line, or else the one whose assembler has fewest complaints; a tie
// goes to the preferred name or to none. It is sure if there is such a line, or no complaint.
func (models Models) OfAssembly(text, preferred string) (name string, sure bool) {
	if name := models.NamedIn(text); name != "" {
		return name, true
	}
	// Only a program that makes assembly writes more, and that writes a .machine line.
	const longest = 256 << 10 // bytes
	if len(text) > longest {
		return "", false
	}
	fewest := math.MaxInt
	for _, m := range models {
		complaints, fits := m.tryAssembly(text)
		switch {
		case !fits || complaints > fewest:
		case complaints < fewest || m.Name == preferred:
			name, fewest = m.Name, complaints
		case name != preferred:
			name = ""
		}
	}
	return name, fewest == 0
}

// tryAssembly counts the errors in a text. It fits if it has at least three items for each.
func (m *Model) tryAssembly(text string) (complaints int, fits bool) {
	items, stops := 0, false
	for line := range strings.Lines(text) {
		item := strings.Join(strings.Fields(m.StripComment(line)), " ")
		if item != "" {
			items++
			stops = stops || item == m.StopInFigures
		}
	}
	if IsNumbers(text) && !stops {
		return 0, false // any assembler takes numbers, but they are more likely data
	}
	assembly, err := m.Assemble("", text)
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		complaints = len(joined.Unwrap())
		return complaints, 3*complaints <= items
	}
	return 0, err == nil && len(assembly.Image.Core) > 0
}

// Names returns the models' names.
func (models Models) Names() []string {
	var names []string
	for _, m := range models {
		names = append(names, m.Name)
	}
	return names
}

// Choice lists the names for a message, with a word such as "or" before the last.
func (models Models) Choice(word string) string {
	names := models.Names()
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " " + word + " " + names[last]
}
