package mark1

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/data"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// A tape is what has been read of a program.
type tape struct {
	syntax.Report
	strict bool

	instructions []*instruction
	data         data.Tape

	open    *instruction // the one whose bracket is not yet closed
	resumes bool         // there is a T, so reading may go on after a starting jump
	inData  bool         // a line of numbers is data here, not a label
	ended   bool         // the translator has been left for good; all else is data
	turns   int          // Ts and starting jumps
	garbled bool         // a line could not be read, so some things may only seem to be missing
}

// maxTurns keeps down the choice that every T makes among the starting jumps.
const maxTurns = 500

var numbersOnly = syntax.Pattern(`^[-+\d.·,\s]*$`)

func (t *tape) read(f *source.File) {
	lines := strings.Split(f.Text, "\n")
	numbers := make([]string, len(lines)) // the data, each on its own line
	for i, line := range lines {
		if t.Full() {
			return
		}
		at := syntax.LineStart(f.Name, i+1)
		text, _, commented := strings.Cut(line, commentMark)
		if commented && t.strict {
			mark := at
			mark.Column += utf8.RuneCountInString(text)
			t.Errorf(mark, "the translator of 1955 had no comments; take this one out")
		}
		if t.isData(text) {
			numbers[i] = text
			continue
		}
		tokens := scan(at, text)
		if len(tokens) > 0 && t.Admit(tokens[0].Pos) && t.Weigh(tokens) {
			t.parse(tokens)
		}
	}
	t.data.Add(&source.File{Name: f.Name, Text: strings.Join(numbers, "\n")}, 1, &t.Report)
}

func (t *tape) isData(text string) bool {
	if t.open != nil {
		return false
	}
	return t.ended || t.inData && numbersOnly().MatchString(text)
}

func (t *tape) parse(tokens []lexer.Token) {
	in, mismatch := grammar.Parse(tokens)
	if mismatch != nil {
		at, complaint := explain(tokens, mismatch)
		t.Errorf(at, "%s", complaint)
		t.garbled = true
		// The label is kept, so that jumps to it draw no errors of their own.
		if first := tokens[0]; first.Type == numberToken && t.open == nil {
			t.instructions = append(t.instructions, &instruction{Pos: first.Pos, Label: &number{first.Pos, first.Value}})
		}
		t.inData = t.inData || tokens[0].Value == "("
		return
	}
	t.instructions = append(t.instructions, in)
	if in.Open {
		t.requireClosed()
		t.open = in
	}
	in.atOnce = t.open != nil
	t.resumes = t.resumes || in.More
	if in.More || in.starts() {
		t.turns++
		if t.turns == maxTurns+1 {
			t.Errorf(in.Pos, "a tape may have at most %d Ts and bracketed jumps; run the rest as another program", maxTurns)
		}
	}
	t.noteWhatFollows(in)
	if in.Close != nil {
		if t.open == nil && !t.garbled {
			t.Errorf(in.Close.Pos, "this bracket closes nothing; take it out, or put ( before the instruction")
		}
		t.open = nil
	}
}

// noteWhatFollows decides whether the lines after an instruction can be data. They can once
// something in brackets has read a number, or has started the program.
func (t *tape) noteWhatFollows(in *instruction) {
	reads := in.Equation != nil && in.Equation.Read
	switch {
	case !in.atOnce:
		t.inData = false
	case in.Jump != nil || reads:
		t.inData = true
	case in.Open:
		t.inData = false
	}
	if in.starts() && in.Jump.Condition == nil && !t.resumes {
		t.ended = true
	}
}

func (t *tape) requireClosed() {
	if t.open != nil && !t.garbled {
		t.Errorf(t.open.Pos, "this bracket is not closed; put ) after the last instruction to be obeyed at once")
	}
}

// explain words the complaint about a line that leaves the grammar.
func explain(tokens []lexer.Token, m *syntax.Mismatch) (lexer.Position, string) {
	at := m.Pos(tokens)
	found := "the end of the line"
	value := ""
	if m.Index < len(tokens) {
		value = strings.ToLower(tokens[m.Index].Value)
		found = fmt.Sprintf("%q", syntax.Excerpt(tokens[m.Index].Value))
	}
	before := tokens[:m.Index]
	has := func(values ...string) bool {
		return slices.ContainsFunc(before, func(t lexer.Token) bool { return slices.Contains(values, t.Value) })
	}
	var previous lexer.Token
	if len(before) > 0 {
		previous = before[len(before)-1]
	}
	_, isOperator := operators[value]
	afterNumber := previous.Type == numberToken

	last := strings.ToLower(previous.Value)
	afterOperand := afterNumber || last == ")"
	var advice string
	switch {
	case m.Limit != "":
		return at, m.Limit
	case value == "q":
		return at, "Q, for complex pairs, is not supported; work out the real and imaginary parts separately"
	case last == "*" && has("="):
		return previous.Pos, "a star prints, and does not multiply; write x or ⊗ for times"
	case last == "v" || last == "n":
		advice = "a variable is written v1 or vn1, and an index n1"
	case has("j", "J", "→", "->"):
		advice = "a jump is written j3, or j3, v1 > v2 with one of ≥ > = ≠"
	case last == "f":
		advice = "a function is written F1(v1), with a number from 1 to 8"
	case has("=") && isOperator && afterOperand:
		advice = "a line holds one operation, so work this out in steps"
	case has("="):
		advice = "after = comes x, x + y, x - y, x ⊗ y, x / y, F1(x) or I, where x and y are like v1, n1 or 2.5"
	case afterNumber && has("v", "V", "n", "N"):
		advice = "put = after the variable or index"
	default:
		advice = "an instruction is like v1 = v2 + 3, n1 = 5, j2, H or T"
	}
	return at, fmt.Sprintf("did not expect %s; %s", found, advice)
}
