package conformance

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/machines/online"
)

// A Case is a program and what is expected of it.
type Case struct {
	Name     string // with the folder that holds it
	Dialect  string
	Sections []string
	File     string // within the suite
	Line     int

	machines           []string // nil for all of them
	strict             bool
	resume             int                 // presses of Continue
	script             []string            // what the operator does, by the lines of the file
	relative, absolute float64             // the tolerance
	statesTolerance    bool                // so the numbers on a page need agree only within it
	parts              map[string][]string // by name; a name may come more than once
	lastLine           int                 // that is not empty
}

// A Suite is cases, and the sections that they are meant to cover.
type Suite struct {
	Cases    []*Case
	Sections []Section
}

// A Section is a part of a manual, or an order of a machine.
type Section struct{ Name, Title string }

// The parts of a case.
var (
	inputs       = []string{"source", "data", "corrections", "library", "script"}
	expectations = []string{"values", "page", "error", "warning", "fault", "store"}
)

// Dialects returns those in which a case can be written.
func Dialects() []string {
	return slices.Concat(autocode.Dialects(), []string{assembly}, online.Systems())
}

// among returns an error, with the choices, unless a name is one of them.
func among(kind, name string, choices []string) error {
	if slices.Contains(choices, name) {
		return nil
	}
	return fmt.Errorf("there is no %s %q; choose from %s%s", kind, name, strings.Join(choices, ", "), source.DidYouMean(name, choices))
}

func (c *Case) has(part string) bool    { return c.parts[part] != nil }
func (c *Case) part(name string) string { return strings.Join(c.parts[name], "") }

// expects reports whether the case says what should happen.
func (c *Case) expects() bool { return slices.ContainsFunc(expectations, c.has) }

func parseValues(text string) (values []float64, err error) {
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ", ", " ")) {
		v, err := strconv.ParseFloat(strings.TrimSuffix(word, ","), 64)
		if err != nil || math.IsInf(v, 0) || math.IsNaN(v) {
			return nil, fmt.Errorf("%q is not a number such as -1.5 or 2e-3", word)
		}
		values = append(values, v)
	}
	return values, nil
}

// Machines returns those that the case is for.
func (c *Case) Machines() []string {
	if c.isConsole() {
		return []string{console}
	}
	if c.machines == nil {
		return autocode.Machines()
	}
	return c.machines
}

// lastMachine is the evaluator, unless the case names its own.
func (c *Case) lastMachine() string {
	choices := c.Machines()
	return choices[len(choices)-1]
}

// files returns each part of one name as a file: "source", "source 2" and so on.
func (c *Case) files(part string) []autocode.File {
	var files []autocode.File
	for i, text := range c.parts[part] {
		name := part
		if i > 0 {
			name = fmt.Sprintf("%s %d", part, i+1)
		}
		files = append(files, autocode.File{Name: name, Data: []byte(text)})
	}
	return files
}
