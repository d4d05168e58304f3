package unicode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// The manual's introduction promises machine language among the sentences, but gives no form
// for it. This one is reconstructed from appendix F, where an instruction is written as two
// letters and its fields: TPuv becomes the sentence TP X, Q.

// orderMachine is the one machine that can run a program with such sentences.
const orderMachine = "1103a"

// repertoire gives the fields of each operation of appendix F, a letter to a field:
//
//	r  an address that it reads      j  an octal digit that chooses among its meanings
//	w  an address that it writes     k  a number of places to shift
//	s  a sentence to jump to         n  a number of times to repeat
var repertoire = map[string]string{
	"TP": "rw", "TM": "rw", "TN": "rw", "TU": "rw", "TV": "rw", "LT": "jkw",
	"RA": "wr", "RS": "wr", "AT": "rw", "ST": "rw", "MP": "rr", "MA": "rr", "DV": "rw", "SF": "rw",
	"SP": "rk", "SA": "rk", "SN": "rk", "SS": "rk", "LA": "wk", "LQ": "wk",
	"CC": "wr", "QT": "rw", "QA": "rw", "QS": "rw",
	"RJ": "ws", "IJ": "ws", "TJ": "rs", "EJ": "rs", "QJ": "ss", "SJ": "ss", "ZJ": "ss",
	"MJ": "js", "MS": "js", "PS": "", "RP": "jns",
	"FA": "rr", "FS": "rr", "FM": "rr", "FD": "rr", "FP": "rr", "FI": "rr", "UP": "ww", "NP": "wr", "FR": "j",
	"PR": "r", "PU": "jr", "EF": "r", "ER": "jw", "EW": "jr",
}

// A count is one of the fields j, k and n.
type count struct {
	most   int
	weight int // of a unit of it, within its address
}

var countFields = map[byte]count{'j': {most: 7, weight: 0o10000}, 'k': {most: 127, weight: 1}, 'n': {most: 0o7777, weight: 1}}

var orderGrammar = syntax.NewGrammar[order](tokenKinds)

// An order is an operation and its fields, such as EJ X(2), 7.
type order struct {
	Pos       lexer.Position
	Operation string   `parser:"@Name"`
	Fields    []*field `parser:"(@@ (','? @@)*)?"`
}

type field struct {
	Pos       lexer.Position
	Sentence  *number    `parser:"  'SENTENCE' @@"`
	Sign      string     `parser:"| @('+' | '-')?"`
	Number    *number    `parser:"  @@"`
	Bracketed *reference `parser:"| '(' @@ ')'"` // a variable, even if it is called A or Q
	Name      *reference `parser:"| @@"`
}

// isOrder reports whether a sentence is in machine language. An equation may start with
// the same letters, since they are not words of the language.
func isOrder(tokens []lexer.Token) bool {
	_, known := repertoire[tokens[0].Value]
	return known && !slices.ContainsFunc(tokens, func(t lexer.Token) bool { return t.Value == "=" })
}

// parseOrder returns nil if it has reported an error.
func (c *compilation) parseOrder(tokens []lexer.Token) *sentence {
	operation := tokens[0]
	o, mismatch := orderGrammar.Parse(tokens)
	if mismatch != nil || len(o.Fields) != len(repertoire[operation.Value]) {
		c.damage(operation.Pos, "this machine order is written %s", formOfOrder(operation.Value))
		return nil
	}
	return &sentence{Pos: o.Pos, order: o}
}

func formOfOrder(operation string) string {
	words := map[rune]string{'r': "address", 'w': "address", 's': "line number", 'j': "j", 'k': "places", 'n': "times"}
	var fields []string
	for _, kind := range repertoire[operation] {
		fields = append(fields, words[kind])
	}
	return strings.TrimSpace(operation + " " + strings.Join(fields, ", "))
}

// kind returns the letter of the repertoire for field i.
func (o *order) kind(i int) byte { return repertoire[o.Operation][i] }

// isCount reports whether there is a field i, and it is j, k or n.
func (o *order) isCount(i int) bool { return i < len(o.Fields) && countFields[o.kind(i)].most > 0 }

// lineNumber returns the one that field i names, or nil. SENTENCE may be left out of a jump.
func (o *order) lineNumber(i int) *number {
	if f := o.Fields[i]; o.kind(i) == 's' && f.Number != nil && f.Sign == "" {
		return f.Number
	}
	return o.Fields[i].Sentence
}

