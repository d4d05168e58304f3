//go:build linux

package main

import "testing"

// Mercury's figures are the body's orders and two to end a cycle, or four for Mark I's test.
// Whirlwind's are those before, less the eleven that kept marks.
func TestOrdersInATurn(t *testing.T) {
	most := []int64{97 - 11, 105 - 11, 3 + 2, 3 + 2, 6 + 2, 3 + 4, 3 + 2}
	for i, l := range loopsToCount {
		orders, err := l.ordersPerTurn()
		if err != nil || orders > most[i] {
			t.Errorf("%s on %s: %d orders, want at most %d; %v", l.title, l.machine, orders, most[i], err)
		}
	}
}
