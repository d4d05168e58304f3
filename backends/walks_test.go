package backends_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// A walker writes programs whose loops walk arrays on the drum, in whole numbers.
type walker struct {
	*rand.Rand
	arrays []string // those that the present loop uses
	usual  string   // the subscript that it uses most
	body   []string
	labels int
}

const walkerDeclarations = `var a[0..299] real drum = 1.0, 2.0, 3.0
var b[0..299] real drum
var c[0..299] real drum
var d[-9..290] real drum
var v[0..279] real in a[20]
var whole[0..4999] int -9999..9999
var s real
var x real
var h real
var i int -512..511
var j int -512..511
var m int -512..511
var by int -9..9
var k int 0..300
routine peek() real
  a[check(i, 0, 299, drum)] = s
  return b[40]
end
routine skip()
  i = wrap(i + by)
  x = x + 1.0
end
routine sweep()
  local n int 0..299
  loop l: n from 60 by 1 to 70
  c[n] = a[n] - b[n + 64]
  repeat l
end`

func (w *walker) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *walker) add(format string, args ...any) {
	w.body = append(w.body, strings.Split(fmt.Sprintf(format, args...), ";")...)
}

func (w *walker) label() string {
	w.labels++
	return fmt.Sprint("l", w.labels)
}

func (w *walker) subscript() string {
	return w.pick("i", "i + 1", "i + 70", "200 - i", "i * 2", "i * 3 - m", "i + m", "j", "m", "7", "130", "wrap(i + 3)",
		"m * 9 + check(i, 0, 140, subscript)", "check(floor(x + 0.5), 0, 279, subscript)",
		"check(floor(2.0 * x - h), 0, 279, subscript)", "low(i * i, 7)")
}

func (w *walker) element() string {
	subscript := w.usual
	if w.IntN(3) == 0 {
		subscript = w.subscript()
	}
	return fmt.Sprintf("%s[%s]", w.pick(w.arrays...), subscript)
}

func (w *walker) statement(exit string) {
	over := w.label()
	switch w.IntN(16) {
	case 0, 1:
		w.add("if low(i + 512, 3) > %d goto %s", w.IntN(7), over)
		w.statement(exit)
		w.add("%s:", over)
	case 2:
		w.add("if i != %d goto %s;%s;%[2]s:", w.IntN(120), over, w.pick("do sweep()", "do skip()", "m = wrap(m + 1)", "goto "+exit))
	case 3:
		w.add("%s = %s - peek()", w.element(), w.element())
	case 4:
		w.add("whole[i + 4000] = check(whole[i + 3999] + 1, -9999, 9999, overflow);s = float(whole[i + 4000])")
	case 5, 6, 7:
		w.add("s = abs(s - abs(%s))", w.element())
	case 8, 9, 10:
		w.add("%s = abs(abs(%s) - abs(%s)) + 1.0", w.element(), w.element(), w.element())
	default:
		w.add("%s = float(i) - %d.0", w.element(), w.IntN(9))
	}
}

// loop writes one with a counter i, a real counter x beside it, and j worked out from i.
func (w *walker) loop() {
	w.arrays = strings.Fields(w.pick("a b c", "a b c", "b c d", "a", "a v", "a b c d v"))
	w.usual = w.pick("i", "check(floor(x + 0.5), 0, 279, subscript)", w.subscript())
	by := []int{1, 1, 1, -1, -1, 2, -3, 7}[w.IntN(8)]
	from := 10 + w.IntN(9)
	to := from + 60 + w.IntN(20)
	if w.IntN(12) == 0 {
		to = 320 // which will be a fault
	}
	goesOn := "<"
	if by < 0 {
		from, to = to, from
		goesOn = ">"
	}
	w.add("by = %d", by)
	top, middle, aside, exit := w.label(), w.label(), w.label(), w.label()
	// The root hides the values from the optimiser.
	w.add("m = index(sqrt(%d.5));h = float(m) * %s;i = %d;x = float(i) + h", w.IntN(50), w.pick("0.5", "0.25", "1.0"), from)
	w.add("%s;%s:", w.pick("j = 3", "j = 3", "goto "+top, "j = 3;if m == 2 goto "+middle), top)
	steps := []string{
		fmt.Sprintf("i = wrap(i + %d)", by),
		w.pick(fmt.Sprintf("x = x + %d.0", by), fmt.Sprintf("x = float(i) + h;if i != 40 goto %s;x = 1.0;%[1]s:", w.label())),
		"j = wrap(i + 33)",
		w.pick(middle+":", middle+":", middle+":", fmt.Sprintf("if i == 50 goto %s;%s:", aside, middle)),
	}
	parts := len(steps) + 1 + w.IntN(4)
	for _, part := range w.Perm(parts) {
		if part < len(steps) {
			w.add("%s", steps[part])
		} else {
			w.statement(exit)
		}
	}
	w.add("if i %s %d goto %s;goto %s", goesOn, to, top, exit)
	w.add("%s:;%s = 5.0;x = x + 2.0;goto %s;%s:", aside, w.element(), middle, exit)
	w.add("print print.whirlwind(s)")
}

