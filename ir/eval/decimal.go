package eval

import (
	"math"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir/runtime"
)

// The host's part of decimal.ir and read.ir: between a float64 and its decimal digits.

// A decimal is 0.digits times ten to a power. Zero has no digits, and the power 0.
type decimal struct {
	digits string
	power  int
}

// roundedDigits returns the magnitude of x to so many significant digits, without
// the zeros that end them.
func roundedDigits(x float64, count int) decimal {
	if x == 0 {
		return decimal{}
	}
	text := strconv.FormatFloat(math.Abs(x), 'e', count-1, 64)
	digits, exponent, _ := strings.Cut(text, "e")
	digits = strings.Replace(digits, ".", "", 1)
	power, _ := strconv.Atoi(exponent)
	return decimal{strings.TrimRight(digits, "0"), power + 1}
}

// exactDigits returns the magnitude of x, unrounded.
func exactDigits(x float64) decimal {
	const longest = 767 // no float64 has more significant digits
	return roundedDigits(x, longest)
}

// typedDigits is exactDigits, except for a number that is a short decimal but for
// the errors of binary arithmetic. It returns that decimal.
func typedDigits(x float64) decimal {
	const (
		sure  = 14 // the digits that outlast a few operations
		short = 12 // the most that a number may have, to count as typed
	)
	d := roundedDigits(x, sure)
	if len(d.digits) <= short {
		return d
	}
	return exactDigits(x)
}

func (m *machine) libraryCells(name string) []float64 { return m.cells(runtime.Library.Var(name)) }

// setDecimal gives a number to the library's layouts.
func (m *machine) setDecimal(d decimal) {
	cells := m.libraryCells("decimal.digit")
	clear(cells)
	for i := range min(len(cells), len(d.digits)) {
		cells[i] = float64(d.digits[i] - '0')
	}
	m.libraryCells("decimal.power")[0] = float64(d.power)
	m.libraryCells("decimal.kept")[0] = 0
}

// decimalValue returns the float64 nearest to the digits that the library has kept.
// One too large is infinite.
func (m *machine) decimalValue() float64 {
	kept := int(m.libraryCells("decimal.kept")[0])
	power := int(m.libraryCells("decimal.power")[0])
	text := []byte("0.")
	for _, digit := range m.libraryCells("decimal.digit")[:kept] {
		text = append(text, '0'+byte(digit))
	}
	x, _ := strconv.ParseFloat(string(text)+"e"+strconv.Itoa(power), 64)
	return x
}
