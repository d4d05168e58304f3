//go:build linux

package main

import (
	"fmt"
	"io"
)

// An innerLoop is a program with a %d for the number of its turns.
type innerLoop struct {
	title, machine, file, text string

	// The orders of a turn with a mark in every equation on Whirlwind, and with the index
	// in the store on Mercury. They were counted by the same method, at commit c4efa32.
	before int64
}

var loopsToCount = []innerLoop{
	{"Counting", "whirlwind", "p.lz", "1 n = n + 1, m = m + 2, e = n - %d, CP 1, PRINT m. STOP", 97},
	{"Sum of an array", "whirlwind", "p.lz", "ASSIGN a|200, a|1 = 0, 1 n = n + 1, s = s + a|n, e = n - %d, CP 1, PRINT s. STOP", 105},
	{"Sum of an array", "mercury", "p.mer", cycle("z = z + ai"), 7},
	{"With an invariant", "mercury", "p.mer", cycle("ai = xy + ai"), 10},
	{"With the index as a number", "mercury", "p.mer", cycle("j = j + i\nai = ai + x"), 12},
	{"Mark I's jump", "mercury", "p.mk1", "n1 = 1\n1 vn1 = vn1 + v300\nn1 = n1 + 1\nj1, %d >= n1\n*v1 = v1\nH\n(j1)\n", 10},
	{"UNICODE's `VARY`", "mercury", "p.uni", "UNICODE PROGRAM .\n1 DIMENSION A(200), B(200) .\n2 START .\n3 X = 3.5 .\n" +
		"4 VARY I 1(1)%d SENTENCES 5 THRU 5 .\n5 A(I) = B(I) + X * X .\n6 TYPE A(5) .\n7 STOP .\nEND OF TAPE .\n", 10},
}

// cycle puts some statements in a cycle of Mercury Autocode.
func cycle(body string) string {
	return "chapter 1\na -> 200\n1) x = 3.5\ny = 5\ni = 1(1)%d\n" + body + "\nrepeat\nend\nclose\nacross 1/1\nclose\n"
}

// ordersPerTurn runs a loop for 100 turns and for 200, so that all else cancels.
func (l innerLoop) ordersPerTurn() (int64, error) {
	const turns = 100
	var orders [2]int64
	for i := range orders {
		_, result, err := profile(l.machine, l.file, fmt.Sprintf(l.text, (i+1)*turns))
		if err != nil {
			return 0, err
		}
		orders[i] = result.Stats.Orders
	}
	return (orders[1] - orders[0] + turns/2) / turns, nil
}

// innerLoops counts the orders in a turn of some short loops.
func innerLoops(w io.Writer) error {
	fmt.Fprintln(w, "| Machine | Loop | Orders a turn, before | Now |\n|---|---|--:|--:|")
	for _, l := range loopsToCount {
		orders, err := l.ordersPerTurn()
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "| %s | %s | %d | %d |\n", l.machine, l.title, l.before, orders)
	}
	return nil
}
