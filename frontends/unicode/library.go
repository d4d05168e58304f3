package unicode

import (
	"maps"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
)

// What to say of the functions and constants that later languages have built in.

var constants = map[string]string{"PI": "3.14159265", "E": "2.71828183"}

const (
	absolute  = "write |X|"
	arcsine   = "write 2 * ATAN (X / (1 + SQRT (1 - X²)))"
	arccosine = "write 1.57079633 - 2 * ATAN (X / (1 + SQRT (1 - X²)))"
	arctan    = "write ATAN (X)"
	root      = "write SQRT X"
	extreme   = "choose between the values with IF X < Y, JUMP TO SENTENCE k"
	wholePart = "for the whole part of an X that is not negative, VARY N 0(1)X over any sentence, and take the last N"
	random    = "give the numbers with --data"
)

// otherFunctions says how to do without each.
var otherFunctions = map[string]string{
	"ABS": absolute, "FABS": absolute,
	"ASIN": arcsine, "ARCSIN": arcsine, "ACOS": arccosine, "ARCCOS": arccosine,
	"ARCTAN": arctan, "ATN": arctan, "ARCTG": arctan, "ATAN2": "write ATAN (Y / X), which is the angle if X is positive",
	"SQR": root, "ROOT": root, "CBRT": "write X^(1/3), for an X that is positive", "HYPOT": "write SQRT (X² + Y²)",
	"LOG10": "write LOG X", "LG": "write LOG X", "LOG2": "write LN X / LN 2", "ALOG": "write LN X", "POWER": "write X POW Y",
	"SINH": "write (EXP X - EXP (-X)) / 2", "COSH": "write (EXP X + EXP (-X)) / 2", "TANH": "write 1 - 2 / (EXP (2 * X) + 1)",
	"COT": "write COS X / SIN X", "SEC": "write 1 / COS X", "CSC": "write 1 / SIN X", "COSEC": "write 1 / SIN X",
	"MAX": extreme, "MIN": extreme, "SIGN": "test the value with IF", "SGN": "test the value with IF",
	"INT": wholePart, "FLOOR": wholePart, "TRUNC": wholePart, "CEIL": wholePart, "ROUND": wholePart, "MOD": remainder,
	"RND": random, "RAND": random, "RANDOM": random,
}

const remainder = "for the remainder of X by Y, both positive, VARY M 0(Y)X over any sentence, and take X - M"

func noSuchFunction(name string) string {
	return "the library has no " + name + "; " + otherFunctions[name]
}

// isOtherFunction reports whether token i names one, and an operand follows.
func isOtherFunction(tokens []lexer.Token, i int) bool {
	if i < 1 || i+1 >= len(tokens) {
		return false
	}
	return otherFunctions[tokens[i].Value] != "" && startsOperand(tokens[i+1])
}

// undeclared words the error for a name that has parentheses, but no DIMENSION or SUB.
func (s *scope) undeclared(r *reference) string {
	const ownName = "; an array or function of your own must appear in a DIMENSION"
	switch {
	case r.Name == arctangent && len(r.Args) > 1:
		return "ATAN takes one operand, as in ATAN (Y / X)" + ownName
	case otherFunctions[r.Name] != "":
		return noSuchFunction(r.Name) + ownName
	}
	message := r.Name + " has subscripts or arguments, so it must appear in a DIMENSION, or be named by a SUB"
	if s.scalars[r.Name] != nil && len(r.Args) == 1 {
		return message + "; for a product write " + r.Name + " * (...)"
	}
	known := slices.Concat(slices.Sorted(maps.Keys(functions)), slices.Sorted(maps.Keys(s.subprograms)))
	near := syntax.Nearest(r.Name, known)
	// A letter more or less than a library function makes another function, such as ASINH or COTAN.
	misspelt := len(near) == len(r.Name) || s.subprograms[near] != nil
	switch {
	case len(r.Name) <= 2:
		return message
	case misspelt:
		return message + ", or did you mean " + near + "?"
	}
	return message + "; the library has SIN, COS, TAN, LOG, LN, EXP, SQRT and ATAN"
}
