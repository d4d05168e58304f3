package backends_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A generator writes IR text that uses every kind of statement and operand. All
// its numbers are whole and within 24 bits, so every machine must print exactly
// what the evaluator prints.
type generator struct {
	*rand.Rand
	strings.Builder
	labels   int
	routines int // those that the routine in hand may call
	counters []string
}

const declarations = `ir 1
var i int -512..511 = 3
var j int -512..511 = -7
var k int -512..511
var w int -300000..300000 = 70000
var x real = 2.0
var y real = -5.0
var z real
var small[3..10] real = 1.0, 2.0, 3.0
var ints[0..7] int -512..511 = 5, -6
var wide[0..7] int -300000..300000 = 100000
`

func generate(seed uint64, statements, bigArray int) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	g.WriteString(declarations)
	g.line("var big[1..%d] real = 4.0, 5.0", bigArray)
	for n := range 4 {
		g.line("var c%d int -512..511\nvar d%d int -512..511\nvar e%d real", n, n, n)
	}
	for n := range 3 {
		g.line("routine f%d(p real, n int -512..511, q real) real\nlocal t real\nt = p - q", n)
		g.counters = []string{fmt.Sprint("c", n+1), fmt.Sprint("e", n+1)}
		g.block(1+statements/20, bigArray)
		g.line("return float(wrap(%s + n))\nend", "check(floor(t), -100000, 100000, overflow)")
		g.routines++
	}
	g.line("routine main()")
	g.counters = []string{"c0", "e0", "d0"}
	g.block(statements, bigArray)
	for _, v := range []string{"x", "y", "z", "float(i)", "float(j)", "float(k)", "float(w)"} {
		g.line("print print.whirlwind(%s)", v)
	}
	g.line("end")
	return g.String()
}

func (g *generator) line(format string, args ...any) { fmt.Fprintf(g, format+"\n", args...) }
func (g *generator) oneOf(choices ...string) string  { return choices[g.IntN(len(choices))] }

func (g *generator) label() string {
	g.labels++
	return fmt.Sprint("l", g.labels)
}

func (g *generator) block(statements, big int) {
	for range statements {
		g.statement(big)
	}
}

func (g *generator) statement(big int) {
	e := expressions{g, big}
	switch g.IntN(12) {
	case 0, 1:
		g.line("%s = wrap(%s)", g.oneOf("i", "j", "k", e.element("ints", 0, 8, 1)), e.integer(3))
	case 2:
		g.line("%s = %s * %s + 9", g.oneOf("w", e.element("wide", 0, 8, 1)), e.index(1), e.index(1))
	case 3, 4:
		g.line("%s = %s", e.realPlace(1), e.bounded(3))
	case 5, 6:
		skip := g.label()
		rel := g.oneOf("==", "!=", "<", "<=", ">", ">=")
		if g.IntN(2) == 0 {
			g.line("if %s %s %s goto %s", e.integer(g.IntN(2)), rel, e.integer(g.IntN(2)), skip)
		} else {
			g.line("if %s %s %s goto %s", e.real(g.IntN(2)), rel, e.real(g.IntN(2)), skip)
		}
		g.line("text %q\n%s:", g.oneOf("+", "(1)", "=,\n"), skip)
	case 7:
		var cases, arms []string
		for value := -3; value < 6; value += 1 + g.IntN(2) {
			arms = append(arms, g.label())
			cases = append(cases, fmt.Sprint(value, " ", arms[len(arms)-1]))
		}
		g.line("switch low(%s + 1024, 3) - 2: %s", e.index(1), strings.Join(cases, ", "))
		for n, arm := range arms {
			g.line("%s:\ntext \"%d\"", arm, n)
		}
	case 8:
		g.loop(big)
	default:
		g.line("print print.whirlwind(%s)", e.real(2))
	}
}

