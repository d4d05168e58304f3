package equations_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

var programs = flag.Int("programs", 200, "how many random programs to try")

// The cache is the definition of a function, so whatever replaces it must print the same
// page, and meet the same fault at the same place.
func TestPlansAgreeWithTheCache(t *testing.T) {
	count := *programs
	if testing.Short() {
		count /= 2
	}
	kept := map[string]int{}
	faults := 0
	for seed := range uint64(count) {
		text := randomProgram(seed)
		p := compile(t, text)
		got, want := outcome(t, p), outcome(t, withCaches(p))
		if got != want {
			t.Fatalf("seed %d:\n%s\nprinted\n%s\nbut with caches\n%s", seed, text, got, want)
		}
		kept[keeping(t, p, "F")]++
		if strings.Contains(want, "fault") {
			faults++
		}
	}
	t.Logf("F is kept in %v; %d of %d programs fault", kept, faults, count)
	for _, n := range []int{kept[scalars], kept[array], kept[cache], faults, count - faults} {
		if n < count/25 {
			t.Error("the programs no longer try every case")
		}
	}
}

// An author writes a program whose uses are mostly of values that it has lately computed.
type author struct {
	*rand.Rand
	lines   []string
	asides  []string // that are jumped to from a range, and RESUME it
	numbers int
	step    string
	second  []string // the choices for the other position of F, with its comma
	recent  []string // arguments
}

func (a *author) oneOf(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a *author) say(format string, args ...any) {
	a.lines = append(a.lines, fmt.Sprintf(format, args...)+" .")
}

func (a *author) number() int {
	a.numbers++
	return a.numbers
}

func randomProgram(seed uint64) string {
	a := &author{Rand: rand.New(rand.NewPCG(seed, 1)), second: []string{""}}
	a.step = a.oneOf("0.1", "0.25", "1", "0.1", "0.5", "0.00000001")
	sizes, formal := a.oneOf("1", "2", "3", "3", "4", "12", "40", "40", "40"), ""
	switch a.IntN(8) {
	case 0:
		sizes, formal, a.second = sizes+","+a.oneOf("1", "2", "9"), ",W", []string{",W", ",W", ",W", ",Z", ",1"}
	case 1:
		sizes, formal, a.second = sizes+",2", ",I", []string{",I", ",I", ",1", ",2"}
	}
	a.say("UNICODE PROGRAM")
	a.say("DIMENSION F(%s), P(2)", sizes)
	if a.IntN(3) == 0 {
		a.say("F(0%s) = 7", formal)
		a.say("F(X%s) = T + F(X - H%[1]s) / 2", formal)
	} else {
		a.say("F(X%s) = T + X", formal)
	}
	a.say("U = F(X%s) + T", a.second[0])
	a.say("START")
	a.say("H = %s", a.step)
	a.say("I = 1")
	a.say("X = %s", a.oneOf("0", "0", "0", "0", "H", "-2 * H", "SIN 1"))
	a.say("COMPUTE F(X%s)", a.second[0])
	a.recent = []string{"X"}
	a.block(2+a.IntN(3), 2)
	if a.IntN(6) == 0 {
		a.say("WRITE X, F(X%s)", a.second[0])
	}
	a.say("9999 STOP")
	a.lines = append(a.lines, a.asides...)
	a.say("SUB PEEK (G(V%s), V) .\nRESULT R .\nSTART .\nR = G(V%s) .\nEXIT", formal, a.second[0])
	a.say("SUB POKE (G(V%s), V) .\nRESULT R .\nSTART .\nG(V%s) = T + 0.5 .\nR = 1 .\nEXIT", formal, a.second[0])
	a.say("END OF TAPE")
	return strings.Join(a.lines, "\n")
}

func (a *author) block(sentences, depth int) {
	for range sentences {
		if depth > 0 && a.IntN(3) == 0 {
			a.compound(depth - 1)
		} else {
			a.simple()
		}
	}
}

func (a *author) argument() string {
	return a.oneOf("X", "X", "X", "X", "X", "X + H", "X + H", "X - H", "X + 2 * H", "Z", "0", "H", "X + H / 2", "P(1)", "X + 0.00000001", "1 - X")
}

