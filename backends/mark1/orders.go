package mark1

import (
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
)

// A function is the two characters that say what an order does.
type function string

// In these, s is the short line addressed, S the long line unsigned, and S± signed.
const (
	clearA       function = "T:" // A = 0
	load         function = "T/" // A = S
	loadSigned   function = "T½" // A = S±
	loadNegative function = "TF" // A = -S±
	loadDouble   function = "TK" // A = 2S±
	add          function = "TC" // A += S±
	subtract     function = "TN" // A -= S±
	and          function = "TR" // A = A and S±
	differ       function = "TJ" // A = A xor S±
	addToM       function = "/J" // M += S
	storeL       function = "/S" // S = L
	storeM       function = "/E" // S = M
	takeM        function = "/A" // S = M, then M = 0
	loadD        function = "/K" // D = S±
	multiply     function = "/N" // A += D·S

	loadB     function = "TO" // B = s
	storeB    function = "TB" // s = B
	subtractB function = "TG" // B -= s

	// These two add the B line to the whole order first, as all but the three above do.
	loadBModified  function = "TT"
	storeBModified function = "TZ"

	jump    function = "/P" // go to s + 1
	jumpIfA function = "/H" // if A ≥ 0
	jumpIfB function = "/T" // if the B line last used is ≥ 0
	skipIfA function = "/M" // pass over s orders, if A ≥ 0
	skipIfB function = "/O" // if the B line last used is ≥ 0
)

// The uses of the B lines.
const (
	integerB  = 1
	workingB  = 2
	exponentB = 4
	operandB  = 5
	linkB     = 7
)

// bUnit is 1 in the B number of an order. A modifier that is short by this much makes
// the order act on the B line below the one that modifies it.
const bUnit = 1 << 10

func (s *selector) emit(f function, address string) { s.Order("%s %s", f, address) }

func (s *selector) emitB(f function, address string, b int) { s.Order("%s %s,%d", f, address, b) }

// controlNumber returns the word through which an order jumps to a label.
func controlNumber(label string) string { return label + "-1" }

// via returns the address of a literal that holds a label's control number.
func via(label string) string { return literal(controlNumber(label)) }

// literal returns the address of a short line, or a long one, that the linker is to fill.
func literal(words ...string) string { return "{" + strings.Join(words, "|") + "}" }

// powerOfTwo returns the address of a long line that holds 2^k, for k below 20.
func powerOfTwo(k int) string { return link.Offset(powers, 2*k+1) }

// number returns the address of a short line that holds n.
func number(n int) string {
	switch n {
	case -1:
		return minusOne
	case 0:
		return zero
	case 1:
		return one
	case 2:
		return two
	}
	return literal(strconv.Itoa(n))
}

// MachineOrder gives a jump the control number of its label, and any other order the label's address.
func (s *selector) MachineOrder(code *ir.Code) {
	s.Forget()
	form := s.Form(code)
	if form == nil { // it has been refused
		return
	}
	var address string
	switch {
	case code.Label != "" && isJump(function(form[0])):
		address = via(s.Target(code.Label))
	case code.Label != "":
		address = s.Target(code.Label)
		s.Stays(code.Label)
	case code.Operand != nil:
		var fixed bool
		address, fixed = s.place(code.Operand)
		if !fixed {
			s.Errorf("an order of this machine cannot have a variable subscript; load a B line, and name that in the order")
			return
		}
	}
	s.Order("%s", strings.Replace(strings.Join(form, " "), link.AddressMark, address, 1))
}

func isJump(f function) bool { return f == jump || f == jumpIfA || f == jumpIfB }
