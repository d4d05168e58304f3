package mark1

import (
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

var grammar = syntax.NewGrammar[instruction](kinds, participle.CaseInsensitive("Letter")).WithFree(numberToken)

// An instruction is one line. Every part is optional: a label may stand alone,
// and so may XY.
type instruction struct {
	Pos      lexer.Position
	Open     bool      `parser:"@'('?"`
	Label    *number   `parser:"@@?"`
	Prefixes []string  `parser:"@('*' | 'P' | 'X' | 'Y' | 'Z' | 'Q')*"`
	Equation *equation `parser:"( @@"`
	Jump     *jump     `parser:"| @@"`
	Halt     bool      `parser:"| @'H'"`
	More     bool      `parser:"| @'T' )?"`
	Close    *bracket  `parser:"@@?"`

	// Its place on the tape.
	atOnce bool    // it is within brackets
	order  int     // how many instructions come before it
	unread *number // the number of the data just before it, if it would label this line when left unread
}

type bracket struct {
	Pos  lexer.Position
	Sign string `parser:"@')'"`
}

// A jump is j3, or jn1 to the label that an index holds. The arrow is how the
// paper of 1958 prints the j.
type jump struct {
	Pos       lexer.Position
	Index     *name      `parser:"('j' | '→' | '->') ( (?= 'n') @@"`
	Label     *number    `parser:"| @@ )"`
	Condition *condition `parser:"(',' @@)?"`
}

type condition struct {
	X        *operand `parser:"@@"`
	Relation string   `parser:"@('≥' | '>=' | '>' | '=' | '≠' | '!=' | '/=' | '<>' | '<' | '≤' | '<=')"`
	Y        *operand `parser:"@@"`
}

var relations = map[string]ir.Rel{
	"≥": ir.Ge, ">=": ir.Ge, ">": ir.Gt, "=": ir.Eq, "≠": ir.Ne, "!=": ir.Ne, "/=": ir.Ne, "<>": ir.Ne,
	"<": ir.Lt, "≤": ir.Le, "<=": ir.Le,
}

// An equation without a target only prints. The paper of 1958 puts the star last.
type equation struct {
	Pos      lexer.Position
	Target   *name     `parser:"@@? '='"`
	X        *operand  `parser:"( @@"`
	Operator string    `parser:"  ( @('+' | '-' | '/' | 'x' | '⊗' | '×')"`
	Y        *operand  `parser:"    @@ )?"`
	Function *function `parser:"| @@"`
	Read     bool      `parser:"| @'I' )"`
	Star     bool      `parser:"@'*'?"`
}

var operators = map[string]string{"+": "+", "-": "-", "/": "/", "x": "*", "X": "*", "⊗": "*", "×": "*"}

type function struct {
	Pos       lexer.Position
	Number    *number    `parser:"( 'F' @@"`
	Letter    string     `parser:"| @('S' | 'R' | 'C' | 'E' | 'L' | 'A' | 'M') )"`
	Enclosed  bool       `parser:"( @'('"`
	Arguments []*operand `parser:"  @@ (',' @@)* ')' | @@ )"`
}

type operand struct {
	Pos      lexer.Position
	Sign     string  `parser:"@('+' | '-')?"`
	Name     *name   `parser:"( @@"`
	Constant *number `parser:"| @@ )"`
}

// A name is a variable v3, an index n3, or the variable vn3 that an index selects.
type name struct {
	Pos      lexer.Position
	Variable bool    `parser:"(?= 'v' | 'n') @'v'?"`
	Index    bool    `parser:"@'n'?"`
	Number   *number `parser:"@@"`
}

type number struct {
	Pos    lexer.Position
	Digits string `parser:"@Number"`
}

// value is infinite if the number is too large.
func (n *number) value() float64 {
	v, _ := strconv.ParseFloat(n.Digits, 64)
	return v
}

// whole is the value of a label or suffix. It is beyond every limit if that is
// not a whole number.
func (n *number) whole() int {
	if v, err := strconv.Atoi(n.Digits); err == nil {
		return v
	}
	return ir.Whole
}

func (n *name) isIndex() bool { return n != nil && !n.Variable }

// number returns the m of Fm, however the function was written.
func (f *function) number() int {
	if f.Number != nil {
		return f.Number.whole()
	}
	return functionLetters[strings.ToUpper(f.Letter)]
}

func (e *equation) operands() []*operand {
	switch {
	case e.Read:
		return nil
	case e.Function != nil:
		return e.Function.Arguments
	case e.Y == nil:
		return []*operand{e.X}
	}
	return []*operand{e.X, e.Y}
}

// operands returns the quantities that an instruction computes with or compares.
func (in *instruction) operands() []*operand {
	switch {
	case in.Equation != nil:
		return in.Equation.operands()
	case in.Jump != nil && in.Jump.Condition != nil:
		return []*operand{in.Jump.Condition.X, in.Jump.Condition.Y}
	}
	return nil
}

// quantities returns the names among the target and the operands.
func (in *instruction) quantities() []*name {
	var names []*name
	if in.Equation != nil && in.Equation.Target != nil {
		names = append(names, in.Equation.Target)
	}
	for _, o := range in.operands() {
		if o.Name != nil {
			names = append(names, o.Name)
		}
	}
	return names
}

// onIndices reports whether the instruction works in whole numbers.
func (in *instruction) onIndices() bool {
	names := in.quantities()
	return len(names) > 0 && names[0].isIndex()
}

// prefixes returns them in capitals, with any star that follows the equation.
func (in *instruction) prefixes() string {
	prefixes := strings.ToUpper(strings.Join(in.Prefixes, ""))
	if in.Equation != nil && in.Equation.Star && !strings.Contains(prefixes, "*") {
		prefixes += "*"
	}
	return prefixes
}

func (in *instruction) prints() bool { return strings.ContainsAny(in.prefixes(), "*P") }

// labels returns those that the instruction may bear.
func (in *instruction) labels() []*number {
	return slices.DeleteFunc([]*number{in.unread, in.Label}, func(n *number) bool { return n == nil })
}