func (a *author) likelyArgument() string {
	if a.IntN(8) == 0 {
		return a.argument()
	}
	return a.recent[max(0, len(a.recent)-1-a.IntN(3))]
}

func (a *author) of(argument string) string { return "F(" + argument + a.oneOf(a.second...) + ")" }

func (a *author) simple() {
	a.say("REPLACE T BY T + 1")
	switch a.IntN(16) {
	case 0, 1, 2, 3:
		a.recent = append(a.recent, a.argument())
		a.say("COMPUTE %s", a.of(a.recent[len(a.recent)-1]))
	case 4, 5:
		a.recent = append(a.recent, a.oneOf("X", "X", "Z", "0"))
		a.say("REPLACE %s BY T + %s", a.of(a.recent[len(a.recent)-1]), a.oneOf("0", a.of(a.likelyArgument())))
	case 6:
		a.say("%s", a.oneOf("Z = X + H", "Z = X", "X = Z", "REPLACE X BY X + H", "P(1) = X", "REPLACE W BY W + 1", "REPLACE I BY I + 1", "REPLACE H BY H / 2"))
	case 7:
		a.say("COMPUTE U .\nTYPE (U)")
	case 8:
		a.say("S = %s(F(X%s), %s) .\nTYPE (S)", a.oneOf("PEEK", "POKE"), a.second[0], a.likelyArgument())
	default:
		a.say("S = %s .\nTYPE (S)", a.of(a.likelyArgument()))
	}
}

func (a *author) compound(depth int) {
	switch a.IntN(8) {
	case 0:
		over := a.number()
		a.say("IF %s, JUMP TO SENTENCE %d", a.condition(), over)
		a.block(1+a.IntN(2), depth)
		a.say("%d E = 0", over)
	case 1:
		top := a.number()
		a.say("%d E = 0", top)
		a.pass(depth)
		a.say("REPLACE X BY X + %s", a.oneOf(a.step, "0.25"))
		a.say("IF T > 200, JUMP TO SENTENCE %d", a.numbers+1)
		a.say("IF X < 0.9371, JUMP TO SENTENCE %d", top)
		a.say("%d E = 0", a.number())
	default:
		a.vary(depth)
	}
}

// condition has no two sides that only rounding could tell apart.
func (a *author) condition() string {
	return a.oneOf("X < 0.0371", "X > 0.4371", "K = 1", "K < 3", "K NOT = 2", "T > 5", "I >= 2")
}

// pass writes the body of a loop, which often uses what the pass before it computed.
func (a *author) pass(depth int) {
	if a.IntN(3) > 0 {
		a.recent = []string{a.oneOf("X", "X - H"), "X"}
		a.say("COMPUTE %s", a.of("X"))
	}
	a.block(1+a.IntN(3), depth)
}

func (a *author) vary(depth int) {
	head, first, last, after := a.number(), a.number(), a.number(), a.number()
	a.say("B = %s", a.oneOf("X + 2 * H", "X + 5 * H", "4 * H", "7.5 * H", "9 * H"))
	part := a.oneOf("X 0(H)B", "X 0(H)B", "X H(H)B", "X H(H)B", "X X(H)B", "X B(-H)0", "K 1(1)4", "X 0(H)B WITH K 1(1)9", "X 0, H, B", "X 0(0.25)1 WITH Z 0.25(0.25)2")
	a.say("IF T > 200, JUMP TO SENTENCE %d", after)
	a.say("%d VARY %s SENTENCES %d THRU %d", head, part, first, last)
	a.say("%d REPLACE T BY T + 1", first)
	a.say("IF T > 200, JUMP TO SENTENCE 9999")
	a.pass(depth)
	switch a.IntN(8) {
	case 0:
		a.say("IF %s, JUMP TO SENTENCE %d", a.condition(), after)
	case 1:
		aside := a.number()
		a.say("IF %s, JUMP TO SENTENCE %d", a.condition(), aside)
		outer := a.lines
		a.lines = a.asides
		a.say("%d E = 0", aside)
		a.simple()
		a.say("RESUME %d", head)
		a.asides, a.lines = a.lines, outer
	}
	a.say("%d E = 0", last)
	a.say("%d E = 0", after)
}
