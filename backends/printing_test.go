package backends_test

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// A format describes a machine's reals: a fraction of so many bits, at least 1/2, times
// a power of two from least to most.
type format struct{ bits, least, most int }

var formats = map[string]format{
	"whirlwind":        {24, -63, 63},
	"mercury":          {29, -255, 255},
	"1103a":            {27, -128, 127},
	"mark1":            {38, -1024, 1023},
	autocode.Reference: {53, -1073, 1024},
}

// onEachFormat runs a test for every machine, the evaluator included.
func onEachFormat(t *testing.T, test func(t *testing.T, machine string, f format)) {
	for machine, f := range formats {
		t.Run(machine, func(t *testing.T) {
			t.Parallel()
			test(t, machine, f)
		})
	}
}

// nearest rounds x to the format's precision.
func (f format) nearest(x *big.Rat) float64 {
	rounded, _ := new(big.Float).SetPrec(uint(f.bits)).SetRat(x).Float64()
	return rounded
}

func (f format) holds(x float64) bool {
	_, twos := math.Frexp(x)
	return !math.IsInf(x, 0) && f.least <= twos && twos <= f.most
}

// around returns the real nearest to a decimal, and its two neighbours.
func (f format) around(decimal string) []float64 {
	x := f.nearest(rational(decimal))
	_, twos := math.Frexp(x)
	unit := math.Ldexp(1, twos-f.bits)
	return []float64{x - unit, x, x + unit}
}

// random returns a real of full precision, with a power of two from least to most.
func (f format) random(r *rand.Rand, least, most int) float64 {
	half := int64(1) << (f.bits - 1)
	twos := least + r.IntN(most-least+1)
	return math.Ldexp(float64(half+r.Int64N(half)), twos-f.bits)
}

// samples returns reals that the format holds exactly: its edges, and some at random.
func (f format) samples() []float64 {
	r := rand.New(rand.NewPCG(1954, 2))
	largest := math.Ldexp(1-math.Ldexp(1, -f.bits), f.most)
	all := []float64{math.Ldexp(0.75, f.least), math.Ldexp(0.5, f.least+1)}
	for _, decimal := range []string{
		"0.125", "2.5", "0.5", "0.3", "4.1", "16777215", "274877906944", "9.094947017729282e-13",
		"9.9999999996", "0.99999995", "0.0999999995", "99999999.5", "9999999999.5", "0.0000999999", "1e100", "1e-100",
	} {
		all = append(all, f.around(decimal)...)
	}
	for tens := -20; tens <= 20; tens++ {
		all = append(all, f.around(fmt.Sprint("1e", tens))...)
	}
	for twos := -32; twos <= 46; twos++ {
		all = append(all, math.Ldexp(1, twos))
	}
	for range programs() {
		all = append(all, f.random(r, f.least, f.most), f.random(r, -16, 40), f.random(r, -4, 8))
		// An odd number of halves, quarters and so on is a tie at its last place but one.
		all = append(all, math.Ldexp(float64(r.IntN(1<<r.IntN(24))|1), -r.IntN(14)))
	}
	all = slices.DeleteFunc(all, func(x float64) bool { return !f.holds(x) })
	for i := range all {
		all[i] *= float64(1 - 2*r.IntN(2))
	}
	return append(all, 0, largest, -largest, math.Ldexp(0.5, f.least))
}

func rational(decimal string) *big.Rat {
	x, _ := new(big.Rat).SetString(decimal)
	return x
}

func magnitude(x float64) *big.Rat { return new(big.Rat).SetFloat64(math.Abs(x)) }

// shifted is x times 10^places.
func shifted(x *big.Rat, places int) *big.Rat {
	return new(big.Rat).Mul(x, rational(fmt.Sprint("1e", places)))
}

// cut returns the digits of the whole part of x.
func cut(x *big.Rat) string { return new(big.Int).Quo(x.Num(), x.Denom()).String() }

