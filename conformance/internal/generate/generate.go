// Package generate writes random programs in each dialect, for differential tests.
//
// The programs are numerically tame, so that machines of different precision must
// agree on them. Every variable stays within ±1; every assignment is a contraction, so
// errors die away; and a jump depends on a counter, or chooses between two values
// where they meet.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Dialects are those that Program can write.
var Dialects = []string{"whirlwind", "mercury", "mark1", "unicode"}

// A Shape says what kind of program is wanted.
type Shape struct {
	Lines int // that the main program is to reach
	Array int // the length of the second array, at least 8
}

const (
	scalars     = 6
	subroutines = 2
	depth       = 2 // of loops in the main program; each subroutine has one more counter
	smallArray  = 8
)

// A place is a scalar, or an element whose subscript is a counter plus a constant.
type place struct {
	array   int // 0 for a scalar, or 1 or 2
	number  int // of the scalar, or the constant
	counter int // from 1; 0 if there is none
}

// A term is a coefficient times a function of one or two places, or of a counter.
type term struct {
	coefficient float64
	kind        kind
	x, y        place
	counter     int
}

type kind int

const (
	constant kind = iota
	plain
	counted // the counter itself
	product
	ratio // x / (y + 3)
	cube
	cosine
	root      // of x + 2
	logarithm // of x + 2
	exponential
	modulus
	kinds
)

// A writer knows how one dialect says each thing.
type writer interface {
	assign(to place, sum []term)
	print(place)
	loop(counter, from, by, to int, body func())
	unless(counter, least int, body func()) // obeys body if the counter is below least
	larger(to, x, y place)
	call(subroutine int)
	// special uses something that only this dialect has, and leaves a result in to.
	special(to, x place)
	program(main func(), subroutine func(n int))
}

type generator struct {
	*rand.Rand
	strings.Builder
	Shape
	writer
	labels   int
	counters []int // of the loops that are open
	free     []int
	callable int
}

// Program returns the same source for the same arguments.
func Program(dialect string, seed uint64, shape Shape) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1954)), Shape: shape}
	g.writer = map[string]writer{"whirlwind": laning{g}, "mercury": brooker{g}, "mark1": markOne{g}, "unicode": unicode{g}}[dialect]
	g.program(func() {
		g.free, g.callable = []int{1, 2}, subroutines
		for strings.Count(g.String(), "\n") < shape.Lines {
			g.statement()
		}
		for n := range scalars {
			g.print(place{number: n})
		}
	}, func(n int) {
		g.free, g.callable = []int{depth + 1 + n}, 0
		g.block(2)
	})
	return g.String()
}

func (g *generator) line(format string, args ...any) { fmt.Fprintf(g, format+"\n", args...) }

// label leaves the lowest numbers to the subroutines.
func (g *generator) label() int {
	g.labels++
	return g.labels + 10
}

func (g *generator) oneOf(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) block(statements int) {
	for range statements {
		g.statement()
	}
}

func (g *generator) statement() {
	switch n := g.IntN(20); {
	case n < 3 && len(g.free) > 0:
		g.cycle()
	case n < 5 && len(g.counters) > 0:
		g.unless(g.counters[g.IntN(len(g.counters))], 2+g.IntN(3), func() { g.block(1 + g.IntN(2)) })
	case n == 5:
		g.larger(g.scalar(), g.scalar(), g.scalar())
	case n == 6 && g.callable > 0:
		g.call(g.IntN(g.callable))
	case n == 7:
		g.special(g.scalar(), g.scalar())
	case n < 10:
		g.print(g.place())
	default:
		sum := make([]term, 1+g.IntN(3))
		for i := range sum {
			sum[i] = g.term()
		}
		g.assign(g.place(), sum)
	}
}

// cycle counts within 1 to 5.
func (g *generator) cycle() {
	free, open := g.free, g.counters
	from, by := 1+g.IntN(2), 1+g.IntN(2)
	to := from + by*g.IntN((5-from)/by+1)
	if g.IntN(3) == 0 {
		from, by, to = to, -by, from
	}
	g.free, g.counters = free[1:], append(open[:len(open):len(open)], free[0])
	g.loop(free[0], from, by, to, func() { g.block(1 + g.IntN(4)) })
	g.free, g.counters = free, open
}

func (g *generator) scalar() place { return place{number: g.IntN(scalars)} }

func (g *generator) place() place {
	if g.IntN(2) == 0 {
		return g.scalar()
	}
	p := place{array: 1 + g.IntN(2), number: g.IntN(4)}
	if p.array == 2 && g.IntN(2) == 0 {
		p.number += g.Array - smallArray
	}
	if len(g.counters) > 0 && g.IntN(4) > 0 {
		p.counter = g.counters[g.IntN(len(g.counters))]
	} else {
		p.number += 1 + g.IntN(5)
	}
	return p
}

// term returns one whose size, and whose slope, are at most 0.3.
func (g *generator) term() term {
	t := term{kind: kind(g.IntN(int(kinds))), x: g.place(), y: g.place()}
	if t.kind == counted && len(g.counters) == 0 {
		t.kind = constant
	} else if t.kind == counted {
		t.counter = g.counters[g.IntN(len(g.counters))]
	}
	most := map[kind]int{counted: 6, product: 15, cube: 10, root: 17, logarithm: 27, exponential: 11}[t.kind]
	if most == 0 {
		most = 30
	}
	t.coefficient = float64((most/2+g.IntN(most/2+1))*(1-2*g.IntN(2))) / 100
	return t
}

// signed writes a coefficient, with a plus sign unless it comes first.
func signed(c float64, first bool) string {
	if first {
		return fmt.Sprint(c)
	}
	return fmt.Sprintf(" %+g", c)
}

// subscript writes counter + number.
func subscript(p place, counters string) string {
	switch {
	case p.counter == 0:
		return fmt.Sprint(p.number)
	case p.number == 0:
		return counters[p.counter : p.counter+1]
	}
	return fmt.Sprintf("%c+%d", counters[p.counter], p.number)
}
