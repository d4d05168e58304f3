package link_test

import (
	"testing"

	"github.com/autocode/autocode/backends/internal/codetest"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/backends/mark1"
	"github.com/autocode/autocode/backends/mercury"
	"github.com/autocode/autocode/backends/univac"
	"github.com/autocode/autocode/backends/whirlwind"
)

// The comment on package codetest gives the form of the files in testdata.

func TestOnEveryMachine(t *testing.T) {
	for _, target := range []*link.Target{whirlwind.Target(), mercury.Target(), univac.Target()} {
		t.Run(target.Model.Name, func(t *testing.T) { codetest.Run(t, target, "testdata/any/*.txt") })
	}
}

// A toy 1103A, of which the linker may use only 512 words of core and 2048 of drum, is outgrown by short programs.
// Each of its orders, reals and integers takes one word, so the figures are easily worked out.
func TestOnASmallMachine(t *testing.T) {
	small := *univac.Target()
	small.Store.Orders = 512
	small.Store.Size = 512
	small.Store.DrumSize = small.Store.DrumOrigin + 2048
	codetest.Run(t, &small, "testdata/small/*.txt")
}

// The Mark I has a pager of its own, and a wider range than the other cases suppose.
func TestInACrampedStore(t *testing.T) {
	codetest.Run(t, mark1.Target(), "testdata/cramped/*.txt")
	codetest.Run(t, mark1.Target(), "testdata/any/drum.txt")
}

// Segments use whatever constants are in the fast store, so a routine that is a little too long would fail only in some programs.
func TestHandWrittenCodeFitsTheAreaInAnyProgram(t *testing.T) {
	target := mark1.Target()
	sizes, err := link.HandWrittenSizes(target)
	if err != nil || sizes["fp.div"] == 0 {
		t.Fatalf("division is not among %v; error %v", sizes, err)
	}
	for name, size := range sizes {
		if size > target.Store.Area {
			t.Errorf("part of %s may need %d words, and the area has %d", name, size, target.Store.Area)
		}
	}
}
