package mark1

import (
	"fmt"
	"math"
	"strings"
)

// tables returns the constants of the hand-written routines that take a long line or more.
//
// Each series lists its coefficients from the constant term up. It interpolates its function at
// Chebyshev's points, with the relative error noted beside it.
func tables() string {
	return strings.Join([]string{
		characterTable(),

		// 1/(1 - u), for u from 0 to 1/2. 1e-2
		series("divide.guess", 38, 100.0/99, 64.0/99, 256.0/99),

		// 1/√(3/4 + v), for v within ±1/4. 6e-8
		series("sqrt.guess", 26, 1.1547005384, -0.7697984208, 0.7697978988, -0.8557440695, 0.9984101560,
			-1.1743150917, 1.4341913010, -2.2826667468, 2.8620272556),
		series("sqrt.half", 40, 1/math.Sqrt2),

		// 2^f, for f within ±1/2. 2e-12
		series("exp.series", 38, 1, 0.69314718055683, 0.24022650695889, 0.055504109063259, 0.0096181291352361,
			0.0013333478473685, 0.00015403475186531, 1.5303700711366e-5, 1.3250805517502e-6),
		// 2^13/ln 2: its fraction, then its whole part.
		longLines("exp.log2e", 0x8eca5705fc, 0x2e2a),

		// ln(1 + z)/z, for 1 + z from 1/√2 to √2. 5e-13
		series("ln.series", 38, 1, -0.49999999998513, 0.33333333311417, -0.25000000433128, 0.20000003805513,
			-0.16666632233794, 0.14285458260945, -0.12501075399502, 0.1111941305279, -0.099873661691217,
			0.089541627892867, -0.083174352109033, 0.087504052326932, -0.084678764114581, 0.042728007304352),
		series("ln.two", 40, math.Ln2),
		series("ln.least", 38, 1/math.Sqrt2),

		// In y², for y within ±1/2. On the left, sin(yπ/2)/y: 5e-15. On the right, cos(yπ/2): 3e-13
		series("circular.series", 38,
			1.5707963267949, 1,
			-0.64596409750431, -1.2337005501353,
			0.079692626155746, 0.25366950772285,
			-0.0046817525914582, -0.020863475058876,
			0.00016042926504496, 0.00091919633431836,
			-3.5563862607048e-6, -2.4909228700968e-5),
		// 2/π to 80 digits, the lower half first.
		longLines("circular.quadrants", 0x441529fc27, 0xa2f9836e4e),

		// arctan(x)/x, in w = x² - 1/2, for x within ±1. 3e-12: the first term is made a unit less,
		// so that arctan 1 is exactly a quarter of the machine's π.
		series("arctan.series", 38, 0.870419751365, -0.2037530847064, 0.08340740483218, -0.040246908393801,
			0.021049374635922, -0.01155146490805, 0.0065457238671277, -0.003794487393448, 0.0022382532686531,
			-0.0013452890660513, 0.00081314587643074, -0.00045832226977553, 0.00028100468533416,
			-0.00027344580077848, 0.00017046040466188),
		series("arctan.right", 37, math.Pi/2, -math.Pi/2),

		// The first 40 digits of 4/5, which recur.
		longLines("four.fifths", 0xcccccccccc),
		series("five.eighths", 40, 5.0/8),
		// 2^40/100, rounded up.
		longLines("plain.hundredth", 1<<40/100+1),
		// 2^80/10^12, rounded up, less the 2^40 that a long line has no room for.
		longLines("plain.trillionth", 1<<80/1_000_000_000_000+1-1<<40),
	}, "")
}

// series returns a section of fixed-point numbers, each with so many binary places.
func series(name string, places int, values ...float64) string {
	scaled := make([]int64, len(values))
	for i, v := range values {
		scaled[i] = int64(math.Round(math.Ldexp(v, places)))
	}
	return longLines(name, scaled...)
}

func longLines(name string, values ...int64) string {
	const lineMask = 1<<lineDigits - 1
	var lines []string
	for _, v := range values {
		lines = append(lines, fmt.Sprint(v&lineMask), fmt.Sprint(v>>lineDigits&lineMask))
	}
	return constantSection(name, lines...)
}

// constantSection returns lines of which each segment that names them gets a copy.
func constantSection(name string, lines ...string) string {
	return fmt.Sprintf(".section constant\n%s:\n%s\n", name, strings.Join(lines, "\n"))
}