// sentences returns the line numbers that an order names. The order may be nil.
func (o *order) sentences() (numbers []*number) {
	for i := 0; o != nil && i < len(o.Fields); i++ {
		if n := o.lineNumber(i); n != nil {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

// stores returns the variables to which an order gives values. The order may be nil.
func (o *order) stores() (targets []*reference) {
	for i := 0; o != nil && i < len(o.Fields); i++ {
		if r := o.Fields[i].variable(); r != nil && o.kind(i) == 'w' {
			targets = append(targets, r)
		}
	}
	return targets
}

func (f *field) isBareName() bool { return f.Name != nil && f.Name.Args == nil }

func (f *field) isRegister() bool {
	return f.isBareName() && (f.Name.Name == "A" || f.Name.Name == "Q")
}

var octalConstant = lazy.Pattern(`^[0-7]+B$`)

func (f *field) isOctal() bool {
	return f.isBareName() && octalConstant().MatchString(f.Name.Name)
}

// variable returns the one that a field names, or nil.
func (f *field) variable() *reference {
	if f.Name == nil || f.isRegister() || f.isOctal() {
		return f.Bracketed
	}
	return f.Name
}

// machineOrder writes an order in the machine's assembly language, with a star for each address of the program's.
func (s *scope) machineOrder(o *order) {
	s.out.Machine = orderMachine
	var parts []string
	var addresses []ir.Address
	number := 0 // j, with any k or n that shares its address
	for i, f := range o.Fields {
		switch {
		case o.isCount(i):
			c := countFields[o.kind(i)]
			number += s.count(f, c.most) * c.weight
			if !o.isCount(i + 1) {
				parts = append(parts, fmt.Sprintf("%05o", number))
			}
		case f.isRegister() && o.kind(i) != 's':
			s.warnOfRegister(f.Name)
			parts = append(parts, f.Name.Name)
		default:
			parts = append(parts, "*")
			addresses = append(addresses, s.address(o, i))
		}
	}
	if o.Operation == "PR" || o.Operation == "EF" {
		parts = slices.Insert(parts, 0, "0") // they have no u address
	}
	code := &ir.Code{Pos: s.Pos, Order: strings.Join(slices.Insert(parts, 0, o.Operation), " ")}
	if len(addresses) > 0 {
		code.Operand, code.Label = addresses[0].Operand, addresses[0].Label
	}
	if len(addresses) > 1 {
		code.Second = &addresses[1]
	}
	s.Emit(code)
}

func (s *scope) count(f *field, most int) int {
	n := -1
	if f.Number != nil && f.Sign == "" {
		if whole, err := strconv.Atoi(f.Number.Digits); err == nil {
			n = whole
		}
	}
	if n < 0 || n > most {
		s.errorf(f.Pos, "this part of a machine order is a whole number from 0 to %d", most)
		return 0
	}
	return n
}

// warnOfRegister is for a program that also has a variable called A or Q. Once is enough.
func (s *scope) warnOfRegister(r *reference) {
	if s.registersChecked[r.Name] {
		return
	}
	if s.registersChecked == nil {
		s.registersChecked = map[string]bool{}
	}
	s.registersChecked[r.Name] = true
	if s.own[r.Name] || s.unit.mentions(r.Name) {
		s.Warnf(r.Pos, "in a machine order %s is the register; write (%[1]s) for the variable", r.Name)
	}
}

// mentions reports whether the unit's sentences, machine orders aside, have a single-valued variable.
func (u *unit) mentions(variable string) bool {
	found := false
	note := func(r *reference) bool {
		found = found || r.Name == variable && r.Args == nil
		return true
	}
	for _, st := range u.sentences() {
		st.walk(note)
		for _, r := range st.stores() {
			note(r)
		}
		if st.Vary != nil && slices.ContainsFunc(st.Vary.Modify, func(m *modify) bool { return m.Name.Value == variable }) {
			return true
		}
	}
	return found
}

// address returns the sentence, the variable or the constant that field i names.
func (s *scope) address(o *order, i int) ir.Address {
	f, kind := o.Fields[i], o.kind(i)
	switch {
	case o.lineNumber(i) != nil:
		return ir.Address{Label: label(o.lineNumber(i).Digits)}
	case kind == 's':
		s.errorf(f.Pos, "%s jumps here, so this must be a line number", o.Operation)
	case f.variable() != nil:
		return ir.Address{Operand: s.addressed(f.variable(), kind == 'w')}
	case kind == 'w':
		s.errorf(f.Pos, "%s stores here, so this cannot be a constant; write a variable, A, Q, or SENTENCE and a line number", o.Operation)
	case f.isOctal():
		return ir.Address{Operand: s.octal(f.Name)}
	default:
		return ir.Address{Operand: s.prefixed([]string{f.Sign}, s.constant(f.Number))}
	}
	return ir.Address{Operand: ir.RealConst(0)}
}

func (s *scope) octal(r *reference) ir.Expr {
	n, err := strconv.ParseUint(strings.TrimSuffix(r.Name, "B"), 8, 24)
	if err != nil {
		s.errorf(r.Pos, "an octal constant has at most eight digits; shift it to make a longer one")
		n = 0
	}
	return &ir.Const{Pos: syntax.At(r.Pos), Value: float64(n), Int: true}
}

// addressed returns a scalar, or an element with constant subscripts: working out any
// others would disturb the registers.
func (s *scope) addressed(r *reference, stored bool) ir.Expr {
	var place ir.Expr = ir.RealConst(0)
	if r.Args == nil {
		place = s.scalar(r.Name, r.Pos)
	} else if t := s.dimensioned(r); t != nil && s.hasAddress(t, r) {
		place = s.element(t, r)
	}
	if v := ir.VariableOf(place); v != nil && stored {
		s.given[holder(v)] = true
	} else if v != nil {
		s.read(v, r.Pos)
	}
	return place
}

func (s *scope) hasAddress(t *table, r *reference) bool {
	varying := slices.ContainsFunc(r.Args, func(e *expression) bool { return !e.isConstant() })
	if t.isFunction() || varying {
		s.errorf(r.Pos, "a machine order needs a fixed address, such as X or X(1); copy this value to a variable first")
		return false
	}
	return true
}
