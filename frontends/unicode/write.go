package unicode

import (
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// The limits of a WRITE.
const (
	defaultTape   = 3
	lastTape      = 10
	maxColumns    = 5
	periodHeading = 18
)

// A form is a WRITE, sorted out.
type form struct {
	variables []*reference
	title     string
	headings  []string
	tape      int
}

func (s *scope) formOf(st *statement) form {
	f := form{variables: variablesOf(st.Write), tape: tapeOf(st.Write)}
	for _, item := range st.Write {
		switch {
		case item.Tape != nil:
			if tape, _ := strconv.Atoi(item.Tape.Digits); tape < 1 || tape > lastTape {
				s.errorf(item.Tape.Pos, "the Uniservos are numbered from 1 to %d", lastTape)
			}
		case item.Title.Value != "":
			if f.title != "" {
				s.errorf(item.Pos, "a WRITE has one title")
			}
			f.title = strings.TrimSpace(unquoted(item.Title))
		case item.Heading.Value != "":
			heading := strings.TrimSpace(unquoted(item.Heading))
			f.headings = append(f.headings, heading)
			if len(f.headings) > len(f.variables) {
				s.errorf(item.Pos, "there are more headings than variables; a title has double parentheses")
			} else if s.strict && len([]rune(heading)) > periodHeading {
				s.errorf(item.Pos, "a heading may have at most %d characters", periodHeading)
			}
		}
	}
	if n := len(f.variables); n < 1 || n > maxColumns {
		s.errorf(st.Pos, "a WRITE has from 1 to %d variables, not %d", maxColumns, n)
	}
	return f
}

// tapeOf returns the Uniservo that a WRITE uses.
func tapeOf(items []*item) int {
	tape := defaultTape
	for _, item := range items {
		if item.Tape != nil {
			tape, _ = strconv.Atoi(item.Tape.Digits)
		}
	}
	return tape
}

func variablesOf(items []*item) (variables []*reference) {
	for _, item := range items {
		if item.Variable != nil {
			variables = append(variables, item.Variable)
		}
	}
	return variables
}

// write records the present values if it is in the range of a VARY, and otherwise all
// the values that its variables have.
func (s *scope) write(st *statement) {
	f := s.formOf(st)
	write := &ir.Write{Pos: s.Pos, Tape: f.tape, Title: f.title, All: st.within == nil}
	outer := s.working
	defer func() { s.working = outer }()
	s.working = map[string]ir.Expr{}
	if write.All {
		write.Over = s.runOver(f.variables)
	}
	for i, r := range f.variables {
		column := ir.Column{Name: r.String(), Value: s.fetch(r)}
		if i < len(f.headings) {
			column.Heading = f.headings[i]
		}
		write.Columns = append(write.Columns, column)
	}
	s.Emit(write)
}

// runOver makes a working location for each variable that stands as a subscript or an argument.
func (s *scope) runOver(variables []*reference) (over []*ir.Var) {
	for _, r := range variables {
		if s.tableOf(r) == nil {
			continue
		}
		for _, name := range formalsOf(r) {
			if name != "" && s.working[name] == nil {
				v := s.namedVariable(name + "'")
				v.Symbol.Names = []string{name}
				s.working[name] = v
				over = append(over, v)
			}
		}
	}
	return over
}

func (s *scope) typeOut(list []*reference) {
	typed := &ir.TypeOut{Pos: s.Pos}
	for _, r := range list {
		typed.Columns = append(typed.Columns, ir.Column{Name: r.Name, Value: s.fetch(r)})
	}
	s.Emit(typed)
}
