package endtoend

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// play runs one of the museum's tapes by a script, and returns the frames that it drew.
func play(t *testing.T, tape, script string) [][]machines.Mark {
	t.Helper()
	program, err := autocode.Load(period(t, "whirlwind-archive/tapes/"+tape), "")
	if err != nil {
		t.Fatal(err)
	}
	return framesOf(watch(t, program, autocode.RunOptions{Script: new(text("play.script", script))}))
}

// within returns the marks of a frame that start in a rectangle.
func within(frame []machines.Mark, left, bottom, right, top int) []machines.Mark {
	return slices.DeleteFunc(slices.Clone(frame), func(m machines.Mark) bool {
		return m.X < left || m.X > right || m.Y < bottom || m.Y > top
	})
}

// A hand is the cards of one player of blackjack, with an ace as 1.
type hand []int

// handOf reads a card from each figure, each 10 and each A.
func handOf(marks []machines.Mark) (h hand) {
	for _, card := range strings.ReplaceAll(writing(marks), "10", "T") {
		h = append(h, 1+strings.IndexRune("A23456789T", card))
	}
	return h
}

func (h hand) sum() (sum int) {
	for _, card := range h {
		sum += card
	}
	return sum
}

// best counts an ace as 11 if that does not pass 21.
func (h hand) best() int {
	if slices.Contains(h, 1) && h.sum() <= 11 {
		return h.sum() + 10
	}
	return h.sum()
}

// numberAt reads two figures, of which the first may be blank.
func numberAt(frame []machines.Mark, x, y int) int {
	n, _ := strconv.Atoi(strings.Trim(writing(within(frame, x, y, x+64, y)), "\x00"))
	return n
}

func TestBlackjackIsPlayedByItsRules(t *testing.T) {
	const hands, handsToAPack, seconds = 12, 4, 7
	script := "set check-special 1\nset toggle17 033401\nset toggle25 21\n"
	for i := range hands {
		if i%handsToAPack == 0 {
			script += fmt.Sprintf("at %dms shoot 640 960\n", i*seconds*1000+100)
		}
		script += fmt.Sprintf("at %ds shoot 192 896\n", i*seconds+1)
		script += strings.Repeat("after 1s shoot -640 0\n", 2+i%2)
		script += "after 500ms shoot 0 64\n" // count an ace as 11, if there is one
		script += "after 500ms shoot 640 0\n"
	}
	frames := play(t, "blackjack.7ch", script+"after 3s end\n")

	var dealt hand
	wins := 0
	for i := range hands {
		frame := lastFrameBefore(frames, int64(i+1)*seconds*1e6)
		player := handOf(within(frame, -1023, 64, 0, 704))
		dealer := handOf(within(frame, 0, 64, 1023, 704))
		if len(player) != 2+i%2 {
			t.Fatalf("hand %d: asked for %d cards, and has %v", i, 2+i%2, player)
		}
		total := player.sum()
		if slices.Contains(player, 1) {
			total += 10
		}
		if shown := numberAt(frame, -256, 768); shown != total {
			t.Errorf("hand %d: the player's %v makes %d, want %d", i, player, shown, total)
		}
		if shown := numberAt(frame, 256, 768); shown != dealer.sum() && shown != dealer.best() {
			t.Errorf("hand %d: the dealer's %v makes %d", i, dealer, shown)
		}

		bust := total > 21
		if !bust && dealer.best() < 17 {
			t.Errorf("hand %d: the dealer stands on %v", i, dealer)
		}
		won := !bust && (dealer.best() > 21 || total > dealer.best())
		if won {
			wins++
		}
		saysLose := writing(within(frame, -128, 768, 192, 768)) == "L05E"
		if saysLose == won {
			t.Errorf("hand %d: %v against %v; says LOSE: %v", i, player, dealer, saysLose)
		}
		if yours, its := numberAt(frame, -192, -320), numberAt(frame, 448, -320); yours != wins || its != i+1-wins {
			t.Errorf("hand %d: the score is %d to %d, want %d to %d", i, yours, its, wins, i+1-wins)
		}

		if i%handsToAPack == 0 {
			dealt = nil
		}
		dealt = slices.Concat(dealt, player, dealer)
		if played := numberAt(frame, 512, 960); played != len(dealt) {
			t.Errorf("hand %d: says that %d cards are played, but they are %v", i, played, dealt)
		}
	}
	if wins == 0 || wins == hands {
		t.Errorf("won %d of %d hands, so only one verdict was tried", wins, hands)
	}
}