// rounded returns those of the nearest whole number. A half goes up.
func rounded(x *big.Rat) string { return cut(new(big.Rat).Add(x, big.NewRat(1, 2))) }

// powerOfTen returns n such that x is 0.ddd times 10^n. It is 0 for zero.
func powerOfTen(x *big.Rat) int {
	if x.Sign() == 0 {
		return 0
	}
	const below = 400 // more places than any real has leading zeros
	return len(cut(shifted(x, below))) - below
}

// significant rounds the magnitude of x to 0.digits times 10^power.
func significant(x float64, count int) (digits string, power int) {
	if x == 0 {
		return strings.Repeat("0", count), 0
	}
	power = powerOfTen(magnitude(x))
	digits = rounded(shifted(magnitude(x), count-power))
	return digits[:count], power + len(digits) - count
}

// pointed puts a point before the last so many digits, and a digit before that.
func pointed(digits string, places int) string {
	digits = strings.Repeat("0", max(places+1-len(digits), 0)) + digits
	return digits[:len(digits)-places] + "." + digits[len(digits)-places:]
}

func signOf(x float64, plus string) string {
	if x < 0 {
		return "-"
	}
	return plus
}

func laningLayout(x float64) string {
	digits, power := significant(x, 8)
	return fmt.Sprintf("%s.%s%+03d", signOf(x, "+"), digits, power)
}

// keptDigits is how many significant digits a layout can show. The rest are zeros.
const keptDigits = 22

func mercuryFloating(x float64, n int) string {
	digits, power := significant(x, min(n+1, keptDigits))
	digits += strings.Repeat("0", n+1-len(digits))
	if x == 0 {
		power = -127
	}
	return fmt.Sprintf("%s%s,%3d  ", signOf(x, " "), pointed(digits, n), power-1)
}

func mercuryLayout(x float64, m, n int) string {
	if m == 0 || math.Abs(x) >= 1e10 {
		return mercuryFloating(x, n)
	}
	places := min(n, keptDigits-powerOfTen(magnitude(x)))
	digits := rounded(shifted(magnitude(x), places))
	if digits == "0" {
		x = 0
	}
	whole, fraction, _ := strings.Cut(pointed(digits+strings.Repeat("0", n-places), n), ".")
	text := fmt.Sprintf("%*s", m+1, signOf(x, " ")+whole)
	return strings.TrimSuffix(text+"."+fraction, ".") + "  "
}

func unicodeLayout(x float64) string {
	digits, power := significant(x, 8)
	if x == 0 {
		return "0.0000000"
	}
	if 0 <= power && power <= 8 {
		return signOf(x, "") + pointed(digits, 8-power)
	}
	digits, power = significant(x, 9)
	return fmt.Sprintf("%s%s(%d)", signOf(x, ""), pointed(digits, 8), power-1)
}

// unicodeColumns is two columns, of x and then of 1.
func unicodeColumns(x float64) string {
	return fmt.Sprintf("%s%-19s 1.0000000", signOf(x, " "), unicodeLayout(math.Abs(x)))
}

func unicodeArgument(x float64) string {
	digits, power := significant(x, 6)
	trimmed := func(text string) string { return strings.TrimSuffix(strings.TrimRight(text, "0"), ".") }
	if power < -3 || power > 8 {
		return fmt.Sprintf("%s%s(%d)", signOf(x, ""), trimmed(pointed(digits, 5)), power-1)
	}
	return signOf(x, "") + trimmed(pointed(digits+"00", 8-power))
}

// markOneFixed cuts x to ten decimals. The evaluator first takes a number for a decimal
// of up to 12 digits, if they agree to 14.
func markOneFixed(machine string, x float64) string {
	value := magnitude(x)
	digits, power := significant(x, 14)
	if machine == autocode.Reference && strings.HasSuffix(digits, "00") {
		value = shifted(rational("0."+digits), power)
	}
	text := strings.TrimPrefix(pointed(cut(shifted(value, 10)), 10), "0")
	if x == math.Floor(x) {
		text = strings.TrimSuffix(text, "0000000000")
	}
	return signOf(x, "+") + text + " "
}