func walkingProgram(seed uint64) string {
	w := walker{Rand: rand.New(rand.NewPCG(seed, 32))}
	for range 1 + w.IntN(3) {
		w.loop()
	}
	for _, element := range []string{"a[k]", "b[k]", "c[k]", "d[k - 9]"} {
		w.add("s = 0.0;loop %s: k from 0 by 1 to 299;s = s + %s * float(low(k, 2) + 1);repeat %[1]s", w.label(), element)
		w.add("print print.whirlwind(s)")
	}
	return program(walkerDeclarations, w.body...)
}

func TestLoopsThatWalkTheDrum(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		buffered := 0
		for seed := range uint64(programs()) {
			if strings.Contains(agree(t, machine, walkingProgram(seed)).Assembly(), "buffer.move") {
				buffered++
			}
		}
		hasBuffers := machine != "mark1" // its store has room for only one page
		if hasBuffers && buffered < programs()*3/4 {
			t.Errorf("only %d of %d programs had cursors", buffered, programs())
		}
	})
}

// vectorSum fills two arrays, works out a third from them, and types its sum if that is wrong.
const vectorSum = `UNICODE PROGRAM .
DIMENSION P(#), Q(#), R(#) .
1 START .
2 VARY I 1(1)# SENTENCES 3 THRU 4 .
3 P(I) = I .
4 Q(I) = 2 .
5 VARY I 1(1)# SENTENCES 6 THRU 6 .
6 R(I) = P(I) + Q(I) * I .
7 VARY I 1(1)# SENTENCES 8 THRU 8 .
8 REPLACE S BY S + R(I) .
9 T = 1.5 * # * (# + 1) .
10 IF S = T JUMP TO SENTENCE 12 .
11 TYPE S .
12 STOP .
END OF TAPE .
`

// timePerElement returns the microseconds that vectorSum takes for each element.
func timePerElement(t *testing.T, machine string, elements int) float64 {
	text := strings.ReplaceAll(vectorSum, "#", fmt.Sprint(elements))
	p, err := autocode.Compile(t.Context(), autocode.Options{Machine: machine}, autocode.File{Name: "p.uni", Data: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	result, err := p.Run(t.Context(), autocode.RunOptions{Page: &page, MaxSteps: autocode.DefaultMaxSteps})
	if err != nil || result.Outcome != autocode.Stopped || page.Len() > 0 {
		t.Fatalf("%d elements: %q %+v %v", elements, &page, result, err)
	}
	return float64(result.Stats.BusyUS) / float64(elements)
}

func TestDrumCostsLittleMoreThanTheFastStore(t *testing.T) {
	for machine, most := range map[string]float64{"whirlwind": 4, "mercury": 4, "1103a": 6} {
		ratio := timePerElement(t, machine, 2000) / timePerElement(t, machine, 100)
		if ratio > most {
			t.Errorf("%s: an element on the drum costs %.1f times as much, want at most %v", machine, ratio, most)
		}
	}
}

// Whirlwind's drum has no room to start each of these arrays on a page, so neighbours share one.
func TestWalksOnAFullDrum(t *testing.T) {
	p := agree(t, "whirlwind", program("var a[1..4081] real\nvar b[1..4097] real\nvar c[1..4100] real\nvar i int 0..5000\nvar s real",
		"loop l: i from 1 by 1 to 81", "a[i + 4000] = float(i)", "b[i] = a[i + 4000] + a[4081]", "c[i] = b[i] + b[1]", "repeat l",
		"loop m: i from 81 by -1 to 1", "s = s + a[i + 4000] + b[i] * c[i]", "repeat m", "print print.whirlwind(s)"))
	if !strings.Contains(p.Assembly(), "buffer.walk") {
		t.Error("the loops have no cursors")
	}
}

// The auxiliary variables go through the same buffers. Beside these arrays they also lack room.
func TestWalksBesideAuxiliaryVariables(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		agree(t, machine, program("var a[0..2047] real drum\nvar b[0..2047] real drum\nvar i int 0..500\nvar s real",
			"loop l: i from 0 by 1 to 200", "a[i] = float(i)", "do auxiliary.put(float(i) - 100.0, a[i])", "b[i] = a[i] + 1.0", "repeat l",
			"loop m: i from 0 by 1 to 200", "s = s + b[i] * auxiliary.get(100.0 - float(i))", "repeat m", "print print.whirlwind(s)"))
	})
}
