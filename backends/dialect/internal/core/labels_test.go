package core

import (
	"slices"
	"testing"
)

func TestRising(t *testing.T) {
	for _, c := range []struct{ written, want []int }{
		{[]int{10, 20, 30}, []int{10, 20, 30}},
		{[]int{0, 10, 0, 20}, []int{1, 10, 11, 20}},
		{[]int{1, 0, 2}, []int{1, 2, 3}},
		{[]int{20, 10}, []int{1, 2}},
		{[]int{5, 99, 0}, []int{1, 2, 3}},
	} {
		if got := Rising(c.written, 99); !slices.Equal(got, c.want) {
			t.Errorf("%v: got %v, want %v", c.written, got, c.want)
		}
	}
}