func markOneLayout(machine string, x float64) string {
	if math.Abs(x) >= 0x1p38 {
		fraction, twos := math.Frexp(x)
		return markOneFixed(machine, fraction/2) + fmt.Sprintf("+%d. ", twos+1)
	}
	if math.Abs(x) < 0x1p-40 {
		return "+. "
	}
	return markOneFixed(machine, x)
}

// largeMarks stand for a large number. The machines that are not here print a point.
var largeMarks = map[string]string{autocode.Reference: "#", "mark1": "½"}

func markOneAlong(machine string, x float64) string {
	if math.Abs(x) >= 0x1p38 {
		return cmp.Or(largeMarks[machine], ".") + " "
	}
	if x != 0 && math.Abs(x) < 0x1p-40 {
		return "0 "
	}
	return markOneFixed(machine, x)
}

// layouts gives, for statements that print x, what they should print.
func layouts(machine string) map[string]func(float64) string {
	all := map[string]func(float64) string{
		"print print.whirlwind(x)": laningLayout,
		"print print.unicode(x)":   unicodeLayout,
		"do print.argument(x)":     unicodeArgument,
		"print print.mark1(x)":     func(x float64) string { return markOneLayout(machine, x) },

		"print print.mark1.along(x)":                                     func(x float64) string { return markOneAlong(machine, x) },
		"write.owed = 0; print write.column(x); print write.column(1.0)": unicodeColumns,
	}
	for _, places := range [][2]int{{0, 0}, {0, 2}, {0, 8}, {0, 30}, {1, 0}, {3, 1}, {4, 5}, {1, 9}, {12, 30}} {
		m, n := places[0], places[1]
		all[fmt.Sprintf("print print.mercury(x, %d, %d)", m, n)] = func(x float64) string { return mercuryLayout(x, m, n) }
	}
	for statements, layout := range all {
		all[statements] = func(x float64) string { return onPrinter(machine, layout(x)) }
	}
	return all
}

var (
	powerAfterComma = regexp.MustCompile(`,( *)(-?\d+)`)
	powerInColumn   = regexp.MustCompile(`\((-?\d+)\) `)
	powerInBrackets = regexp.MustCompile(`\((-?\d+)\)`)
)

// onPrinter marks a power of ten with E for the Mark I, which has no comma or bracket.
// Columns keep their width.
func onPrinter(machine, text string) string {
	if machine != "mark1" {
		return text
	}
	text = powerAfterComma.ReplaceAllString(text, "E$2$1")
	text = powerInColumn.ReplaceAllString(text, "E$1  ")
	return powerInBrackets.ReplaceAllString(text, "E$1")
}

// forEach returns a program that obeys some statements, and ends a line, for each x.
func forEach(numbers []float64, statements ...string) string {
	var list []string
	for _, x := range numbers {
		list = append(list, fmt.Sprintf("%.17e", x))
	}
	count := len(numbers)
	return program(fmt.Sprintf("var x real\nvar i int 0..%d\nvar a[1..%d] real = %s", count, count, strings.Join(list, ", ")),
		slices.Concat([]string{fmt.Sprint("loop l: i from 1 by 1 to ", count), "x = a[i]"}, statements, []string{`text "\n"`, "repeat l"})...)
}

func checkLines(t *testing.T, what, page string, numbers []float64, want func(float64) string) {
	t.Helper()
	lines := strings.Split(page, "\n")
	if len(lines) != len(numbers)+1 {
		t.Fatalf("%s: %d lines for %d numbers, ending %q", what, len(lines)-1, len(numbers), lines[len(lines)-1])
	}
	for i, x := range numbers {
		if lines[i] != want(x) {
			t.Errorf("%s of %x (%.25g) printed %q, want %q", what, x, x, lines[i], want(x))
			return
		}
	}
}

