package molsf

import "github.com/autocode/autocode/machines/online/internal/core"

// A parenthesis holds either keys, which are obeyed from left to right, or an ordinary formula, as RFC 525
// shows. It is a formula if it has that shape, and uses a sign of the right keyboard as only a formula could.

func isSign(k core.Key) bool { return k.IsArithmetic() || k.IsUnquoted("+", "-", "*", "/") }

func inNumber(k core.Key) bool { return k.IsDigit() || k.IsUnquoted(".") }

// atFormula is called after an opening parenthesis, and reports whether a formula is in it.
func (o operation) atFormula() bool {
	var last core.Key
	found := false
	afterOperand := false
	inPower := false // the last sign might have begun a number's power of ten, as in 1.5+3
	for i, depth := 0, 1; depth > 0; i++ {
		o.Spend(1)
		k, next := o.PeekAt(i), o.PeekAt(i+1)
		switch {
		case k.IsUnquoted("SPACE"):
			continue
		case k.IsUnquoted("(") && afterOperand: // a component, whose signs are its own
			for o.PeekAt(i).Kind != core.None && !o.PeekAt(i).IsUnquoted(")") {
				i++
			}
		case k.IsUnquoted("("):
			depth++
		case k.IsUnquoted(")"):
			depth--
		case isSign(k) || k.Does("PWR"):
			beginsNumber := k.Is("+", "-") && inNumber(next) && next.Joined
			followsDigits := k.Joined && inNumber(last)
			mayBePower := beginsNumber && followsDigits && !inPower
			followsOperand := k.Joined && afterOperand
			signsNumber := beginsNumber && !followsOperand
			isNumbers := mayBePower || signsNumber
			choosesBranch := last.Does("ARG", "LOG", "SQRT", "ATAN")
			isDoubled := k.Is("*") && last.Is("*")
			mayBeUnary := k.Is("+", "-") || k.Does("-")
			if !afterOperand && !isDoubled && !mayBeUnary {
				return false
			}
			if k.Kind == core.Operand && !isNumbers && !choosesBranch {
				found = true
			}
			inPower = mayBePower
			afterOperand = false
		case k.IsUnquoted(","):
			afterOperand = false
		case k.Kind == core.Operand, k.Letter != "", k.Does("ENTER"):
			afterOperand = true
		case afterOperand || !o.beginsFactor(k):
			return false
		}
		last = k
	}
	return found
}

// beginsFactor reports whether k is a function, or a level or a mode that may stand before a letter.
func (o operation) beginsFactor(k core.Key) bool {
	isFunction := k.Kind == core.Operator && o.function(k) != nil
	return isFunction || k.Level() != "" || k.Does("REAL", "CMPLX")
}

// formula = sum ")"
func (o operation) formula() value {
	v := o.sum(0)
	o.closeFormula()
	return v
}

func (o operation) closeFormula() {
	if !o.Take(")") {
		o.Want("an operator or a closing parenthesis")
	}
}

// sum = term {("+" | "-") term}
func (o operation) sum(depth int) value {
	v := o.term(depth)
	for o.atSign("+", "-") {
		operator := o.Next().Name
		v = o.combine(operator, v, o.term(depth))
	}
	return v
}

// term = signed {("*" | "/") signed}
func (o operation) term(depth int) value {
	v := o.signed(depth)
	for o.atSign("*", "/") {
		operator := o.Next().Name
		v = o.combine(operator, v, o.signed(depth))
	}
	return v
}

// signed = ("+" | "-") signed | factor [("**" | PWR) signed]
func (o operation) signed(depth int) value {
	const deepest = 100
	if depth > deepest {
		o.Refuse("a formula may be nested at most %d deep", deepest)
	}
	if o.atSign("+", "-") {
		operator := o.Next().Name
		return o.combine(operator, scalar(0), o.signed(depth+1))
	}
	v := o.factor(depth)
	if o.atSign("*") && o.PeekAt(1).Is("*") {
		o.Next()
		o.Next()
	} else if !o.TakeKey("PWR") {
		return v
	}
	return o.combine("PWR", v, o.signed(depth+1))
}

// factor = {function} ("(" sum ")" | number | place)
func (o operation) factor(depth int) value {
	var functions []function
	for o.Peek().Kind == core.Operator && o.function(o.Peek()) != nil {
		functions = append(functions, o.function(o.Next()))
		o.SkipSpaces()
	}
	var v value
	switch {
	case o.Take("("):
		v = o.sum(depth + 1)
		o.closeFormula()
	case o.AtNumber():
		v = o.plainNumber()
	default:
		v = o.required()
	}
	for _, f := range core.Reversed(functions) {
		v = o.result(o.spread(v).byColumns(func(z core.Vector) core.Vector { return f(z, false) }))
	}
	return v
}

// plainNumber takes a number that has no power of ten: in a formula, 2+3 is 5.
func (o operation) plainNumber() value {
	z := complex(core.Decimal(o.Mantissa(), ""), 0)
	if o.complex && o.Take(",") {
		if !o.AtNumber() {
			o.Want("a number")
		}
		z += complex(0, core.Decimal(o.Mantissa(), ""))
	}
	return scalar(z).single(o.Console)
}

// atSign reports whether one of the signs is next, from either keyboard.
func (o operation) atSign(signs ...string) bool {
	o.SkipSpaces()
	return o.Peek().IsUnquoted(signs...) || o.Peek().Does(signs...)
}

func (o operation) combine(operator string, a, b value) value {
	return o.result(o.spread(a).with(o.spread(b), o.binary(operator)))
}

// result rounds a step of a formula, as a working register would.
func (o operation) result(v value) value {
	o.Spend(effort * len(v.z))
	v.level = o.level
	return v.single(o.Console)
}
