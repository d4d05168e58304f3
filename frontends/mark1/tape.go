package mark1

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// A tape is what has been read of a program.
type tape struct {
	syntax.Report
	strict bool

	instructions []*instruction
	commentedOut []*instruction // those that follow a semicolon, and have been warned of
	body         []ir.Stmt      // the instructions and the data, as the IR has them
	comments     []*ir.Comment
	dataLines    []int     // their numbers, for an editor
	unread       *ir.Const // the last number of the data, until an instruction follows it
	badData      bool      // there has been a word among the data that is no number

	open     *instruction // the one whose bracket is not yet closed
	brackets int          // lines still to come that open one
	starts   int          // starting jumps so far
	turns    int          // those, and Ts
	hasT     bool
	inData   bool // a line of numbers is data here, not a label
	started  bool // a program without T has been started, so all after the last bracket is data
	inRemark bool // a comment in the manner of C has been refused, and has not yet ended
	garbled  bool // a line could not be read, so some things may only seem to be missing
}

// maxTurns keeps down the choice that every T makes among the starting jumps.
const maxTurns = 500

var numbersOnly = lazy.Pattern(`^([-+\d.,\s]|[\d.][eE][-+]?\d)*$`)

// readAll reads the tapes of a program in turn.
func (t *tape) readAll(files []*source.File) {
	for _, f := range files {
		t.brackets += countBrackets(f)
	}
	for _, f := range files {
		t.read(f)
	}
}

// countBrackets returns the number of sound lines that open a bracket. It tries no more than a program may have.
func countBrackets(f *source.File) (n int) {
	tried := 0
	for line := range strings.Lines(f.Text) {
		text, _, _ := strings.Cut(line, commentMark)
		if !strings.HasPrefix(strings.TrimSpace(text), "(") {
			continue
		}
		_, mismatch := grammar.Parse(scan(syntax.LineStart(f.Name, 1), text))
		if mismatch == nil {
			n++
		}
		tried++
		if tried > source.MaxStatements {
			break
		}
	}
	return n
}

func (t *tape) read(f *source.File) {
	var block []string // the lines of data since the last instruction
	endBlock := func(nextLine int) {
		if block != nil {
			t.addData(&source.File{Name: f.Name, Text: strings.Join(block, "\n")}, nextLine-len(block), false)
		}
		block = nil
	}
	lines := strings.Split(f.Text, "\n")
	for i, line := range lines {
		if t.Full() {
			return
		}
		at := syntax.LineStart(f.Name, i+1)
		text, comment, commented := strings.Cut(plainSigns(line), commentMark)
		if commented {
			t.addComment(at, line)
		}
		if t.passesOver(text) {
			continue
		}
		if t.isData(text) {
			block = append(block, text)
			t.dataLines = append(t.dataLines, at.Line)
			continue
		}
		endBlock(at.Line)
		tokens := scan(at, text)
		if len(tokens) > 0 && t.Admit(tokens[0].Pos) && t.Weigh(tokens) {
			t.parse(tokens)
			t.warnOfLine(tokens, text, comment)
		}
	}
	endBlock(len(lines) + 1)
}

func (t *tape) isData(text string) bool {
	switch {
	case t.open != nil:
		return false
	case t.started && t.brackets <= 0:
		return true // nothing from here on could ever be obeyed
	}
	return t.inData && numbersOnly().MatchString(text)
}

func (t *tape) parse(tokens []lexer.Token) {
	in, mismatch := grammar.Parse(tokens)
	if mismatch != nil {
		at, complaint := explainWords(tokens, mismatch)
		t.Errorf(at, "%s", complaint)
		t.garbled = true
		t.inRemark = opensRemark(tokens)
		// The label is kept, so that jumps to it draw no errors of their own.
		if label := intendedLabel(tokens); label != nil && t.open == nil {
			t.add(&instruction{Pos: label.Pos, Label: label})
		}
		t.inData = t.inData || tokens[0].Value == "("
		return
	}
	if in.Open {
		t.requireClosed()
		t.open = in
		t.brackets--
	}
	t.add(in)
	t.hasT = t.hasT || in.More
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

// add gives an instruction its place on the tape.
func (t *tape) add(in *instruction) {
	in.atOnce = t.open != nil
	in.order = len(t.instructions)
	if t.unread != nil && !in.atOnce {
		in.unread = asLabel(t.unread.Value, in.Pos)
	}
	t.unread = nil
	if in.starts() {
		t.starts++
	}
	t.instructions = append(t.instructions, in)
	t.body = append(t.body, in.phrase())
}

// asLabel returns the label that a number of the data would make, or nil if it is not fit to be one.
func asLabel(value float64, at lexer.Position) *number {
	label := &number{at, strconv.FormatFloat(value, 'f', -1, 64)}
	if label.whole() < 0 || label.whole() > labelLimit.lifted {
		return nil
	}
	return label
}

// noteWhatFollows decides whether the lines after an instruction can be data. They can once
// something in brackets has read a number, or has started the program.
func (t *tape) noteWhatFollows(in *instruction) {
	switch {
	case !in.atOnce:
		t.inData = false
	case in.Jump != nil || in.reads():
		t.inData = true
	case in.Open:
		t.inData = false
	}
	if in.starts() && in.Jump.Condition == nil && !t.hasT {
		t.started = t.started || !t.isEarly(in.Jump)
	}
}

// isEarly reports whether a jump comes before the whole program, which is then not to be taken for data.
func (t *tape) isEarly(j *jump) bool {
	isStored := func(in *instruction) bool { return !in.atOnce }
	return j.Label != nil && !slices.ContainsFunc(t.instructions, isStored)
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
