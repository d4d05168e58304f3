package workbench

import (
	"crypto/sha256"
	"fmt"
)

// A museumTape is what a visitor must know to work one of the tapes in docs/museum-tapes.md.
type museumTape struct{ switches, advice string }

// museumTapes are known by the first eight bytes of their SHA-256, since their files have many names.
var museumTapes = map[string]museumTape{
	"028dacc8833ee356": {
		switches: "check-special=1 toggle17=033401 toggle25=21",
		advice: "Blackjack; its three switches have been set. Touch the dot at the top right to shuffle, and the one after SCORE to begin a hand. " +
			"Then the dot on the left takes a card, and the one on the right stands. One in the middle counts your ace as 11.",
	},
	"ffbe1b84d2ffb5e8": {advice: "A ball bounces lower each time, on a floor with a hole in it."},
	"1471daa1e9929989": {advice: "Matchsticks, for two. Touch the foot of a stick to take it, or the dot in the middle to put them all back."},
	"83ea32063659f450": {
		switches: "preset2=7 preset3=1",
		advice: "Nim. Press upper for a new game. For each of eight piles, set its size in right and press upper. " +
			"To move, set the pile in left (A is 0) and how many you take in right, and press upper; press it again for the reply.",
	},
	"09be0044aee4d6ce": {
		advice: "Change from a purchase. Enter the price in cents, and then the sum paid: set each digit in left and press lower, " +
			"and after the last press upper. Wait while it types.",
	},
}

// museumTape returns what is known of the first of a job's tapes that is known at all.
func (j liveJob) museumTape() museumTape {
	for _, tape := range j.tapes() {
		sum := sha256.Sum256(tape.Data)
		known, isKnown := museumTapes[fmt.Sprintf("%x", sum[:8])]
		if isKnown && j.Kind == tapeKind {
			return known
		}
	}
	return museumTape{}
}