func TestLayoutsPrintTheStoredDigits(t *testing.T) {
	onEachFormat(t, func(t *testing.T, machine string, f format) {
		samples := f.samples()
		if testing.Short() {
			samples = samples[len(samples)-12:] // the ends of the range, zero and a few random numbers
		}
		if machine == "mercury" {
			samples = append(samples, -0x1p255) // it has no positive counterpart
		}
		for statements, want := range layouts(machine) {
			for numbers := range slices.Chunk(samples, 250) {
				page, _ := run(t, machine, forEach(numbers, strings.Split(statements, "; ")...))
				checkLines(t, statements, page, numbers, want)
			}
		}
	})
}

func TestWholeNumbersAndSingleDigits(t *testing.T) {
	numbers := []float64{0, 1, 9, 10, 9999, 10000, 65536, 9999999, 16777215, 1e10, 0x1p62}
	onEachFormat(t, func(t *testing.T, machine string, _ format) {
		page, _ := run(t, machine, forEach(numbers, "do print.whole(x)"))
		checkLines(t, "print.whole", page, numbers, func(x float64) string { return cut(magnitude(x)) })

		const next = "do put(numerals[decimal.next()])"
		page, _ = run(t, machine, forEach(numbers, "do print.whole(float(decimal.first(x)))", "do decimal(x)", next, next, next))
		checkLines(t, "decimal.next", page, numbers, func(x float64) string {
			return fmt.Sprint(powerOfTen(magnitude(x)), (cut(magnitude(x)) + "00")[:3])
		})
	})
}

func TestSubscriptZeroFillsItsColumn(t *testing.T) {
	onEachFormat(t, func(t *testing.T, machine string, _ format) {
		page, _ := run(t, machine, program("", "do table.add(5.0, 0.0)", "do table.add(6.0, 1.0)", "do table.end()"))
		want := fmt.Sprintf(" %-20s1\n %-20s6.0000000\n", "0", "5.0000000")
		if page != want {
			t.Errorf("printed %q, want %q", page, want)
		}
	})
}

// In a long program the conversion takes its turn in the overlay area.
func TestPrintingFromOverlays(t *testing.T) {
	skipIfShort(t)
	numbers := []float64{0, 0x1p-30, 0.375, -1234.5, 0x1p60}
	statements := append(slices.Repeat([]string{"x = -x"}, 3000), "print print.mercury(x, 0, 9)")
	onEachMachine(t, func(t *testing.T, machine string) {
		page, p := run(t, machine, forEach(numbers, statements...))
		if !strings.Contains(p.Assembly(), "overlay") {
			t.Error("the program has no overlays")
		}
		checkLines(t, "print.mercury", page, numbers, func(x float64) string { return onPrinter(machine, mercuryFloating(x, 9)) })
	})
}

// Mercury keeps the sign and the fraction of a number that has underflowed.
func TestWhatUnderflowsPrintsAsZero(t *testing.T) {
	skipIfShort(t)
	onEachFormat(t, func(t *testing.T, machine string, f format) {
		tiny := math.Ldexp(0.75, f.least+9)
		for statements, want := range layouts(machine) {
			text := forEach([]float64{tiny, -tiny}, strings.Split("x = x * abs(x); "+statements, "; ")...)
			page, _ := run(t, machine, text)
			checkLines(t, statements, page, []float64{0, 0}, want)
		}
	})
}

// Mercury finds the digits of a whole number below 512 in a way of its own.
func TestSmallWholeNumbersOnMercury(t *testing.T) {
	for _, sign := range []float64{1, -1} {
		var numbers []float64
		for n := 0; n < 512; n += 3 {
			numbers = append(numbers, sign*float64(n+1))
		}
		numbers = append(numbers, sign*9, sign*99, sign*512)
		for _, places := range []int{0, 1, 6} {
			call := fmt.Sprintf("print print.mercury(x, 3, %d)", places)
			page, _ := run(t, "mercury", forEach(numbers, call))
			checkLines(t, call, page, numbers, func(x float64) string { return mercuryLayout(x, 3, places) })
		}
	}
}
