package ir

import (
	"math"
	"slices"
	"strconv"
)

// An Instruction is one of Laning and Zierler's. What it does depends on the others: CP tests
// whatever was computed last, SR obeys one of them and comes back, all the D equations make one
// step, and the post-mortem counts them. So a program that has one has nothing else but [Main],
// and that holds only instructions.
//
// Its variables are reals that start at zero. A scalar is named by a small letter, and an
// array, which is numbered from 0, by a letter and _. A subscript is a constant, or the whole
// number nearest to a scalar: see [Elem.Letter].
type Instruction struct {
	Pos
	RunsOn int // over how many more lines of the source
	Number int // 0 if the programmer gave it none
	Order  Order

	// Target is what an equation sets or moves, the first element of a table,
	// or the last element of an ASSIGN.
	Target Expr
	// Operands holds an equation's right side, the variables of a PRINT, or the scalar
	// from which a jump takes its number.
	Operands []Expr
	// To holds the number of the instruction that a jump goes to. For a jump by
	// letter it holds, in rising order, all that the letter can stand for.
	To []int
	// Entries are those of a table.
	Entries []TableEntry
}

// An Order says what an [Instruction] does.
type Order string

// The orders, with the sections of the manual that describe them.
const (
	OrderEquation Order = "equation" // 2
	OrderPrint    Order = "PRINT"    // 4
	OrderSP       Order = "SP"       // 5: jump
	OrderCP       Order = "CP"       // 5: jump if the last quantity computed is negative
	OrderSR       Order = "SR"       // 5: obey one instruction, and come back
	OrderCR       Order = "CR"       // 5: the same, if that quantity is negative
	OrderStop     Order = "STOP"     // 6
	OrderAssign   Order = "ASSIGN"   // 14: make room for an array
	OrderTable    Order = "table"    // 14
	OrderD        Order = "D"        // 15: a differential equation
)

// IsJump reports whether o is SP, CP, SR or CR.
func (o Order) IsJump() bool { return o == OrderSP || o == OrderCP || o.Returns() }

// Returns reports whether o obeys one instruction and comes back.
func (o Order) Returns() bool { return o == OrderSR || o == OrderCR }

// IsConditional reports whether o is obeyed only after a negative quantity.
func (o Order) IsConditional() bool { return o == OrderCP || o == OrderCR }

// IsCounted reports whether the post-mortem takes o for an equation, and so has a number for it.
func (o Order) IsCounted() bool { return o == OrderEquation || o == OrderD || o == OrderPrint }

// A TableEntry is a value in a table. With an Increment, it stands also for the
// values that lead up to it from the entry before.
type TableEntry struct{ Increment, Value float64 }

// Steps returns how many increments lead from a value to e's, and whether any number does.
func (e TableEntry) Steps(from float64) (steps float64, lead bool) {
	const slack = 0.01 // of a step: thirds may be written .3333
	exact := (e.Value - from) / e.Increment
	steps = math.Round(exact)
	return steps, steps >= 0 && math.Abs(exact-steps) <= slack
}

// Letter returns the scalar n if e's subscript is the whole number nearest to it,
// check(floor(n + 0.5), FIRST, LAST, subscript). Otherwise it returns nil.
func (e *Elem) Letter() *Var {
	check, ok := e.Index.(*Check)
	if !ok || *check != (Check{check.X, e.Array.First, e.Array.First + e.Array.Len - 1, BadSubscript}) {
		return nil
	}
	floor := Operation(check.X, Floor)
	if floor == nil {
		return nil
	}
	sum := Operation(floor.X, Add)
	if sum == nil || !IsConstant(sum.Y) || sum.Y.(*Const).Value != 0.5 {
		return nil
	}
	letter, _ := sum.X.(*Var)
	return letter
}

// Instructions returns those of a program that is made of them, or else nil.
func (p *Program) Instructions() (list []*Instruction) {
	for _, r := range p.Routines {
		for _, s := range r.Body {
			if instruction, ok := s.(*Instruction); ok {
				list = append(list, instruction)
			}
		}
	}
	return list
}

func (*Instruction) stmt() {}

func (s *Instruction) rebuilt(value, place func(Expr) Expr) Stmt {
	c := *s
	if s.Target != nil {
		c.Target = place(s.Target)
	}
	c.Operands = mapAll(s.Operands, value)
	return &c
}

var instructionForms = []form{{
	"instruction",
	"instruction, perhaps a NUMBER, and then equation VARIABLE = X, D VARIABLE = X, PRINT VARIABLE, ..., " +
		"SP NUMBER, SP VARIABLE: NUMBER, ..., ASSIGN ELEMENT, table ELEMENT = VALUE, ... or STOP",
	(*parser).instruction,
}}

// instruction = [INTEGER] NAME operands ["over" INTEGER]
func (p *parser) instruction(pos Pos) Stmt {
	s := &Instruction{Pos: pos}
	if p.peek().kind == intToken {
		s.Number = p.whole()
	}
	s.Order = Order(p.name().text)
	switch s.Order {
	case OrderEquation, OrderD:
		s.Target = p.place(p.name())
		p.expect("=")
		s.Operands = []Expr{p.expr()}
	case OrderPrint:
		p.list(func() { s.Operands = append(s.Operands, p.place(p.name())) })
	case OrderSP, OrderCP, OrderSR, OrderCR:
		p.destinations(s)
	case OrderAssign:
		s.Target = p.place(p.name())
	case OrderTable:
		s.Target = p.place(p.name())
		p.expect("=")
		p.list(func() { s.Entries = append(s.Entries, p.tableEntry()) })
	}
	if p.accept("over") {
		s.RunsOn = p.whole() - 1
	}
	return s
}

