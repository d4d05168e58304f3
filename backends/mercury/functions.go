package mercury

import "fmt"

// A function is the first two digits of an order. The third names a B register. The orders
// on B work on that register, and the rest add it to their address.
type function int

// The functions that the back end uses. H is the short at the order's address, L is the
// long there, and n is the address itself. An order on B or S also sets that register's test.
const (
	loadB              function = 0 // B = H
	storeB             function = 1 // H = B, which leaves the test alone
	addB               function = 2 // B = B + H
	compareB           function = 7 // test B - H
	jumpIfBNotZero     function = 8 // by the B test
	jumpIfBNotNegative function = 9
	setB               function = 10 // B = n
	addNumberB         function = 12 // B = B + n
	compareNumberB     function = 17 // test B - n
	jumpAndCountB      function = 18 // as jumpIfBNotZero, and B = B + 1

	loadS              function = 20 // S = H
	storeS             function = 21 // H = S, which leaves the test alone
	addS               function = 22 // S = S + H
	subtractS          function = 23 // S = S - H
	xorS               function = 26 // S = S exclusive-or H
	compareS           function = 27 // test S - H
	jumpIfSNotZero     function = 28 // by the Sac test
	jumpIfSNotNegative function = 29
	setS               function = 30 // S = n
	addNumberS         function = 32 // S = S + n
	halveS             function = 34 // S = S/2 - n
	maskS              function = 35 // S = S and n
	xorNumberS         function = 36 // S = S exclusive-or n
	compareNumberS     function = 37 // test S - n

	loadA              function = 40 // A = L
	storeA             function = 41 // L = A
	addA               function = 44 // A = A + L, unrounded like the next three
	subtractA          function = 45 // A = A - L
	multiplyA          function = 52 // A = A × L
	multiplyNegativeA  function = 53 // A = -A × L
	jumpIfANotNegative function = 49

	jump        function = 59
	punchNumber function = 62 // punch n
	punchShort  function = 63 // punch H
	exponentToB function = 70 // B = the exponent of A, plus n
	sendS       function = 91 // send S to a channel, such as the punch
	stop        function = 99
)

// withNumber returns the twin of an order on B or S that takes n in place of H.
func (f function) withNumber() function { return f + setS - loadS }

// rounded returns the twin of an unrounded order on A.
func (f function) rounded() function { return f - 2 }

// takesNumber reports whether an order works on its address as a number, with B or with S.
func (f function) takesNumber() bool {
	onB := setB <= f && f <= compareNumberB
	onS := setS <= f && f <= compareNumberS
	return onB || onS
}

// The B registers.
const (
	noB          = 0 // reads as zero; a result put there only sets the B test
	linkB        = 1 // the return address of a call
	scratchB     = 2
	firstSuffixB = 3
	firstSparedB = 5 // this and the next are left to a program that has machine orders
	indexB       = 6 // the index of an inner loop
	sac          = 7 // S
)

// orderFormat writes a function, a B digit and an address.
const orderFormat = "%02d%d %v"

// order writes an order. The address is a symbol or a number.
func order(f function, b int, address any) string { return fmt.Sprintf(orderFormat, f, b, address) }

// emit emits an order whose B digit is 0.
func (s *selector) emit(f function, address any) { s.emitB(f, noB, address) }

// emitB emits an order that works on, or is modified by, a B register.
func (s *selector) emitB(f function, b int, address any) { s.Order(orderFormat, f, b, address) }
