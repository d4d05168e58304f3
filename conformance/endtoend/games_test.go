package endtoend

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// play runs one of the museum's tapes by a script, and returns the frames that it drew and the page that it typed.
func play(t *testing.T, tape, script string) ([][]machines.Mark, string) {
	t.Helper()
	program, err := autocode.Load(period(t, "whirlwind-archive/tapes/"+tape), "")
	if err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	marks := watch(t, program, autocode.RunOptions{Page: &page, Script: new(text("play.script", script))})
	return framesOf(marks), page.String()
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
	frames, _ := play(t, "blackjack.7ch", script+"after 3s end\n")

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

type piles [8]int

// nimSetUp returns a script that starts a game of Nim, and is done within ten seconds.
func nimSetUp(start piles) string {
	script := "set preset2 7\nset preset3 1\nat 1s press upper\n"
	for _, size := range start {
		script += fmt.Sprintf("after 1s set right %o\npress upper\n", size)
	}
	return script
}

// nimFigure returns the dots of a pile's figure, as steps from its first dot. Piles
// A to D are down the left half of the screen, and E to H down the right.
func nimFigure(frame []machines.Mark, pile int) string {
	const dotPitch = 20.48
	left, top := pile/4*1024-400, 1023-pile%4*512
	dots := within(frame, left, top-450, left+350, top) // clear of a dot at the centre
	var figure strings.Builder
	for _, dot := range dots {
		across := math.Round(float64(dot.X-dots[0].X) / dotPitch)
		up := math.Round(float64(dot.Y-dots[0].Y) / dotPitch)
		fmt.Fprintln(&figure, int(across), int(up))
	}
	return figure.String()
}

// nimReader learns the program's figures, by having it show piles of each size.
func nimReader(t *testing.T) func(frame []machines.Mark) piles {
	frames, _ := play(t, "nim.7ch", nimSetUp(piles{0, 1, 2, 3, 4, 5, 6, 7})+"at 12s end\n")
	var figures []string
	for pile := range 8 {
		figures = append(figures, nimFigure(frames[len(frames)-1], pile))
	}
	return func(frame []machines.Mark) (shown piles) {
		for pile := range shown {
			shown[pile] = slices.Index(figures, nimFigure(frame, pile))
		}
		return shown
	}
}

// isSafe is Bouton's rule: whoever leaves piles whose sizes cancel, digit by binary digit, can force a win.
func (p piles) isSafe() bool {
	sum := 0
	for _, size := range p {
		sum ^= size
	}
	return sum == 0
}

// leadsTo reports whether one move can leave the other piles.
func (p piles) leadsTo(after piles) bool {
	for pile := range p {
		moved := p
		moved[pile] = after[pile]
		if moved == after && after[pile] >= 0 && after[pile] < p[pile] {
			return true
		}
	}
	return false
}

func TestNimIsWonByBoutonsRule(t *testing.T) {
	read := nimReader(t)
	position := piles{3, 4, 5}
	moves := []struct{ pile, take int }{{2, 1}, {1, 1}, {1, 2}, {1, 1}}
	const firstMove, seconds = 12, 2 // for each move and each reply
	script := nimSetUp(position)
	for i, move := range moves {
		script += fmt.Sprintf("at %ds set left %o\nset right %o\npress upper\n", firstMove+2*i*seconds, move.pile, move.take)
		script += fmt.Sprintf("after %ds press upper\n", seconds)
	}
	frames, page := play(t, "nim.7ch", script+"after 20s end\n")
	shownAfter := func(presses int) piles {
		return read(lastFrameBefore(frames, int64(firstMove+presses*seconds)*1e6))
	}

	if got := shownAfter(0); got != position {
		t.Fatalf("begins with %v, want %v", got, position)
	}
	for i, move := range moves {
		position[move.pile] -= move.take
		if got := shownAfter(2*i + 1); got != position {
			t.Fatalf("move %d leaves %v, want %v", i+1, got, position)
		}
		if i == len(moves)-1 {
			break // the last reply is typed
		}
		reply := shownAfter(2*i + 2)
		if !position.leadsTo(reply) || !reply.isSafe() {
			t.Fatalf("from %v the machine leaves %v", position, reply)
		}
		position = reply
	}
	if !position.leadsTo(piles{}) || !strings.Contains(page, "Sorry. The computer") {
		t.Errorf("with %v left for it to take, the machine types %q", position, page)
	}
}

func TestChangeIsCounted(t *testing.T) {
	var script string
	for _, amount := range []string{"337", "1000"} {
		for _, digit := range amount {
			script += fmt.Sprintf("after 4s set left %o\npress lower\n", digit-'0')
		}
		script += "after 4s press upper\n"
	}
	_, page := play(t, "change.7ch", script+"after 30s end\n")
	// 1000 - 337 = 500 + 100 + 50 + 10 + 3
	if want := "1 five dollar bill\n1 one dollar bill\n1 half-dollar\n1 dime\n3 cents\n"; !strings.Contains(page, want) {
		t.Errorf("types\n%s\nwant\n%s", page, want)
	}
}