// destinations = INTEGER | NAME ":" [INTEGER {"," INTEGER}]
func (p *parser) destinations(s *Instruction) {
	if p.peek().kind != intToken {
		s.Operands = []Expr{p.variable(p.name())}
		p.expect(":")
	}
	if p.peek().kind == intToken {
		p.list(func() { s.To = append(s.To, p.whole()) })
	}
}

// tableEntry = ["by" NUMBER "to"] NUMBER
func (p *parser) tableEntry() (e TableEntry) {
	value := func() float64 {
		c, ok := p.literal().(*Const)
		if !ok {
			p.unexpected()
		}
		return c.Value
	}
	if p.accept("by") {
		e.Increment = value()
		p.expect("to")
	}
	e.Value = value()
	return e
}

func (s *Instruction) write(w *printer) {
	w.put("instruction ")
	if s.Number != 0 {
		w.put(strconv.Itoa(s.Number), " ")
	}
	w.put(string(s.Order))
	if s.Target != nil {
		w.put(" ", s.Target)
	}
	before := " "
	if s.Target != nil {
		before = " = "
	}
	for _, x := range s.Operands {
		w.put(before, x)
		before = ", "
	}
	if s.Order.IsJump() && len(s.Operands) > 0 {
		w.put(":")
		before = " "
	}
	for _, number := range s.To {
		w.put(before, strconv.Itoa(number))
		before = ", "
	}
	for _, e := range s.Entries {
		w.put(before)
		if e.Increment != 0 {
			w.put("by ", RealConst(e.Increment), " to ")
		}
		w.put(RealConst(e.Value))
		before = ", "
	}
	if s.RunsOn != 0 {
		w.put(" over ", strconv.Itoa(s.RunsOn+1))
	}
}

func (s *Instruction) verify(v *verifier) {
	v.require(s.Number >= 0 && s.RunsOn >= 0, "neither an instruction's number nor its length may be negative")
	if !v.require(s.hasItsParts(), "%q is not an order, or has the wrong operands", s.Order) {
		return
	}
	if s.Target != nil {
		v.target(s.Target)
		v.checkVariablesIn(s.Target)
	}
	for _, x := range s.Operands {
		v.operand(x, reals, "the operand")
		v.checkVariablesIn(x)
		v.require(s.Target != nil || VariableOf(x) != nil, "%s takes only variables", s.Order)
	}
	if s.Order == OrderTable {
		v.checkEntriesOf(s)
	}
	if s.Order == OrderAssign {
		v.require(s.Target.(*Elem).Index.(*Const).Value >= 1, "ASSIGN makes room for at least one element")
	}
}

// hasItsParts reports whether s has what its order needs, and nothing else.
func (s *Instruction) hasItsParts() bool {
	wantsTarget := slices.Contains([]Order{OrderEquation, OrderD, OrderAssign, OrderTable}, s.Order)
	if wantsTarget != (s.Target != nil) || (s.Order == OrderTable) != (len(s.Entries) > 0) {
		return false
	}
	if !s.Order.IsJump() && len(s.To) > 0 {
		return false
	}
	switch s.Order {
	case OrderEquation, OrderD:
		return len(s.Operands) == 1
	case OrderPrint:
		return len(s.Operands) > 0
	case OrderSP, OrderCP, OrderSR, OrderCR:
		if len(s.Operands) == 0 {
			return len(s.To) == 1
		}
		_, byLetter := s.Operands[0].(*Var)
		return byLetter && len(s.Operands) == 1
	case OrderAssign, OrderTable:
		element, ok := s.Target.(*Elem)
		return ok && IsConstant(element.Index) && len(s.Operands) == 0
	case OrderStop:
		return len(s.Operands) == 0
	}
	return false
}

func (v *verifier) checkVariablesIn(x Expr) {
	Walk(x, func(e Expr) {
		if named := VariableOf(e); named != nil {
			v.require(v.globals[named.Name] == named, "an instruction cannot use %s, which is not the program's", named.Name)
		}
		if element, ok := e.(*Elem); ok {
			v.require(IsConstant(element.Index) || element.Letter() != nil,
				"in an instruction, a subscript is a constant or check(floor(n + 0.5), 0, %d, subscript)", element.Array.Len-1)
		}
	})
}

func (v *verifier) checkEntriesOf(s *Instruction) {
	length := 0.0
	for i, e := range s.Entries {
		v.expr(RealConst(e.Value))
		v.expr(RealConst(e.Increment))
		if e.Increment == 0 {
			length++
		} else if v.require(i > 0, "a table cannot start with an increment") {
			steps, lead := e.Steps(s.Entries[i-1].Value)
			v.require(lead, "steps of %g do not lead to %g", e.Increment, e.Value)
			length += steps
		}
	}
	first := s.Target.(*Elem)
	fits := first.Index.(*Const).Value == 1 && length < float64(first.Array.Len) && !first.Array.Sparse
	v.require(fits, "a table starts at subscript 1, and must fit in an array that is not sparse")
}
