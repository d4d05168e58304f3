package ir

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The levels of precedence, from the loosest. Operators that are written like
// calls have operandLevel.
const (
	sumLevel = iota
	productLevel
	signLevel
	powerLevel
	operandLevel
)

// A typeClass is a set of the two kinds of type.
type typeClass int

const (
	reals typeClass = 1 << iota
	integers
	numbers = reals | integers
)

// operators is what the printer, the parser and the verifier know of each OpKind.
var operators = [...]struct {
	spelling        string
	level, operands int
	takes, gives    typeClass // of X and of the result; to give numbers is to give the kind of X
}{
	Add:   {"+", sumLevel, 2, numbers, numbers},
	Sub:   {"-", sumLevel, 2, numbers, numbers},
	Mul:   {"*", productLevel, 2, numbers, numbers},
	Div:   {"/", productLevel, 2, reals, reals},
	Pow:   {"^", powerLevel, 2, reals, reals},
	Neg:   {"-", signLevel, 1, numbers, numbers},
	Abs:   {"abs", operandLevel, 1, reals, reals},
	Float: {"float", operandLevel, 1, integers, reals},
	Floor: {"floor", operandLevel, 1, reals, integers},
	Wrap:  {"wrap", operandLevel, 1, integers, integers},
	High:  {"high", operandLevel, 2, integers, integers},
	Low:   {"low", operandLevel, 2, integers, integers},
}

const checkWord = "check"

var relations = [...]string{Eq: "==", Ne: "!=", Lt: "<", Ge: ">=", Gt: ">", Le: "<="}

// operatorSpelt returns the operator with a spelling; for "-" that is Sub.
func operatorSpelt(spelling string) (OpKind, bool) {
	for kind := range operators {
		if operators[kind].spelling == spelling {
			return OpKind(kind), true
		}
	}
	return 0, false
}

// String returns the text form of p. If p passes [Verify], [Parse] makes the
// same program from it, but for the positions of constants.
func (p *Program) String() string {
	var w printer
	w.put("ir ", version, "\n")
	if p.PostMortem != "" {
		w.put("postmortem ", p.PostMortem, "\n")
	}
	if p.Machine != "" {
		w.put("machine ", strconv.Quote(p.Machine), "\n")
	}
	for _, v := range p.Vars {
		w.global(v)
	}
	for _, r := range p.Routines {
		w.put("\n")
		w.routine(r)
	}
	for _, text := range p.Data {
		w.line(text.Pos, func() { w.put("data ", strconv.Quote(text.Text)) })
	}
	for _, c := range p.Comments {
		w.line(c.Pos, func() { w.comment(c) })
	}
	return w.String()
}

// Format returns the text form of e.
func Format(e Expr) string {
	var w printer
	w.put(e)
	return w.String()
}

// FormatStmt returns the text form of s: one line, without its position.
func FormatStmt(s Stmt) string {
	var w printer
	w.statement(s)
	return w.String()
}

type printer struct {
	strings.Builder
	file  string // what the last file line named
	named bool   // there has been one
}

// put writes strings, integers, types, expressions and lists of expressions.
func (w *printer) put(parts ...any) {
	for _, part := range parts {
		switch part := part.(type) {
		case string:
			w.WriteString(part)
		case int:
			w.WriteString(strconv.Itoa(part))
		case Type:
			w.WriteString(formatType(part))
		case Expr:
			w.expr(part, sumLevel)
		case []Expr:
			for i, e := range part {
				w.put(comma(i), e)
			}
		default:
			w.WriteString("?")
		}
	}
}

// comma returns what goes before item i of a list.
func comma(i int) string {
	if i == 0 {
		return ""
	}
	return ", "
}

func formatType(t Type) string {
	if !t.Int {
		return "real"
	}
	return fmt.Sprintf("int %d..%d", t.Min, t.Max)
}

func isChar(e Expr) bool {
	_, ok := e.(*Char)
	return ok
}

func (w *printer) global(v *Var) {
	w.put("var ", v.Name)
	if v.Len > 0 {
		w.put("[", v.First, "..", v.First+v.Len-1, "]")
	}
	// Only its contents tell a Character from any other integer of that range.
	if v.Type == Character && slices.ContainsFunc(v.Init, isChar) {
		w.put(" char")
	} else {
		w.put(" ", v.Type)
	}
	if v.Sparse {
		w.put(" sparse")
	}
	if v.Drum != nil {
		w.drum(v.Drum)
	}
	if v.In != nil {
		w.put(" in ", v.In.Name, "[", v.Offset, "]")
	}
	if v.Place != "" {
		w.put(" at ", strconv.Quote(v.Place))
	}
	w.clauses(v)
	before := " = "
	for row := range slices.Chunk(v.Init, 10) {
		w.put(before, row)
		before = ",\n  "
	}
	w.put("\n")
}

func (w *printer) drum(d *Drum) {
	w.put(" drum")
	if d.Place != "" {
		w.put(" by ", d.Place)
	}
	if d.Crowded != "" {
		w.put(" or ", d.Crowded)
	}
}

func (w *printer) routine(r *Routine) {
	w.line(r.Pos, func() {
		if r.Primitive {
			w.put("primitive ", r.Name, "(")
		} else {
			w.put("routine ", r.Name, "(")
		}
		for i, v := range r.Params {
			w.put(comma(i))
			w.local(v)
		}
		w.put(")")
		if r.Result != nil {
			w.put(" ", *r.Result)
		}
		before := " is "
		for _, a := range r.Attributes {
			w.put(before, string(a))
			before = ", "
		}
	})
	if r.Primitive {
		return
	}
	for _, v := range r.Locals {
		w.put("  local ")
		w.local(v)
		w.put("\n")
	}
	for _, s := range r.Body {
		w.line(s.Position(), func() {
			if _, ok := s.(*Label); !ok {
				w.put("  ")
			}
			w.statement(s)
		})
	}
	w.put("end\n")
}

