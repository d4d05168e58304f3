package ir

// A Cause says why a program stopped with a fault. Object tapes hold these
// numbers, so a new cause goes at the end.
type Cause int

// The causes of faults.
const (
	Overflow Cause = iota + 1
	DivisionByZero
	NegativeRoot
	BadLogarithm
	BadArgument
	BadSubscript
	BadJump
	BadData
	BadDrumAddress
	Singular
	BadReturn
	NotKept
	NoRoom
	NoDump
	Overlap
	UnknownName
	TooManyValues
)

var causes = [...]struct{ name, message string }{
	Overflow:       {"overflow", "overflow: a result is too large for the machine"},
	DivisionByZero: {"division", "division by zero"},
	NegativeRoot:   {"root", "square root of a negative number"},
	BadLogarithm:   {"logarithm", "logarithm of a number that is not positive"},
	BadArgument:    {"argument", "argument outside the domain of the function"},
	BadSubscript:   {"subscript", "subscript out of range"},
	BadJump:        {"jump", "computed jump to a number that labels nothing"},
	BadData:        {"data", "bad data: a character that cannot be part of a number"},
	BadDrumAddress: {"drum", "drum address out of range"},
	Singular:       {"singular", "division by a singular matrix"},
	BadReturn:      {"return", "a return without a call, or calls nested too deeply"},
	NotKept:        {"value", "function value not kept: it was never computed, or more have been since than DIMENSION retains"},
	NoRoom:         {"room", "no room on this machine for one more subscripted variable"},
	NoDump:         {"dump", "a restore without a preserve before it"},
	Overlap:        {"overlap", "the result of a matrix operation would overwrite an operand that is still needed"},
	UnknownName:    {"name", "unknown name: the data gives values to something that is not one of the program's variables"},
	TooManyValues:  {"values", "too many values: the data gives a variable more than it has room for"},
}

// Causes returns every cause, in order.
func Causes() []Cause {
	all := make([]Cause, len(causes)-1)
	for i := range all {
		all[i] = Cause(i + 1)
	}
	return all
}

// Name returns the one word that stands for c in IR text and in assembly.
func (c Cause) Name() string { return c.describe().name }

// String describes c to the user.
func (c Cause) String() string { return c.describe().message }

func (c Cause) describe() struct{ name, message string } {
	if c < 1 || int(c) >= len(causes) {
		return struct{ name, message string }{"unknown", "fault of an unknown kind"}
	}
	return causes[c]
}