func (g *generator) loop(big int) {
	if len(g.counters) == 0 {
		return
	}
	outer := g.counters
	top := g.label()
	counter := outer[0]
	point := "" // the ending of its constants
	if isReal := counter[0] == 'e'; isReal {
		point = ".0"
	}
	g.counters = outer[1:]
	g.line("%s = 0%s\n%s:", counter, point, top)
	g.block(1+g.IntN(5), big)
	g.line("%[1]s = %[1]s + 1%[2]s\nif %[1]s < 2%[2]s goto %[3]s", counter, point, top)
	g.counters = outer
}

type expressions struct {
	*generator
	big int
}

// index returns an integer from -512 to 511.
func (e expressions) index(depth int) string {
	switch n := e.IntN(8); {
	case n < 3:
		return e.oneOf("i", "j", "k")
	case n < 5 || depth == 0:
		return e.oneOf("0", "1", "2", "5", "(-1)", "(-3)", "300", "(-512)", "511")
	case n == 5:
		return e.element("ints", 0, 8, depth-1)
	case n == 6:
		return "check(floor(" + e.bounded(depth-1) + " * 0.25), -200, 200, subscript)"
	}
	return "wrap(" + e.integer(depth-1) + ")"
}

func (e expressions) integer(depth int) string {
	if depth == 0 {
		return e.index(0)
	}
	switch e.IntN(7) {
	case 0:
		return e.oneOf("w", e.element("wide", 0, 8, depth-1))
	case 1:
		return "(" + e.index(depth-1) + " * " + e.index(depth-1) + ")"
	case 2:
		return "(-" + e.integer(depth-1) + ")"
	case 3:
		return fmt.Sprintf("%s(%s + 512, %d)", e.oneOf("high", "low"), e.index(depth-1), 1+e.IntN(6))
	}
	return "(" + e.integer(depth-1) + e.oneOf(" + ", " - ") + e.integer(depth-1) + ")"
}

func (e expressions) element(array string, first, length, depth int) string {
	if e.IntN(3) == 0 {
		return fmt.Sprintf("%s[%d]", array, first+e.IntN(length))
	}
	return fmt.Sprintf("%s[low(%s + 512, 3) * %d + %d]", array, e.index(depth), (length-1)/7, first)
}

func (e expressions) realPlace(depth int) string {
	switch e.IntN(6) {
	case 0:
		return e.element("small", 3, 8, depth)
	case 1:
		return e.element("big", 1, e.big, depth)
	}
	return e.oneOf("x", "y", "z")
}

// bounded returns a real from -512 to 512.
func (e expressions) bounded(depth int) string {
	switch n := e.IntN(8); {
	case n < 2 || n < 6 && depth == 0:
		return e.realPlace(0)
	case n == 2:
		return "float(" + e.index(depth-1) + ")"
	case n == 3 && e.routines > 0:
		return fmt.Sprintf("f%d(%s, %s, %s)", e.IntN(e.routines), e.bounded(depth-1), e.index(depth-1), e.bounded(depth-1))
	case n < 6:
		return "float(wrap(check(floor(" + e.real(depth-1) + "), -8000000, 8000000, overflow)))"
	}
	return e.oneOf("0.0", "1.0", "7.0", "(-2.0)", "100.0")
}

func (e expressions) real(depth int) string {
	if depth == 0 {
		return e.bounded(0)
	}
	switch e.IntN(9) {
	case 0:
		return "(" + e.bounded(depth-1) + " * " + e.bounded(depth-1) + ")"
	case 1:
		return e.oneOf("abs", "-", "entier") + "(" + e.real(depth-1) + ")"
	case 2:
		return "(" + e.bounded(depth-1) + " ^ 2)"
	case 3:
		return "(" + e.bounded(depth-1) + " * 21.0 / " + e.oneOf("7.0", "(abs(x) - abs(x) - 3.0)") + ")"
	case 4:
		return "float(" + e.integer(depth-1) + ")"
	}
	return "(" + e.real(depth-1) + e.oneOf(" + ", " - ") + e.real(depth-1) + ")"
}
