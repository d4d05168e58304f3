// Package mark1 is the back end for the Ferranti Mark I.
//
// The machine has 512 lines of 20 digits, an accumulator A of 80 (M above L), a multiplicand
// register D, and eight B lines, which can only be loaded, stored and subtracted from. It has no
// floating point, shift or division. The registers are used thus:
//
//	L, B4   the real accumulator: fraction and exponent (see real.go). M is not part of it
//	D, B5   the second operand of a real operation
//	B1      the integer accumulator
//	B2, B3  working space
//	B6      the segment changer's stack pointer
//	B7      the link of a call
//	B0      zero
//
// Every jump is indirect, through a line that holds its control number: the address before the
// one wanted. That line is a literal, which the linker adds to the segment, as in /P {loop-1}.
//
// A call loads B7 with the loading order itself, and the routine comes back two lines further on.
// A routine's first parameter and its result are in the accumulator of their type. Reals are loaded
// and stored in line, and worked by the routines of kernel.asm, so z = x + y is
//
//	      T/ y
//	      TO y+2,4
//	      /K x
//	      TO x+2,5
//	here: TO here,7
//	      /P {fp.add-1}
//	      /S z
//	      TB z+2,4
//
// docs/mark1.md gives the budget of the store, and orders.go says what each order does.
package mark1

import (
	"embed"
	"sync"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines/mark1"
)

//go:embed *.asm
var library embed.FS

// finalStop is the dead stop: a relative jump to itself.
const finalStop = "/Q " + minusOne

// largestInteger is half the range of a line, so that comparing by subtraction cannot overflow.
const largestInteger = 1<<(lineDigits-2) - 1

// Target returns the back end.
func Target() *link.Target { return target() }

var target = sync.OnceValue(func() *link.Target {
	return withStore(&link.Target{
		Model:      mark1.Model,
		Digits:     11, // of the 38 binary digits of a fraction
		WideReals:  true,
		Integers:   ir.Range(-largestInteger, largestInteger),
		Library:    library,
		MakeTables: sync.OnceValue(tables),
		Runtime:    runtimeLibrary,
		Select:     newSelector,
		Real:       realWords,
		Ints:       link.Signed,
		RealValue:  realValue,
		IntValue:   intValue,
		Character:  character,
		FinalStop:  finalStop,
	})
})
