package mark1

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/internal/fronttest"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
)

// This file acts out Brooker's translator, which read and stored a line at a time, and holds
// the compiler, which sees the whole tape at once, to the same results.

// An item is a line of a tape. Its form is one of those below, with n for the %d.
type item struct {
	form     string
	n, label int // a label of 0 is none
	kept     int // for a stored jump: the place of its label when it was read, or 0
}

const (
	printItem    = "P=%d"
	readItem     = "P=I"
	jumpItem     = "j%d"
	computedItem = "n1=%d\njn1"
	moreItem     = "T"
	haltItem     = "H"
	startItem    = "(j%d)"
	numberItem   = "%d"
)

// A translator is the state of the machine and its tape.
type translator struct {
	tape    []item // what has not been read
	stored  []item
	labels  map[int]int // each one's place in stored, counted from 1
	presses int
	steps   int

	printed []string
	ended   bool
	fault   ir.Cause
}

const mostSteps = 200 // after which a tape is taken to loop

func (m *translator) translate() {
	unread := 0
	for len(m.tape) > 0 && !m.ended {
		line := m.tape[0]
		m.tape = m.tape[1:]
		switch line.form {
		case numberItem:
			unread = line.n
			continue
		case startItem:
			m.obey(m.labels[line.n])
		default:
			m.labels[unread] = len(m.stored) + 1
			m.labels[line.label] = len(m.stored) + 1
			line.kept = m.labels[line.n]
			m.stored = append(m.stored, line)
		}
		unread = 0
	}
}

func (m *translator) obey(place int) {
	for ; place <= len(m.stored) && !m.ended; m.steps++ {
		if place == 0 {
			m.ended, m.fault = true, ir.BadJump
			return
		}
		line := m.stored[place-1]
		place++
		switch {
		case m.steps > mostSteps:
			m.ended = true
		case line.form == moreItem:
			return
		case line.form == haltItem:
			m.ended = m.presses == 0
			m.presses--
		case line.form == printItem:
			m.print(line.n)
		case line.form == readItem:
			m.read()
		case line.form == jumpItem && line.kept != 0:
			place = line.kept
		default:
			place = m.labels[line.n]
		}
	}
}

func (m *translator) print(n int) { m.printed = append(m.printed, fmt.Sprintf("+%d.", n)) }

func (m *translator) read() {
	switch {
	case len(m.tape) == 0:
		m.ended = true
	case m.tape[0].form != numberItem:
		m.ended, m.fault = true, ir.BadData
	default:
		m.print(m.tape[0].n)
		m.tape = m.tape[1:]
	}
}

// randomTape has a few parts, each of stored lines, a start and numbers. The last has a number at least.
func randomTape(random *rand.Rand) (tape []item) {
	const labels = 4
	forms := []string{printItem, printItem, printItem, readItem, readItem, jumpItem, computedItem, moreItem, haltItem}
	label := func() int { return 1 + random.IntN(labels) }
	tape = append(tape, item{form: printItem, n: 99, label: 1})
	for range 1 + random.IntN(4) {
		for range random.IntN(5) {
			line := item{form: forms[random.IntN(len(forms))], n: label(), label: random.IntN(labels + 1)}
			if line.form == printItem {
				line.n = 100 + len(tape)
			}
			tape = append(tape, line)
		}
		tape = append(tape, item{form: startItem, n: label()})
		for range random.IntN(4) {
			tape = append(tape, item{form: numberItem, n: label()})
		}
	}
	return append(tape, item{form: numberItem, n: 9})
}

func punch(tape []item) string {
	var text strings.Builder
	for _, line := range tape {
		if line.label != 0 {
			fmt.Fprint(&text, line.label, " ")
		}
		fmt.Fprintln(&text, strings.ReplaceAll(line.form, "%d", fmt.Sprint(line.n)))
	}
	return text.String()
}

func TestAgreesWithATranslatorThatReadsAsItGoes(t *testing.T) {
	tapes := 1000
	if testing.Short() {
		tapes = 100
	}
	random := rand.New(rand.NewPCG(19, 54))
	compared := 0
	for range tapes {
		tape, presses := randomTape(random), random.IntN(4)
		want := &translator{tape: tape, labels: map[int]int{}, presses: presses}
		want.translate()
		p, refusal := fronttest.Compile(t, withoutData, file(punch(tape)), false)
		if p == nil && !strings.Contains(refusal.Error(), "label") {
			t.Fatal(refusal)
		}
		if p == nil || want.steps > mostSteps {
			continue
		}
		var page strings.Builder
		result, err := eval.Run(t.Context(), p, eval.Options{Page: &page, Resume: presses, MaxSteps: 1_000_000})
		if err != nil {
			t.Fatalf("%v in\n%s", err, punch(tape))
		}
		got := strings.Join(strings.Fields(page.String()), " ")
		if got != strings.Join(want.printed, " ") || result.Fault != want.fault {
			t.Fatalf("with %d presses\n%sgave %s and fault %d, want %v and %d", presses, punch(tape), got, result.Fault, want.printed, want.fault)
		}
		compared++
	}
	if compared < tapes/4 {
		t.Errorf("only %d tapes could be compared", compared)
	}
}