// line writes a line with its source position, after a file line if it needs one.
func (w *printer) line(pos Pos, write func()) {
	placed := pos != Pos{}
	if placed && (!w.named || pos.File != w.file) {
		w.file = pos.File
		w.named = true
		w.put("file ", strconv.Quote(pos.File), "\n")
	}
	write()
	if placed {
		w.put("  @", pos.Line, ":", pos.Col)
	}
	w.put("\n")
}

func (w *printer) statement(s Stmt) {
	switch s := s.(type) {
	case *Label:
		if s.Chapter {
			w.put("chapter ", s.Name)
		} else {
			w.put(s.Name, ":")
		}
		if s.Symbol != nil {
			w.names(s.Symbol.Names)
		}
	case *Code:
		w.put("code ", strconv.Quote(s.Order))
		for _, a := range s.Addresses() {
			if a.Operand != nil {
				w.put(", ", a.Operand)
			} else {
				w.put(" goto ", a.Label)
			}
		}
	case *Assign:
		if s.Rounded {
			w.put("rounded ")
		}
		w.put(s.Target, " = ", s.Value)
	case *Goto:
		w.put("goto ", s.Label)
	case *If:
		w.put("if ", s.X, " ", relations[s.Rel], " ", s.Y, " goto ", s.Label)
	case *Switch:
		w.put("switch ", s.X, ":")
		before := " "
		for _, c := range s.Cases {
			w.put(before, c.Value, " ", c.Label)
			before = ", "
		}
	case *Do:
		w.put("do ", s.Call)
	case *Return:
		w.put("return")
		if s.Value != nil {
			w.put(" ", s.Value)
		}
	case *Stop:
		w.put("stop")
	case *Fault:
		w.put("fault ", s.Cause.Name())
	case *Text:
		w.put("text ", strconv.Quote(s.Text))
	case *Print:
		w.put("print ", s.Format, "(", s.Args, ")")
	case *Loop:
		w.put("loop ", s.Name, ": ")
		for i, c := range s.Counters {
			w.put(comma(i), c.Var, " from ", c.From, " by ", c.By, " to ", c.To)
			if c.Exact {
				w.put(" exact")
			}
		}
	case *Repeat:
		w.put("repeat ", s.Name)
	case *Step:
		w.put("step ", s.T, " by ", s.H)
	case *Rate:
		w.put("rate ", s.Target, " = ", s.Value)
	case *Advance:
		w.put("advance")
	case *Mark:
		w.put("mark ", s.Number)
	case phrase:
		s.write(w)
	default:
		panic(Unexpected(s))
	}
}

// expr writes e, in parentheses if it binds more loosely than the given level.
func (w *printer) expr(e Expr, level int) {
	if levelOf(e) < level {
		w.put("(", e, ")")
		return
	}
	switch e := e.(type) {
	case *Const:
		w.put(formatConst(e))
	case *Char:
		w.put(strconv.QuoteRune(e.Rune))
	case *Var:
		w.put(e.Name)
	case *Elem:
		w.put(e.Array.Name, "[", e.Index, "]")
	case *Entry:
		w.put(e.Table.Name, "{", e.Args, "}")
	case *Check:
		w.put(checkWord, "(", e.X, ", ", e.Min, ", ", e.Max, ", ", e.Cause.Name(), ")")
	case *Call:
		w.put(e.Name, "(", e.Args, ")")
	case *Op:
		w.op(e)
	default:
		panic(Unexpected(e))
	}
}

func (w *printer) op(e *Op) {
	switch op := operators[e.Kind]; op.level {
	case operandLevel:
		w.put(op.spelling, "(", Operands(e), ")")
	case signLevel:
		if _, ok := e.X.(*Const); ok {
			w.put("-(", e.X, ")") // a bare sign would become part of the constant
			return
		}
		w.put("-")
		w.expr(e.X, powerLevel)
	case powerLevel:
		w.expr(e.X, operandLevel)
		w.put(" ^ ")
		w.expr(e.Y, signLevel)
	default:
		w.expr(e.X, op.level)
		w.put(" ", op.spelling, " ")
		w.expr(e.Y, op.level+1)
	}
}

func levelOf(e Expr) int {
	switch e := e.(type) {
	case *Op:
		return operators[e.Kind].level
	case *Const:
		if e.Value < 0 || !e.Int && math.Signbit(e.Value) {
			return signLevel
		}
	}
	return operandLevel
}

func formatConst(c *Const) string {
	if c.Int {
		return strconv.FormatInt(int64(c.Value), 10)
	}
	const writtenInFull = 1e15 // beyond this, a whole number reads better with an exponent
	if c.Value == math.Trunc(c.Value) && math.Abs(c.Value) < writtenInFull {
		return strconv.FormatFloat(c.Value, 'f', 1, 64)
	}
	return strconv.FormatFloat(c.Value, 'g', -1, 64)
}

// local writes the declaration of a parameter or a local variable.
func (w *printer) local(v *Var) {
	w.put(v.Name, " ", v.Type)
	if v.Extended {
		w.put(" extended")
	}
	w.clauses(v)
}
