package ir

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Mark I program is a tape, on which instructions and numbers alternate. What a line means
// depends on all the others: on how much of the tape has been read, and on how wide an index can
// grow. So such a program has no variables and no routine but [Main], which holds only the two
// phrases of this file. docs/mark1-autocode.md says what they do.

// A TapeLine is one line of a tape.
type TapeLine struct {
	Pos

	// The lines from one that Opens a bracket to one that Closes it are obeyed as they are read.
	// The others are stored.
	Opens, Closes bool

	// Label counts only if the line is Labelled. It is not a [Label], since it may be used again.
	Labelled bool
	Label    int

	// Prefixes has any of * and P, which print the result; X, Y and Z, which lay out the
	// page; and Q, which makes each variable stand for a complex pair.
	Prefixes string

	// Operation is "=" for a copy; "+", "-", "*" or "/"; "F" for the given Function, from 1 to 8;
	// "I" to read; "j" to jump; "H" to halt; "T" to read more of the tape; or "" for nothing.
	Operation string
	Function  int

	// Target takes the result, and may be nil if that is printed. For a jump it is the
	// label, or an index that holds one.
	Target *Quantity

	// A jump has no Operands, or else is taken only if Rel holds between its two.
	Operands []Quantity
	Rel      Rel
}

// A Quantity is an operand of a [TapeLine]. Its Kind is "v" for the variable with the given
// Number, "n" for that index, "vn" for the variable which that index selects, or "" for a
// constant, which has a Value instead and may have a place.
type Quantity struct {
	Pos
	Kind   string
	Number int
	Value  float64
}

// Numbers is a line of data on a tape.
type Numbers struct {
	Pos
	Values []*Const

	// Unreadable is any text that follows the values. To read it is a fault.
	Unreadable string

	// Apart says that the line was given apart from the program, and so follows all of it.
	Apart bool
}

func (*TapeLine) stmt() {}
func (*Numbers) stmt()  {}

// OnIndices reports whether the instruction works in whole numbers.
func (s *TapeLine) OnIndices() bool {
	return slices.ContainsFunc(s.quantities(), func(q Quantity) bool { return q.Kind == "n" })
}

// quantities returns the operands, and what takes the result.
func (s *TapeLine) quantities() []Quantity {
	if s.Target == nil || s.Operation == "j" {
		return s.Operands
	}
	return append([]Quantity{*s.Target}, s.Operands...)
}

func (s *TapeLine) rebuilt(_, _ func(Expr) Expr) Stmt { return new(*s) }
func (s *Numbers) rebuilt(_, _ func(Expr) Expr) Stmt  { return new(*s) }

var tapeForms = []form{
	{"line", `line ( LABEL: "PREFIXES" v1 = v2 + 3.0 ), where any part may be left out, ` +
		"and the equation may instead be goto LABEL, goto LABEL if X < Y, halt or more", (*parser).tapeLine},
	{"numbers", `numbers apart (X, ...) "UNREADABLE", where apart and the text may be left out`, (*parser).numbers},
}

// line = ["("] [INTEGER ":"] [STRING] ["halt" | "more" | "goto" jump | equation] [")"]
func (p *parser) tapeLine(pos Pos) Stmt {
	s := &TapeLine{Pos: pos, Opens: p.accept("(")}
	if p.peek().kind == intToken {
		s.Labelled = true
		s.Label = p.whole()
		p.expect(":")
	}
	if p.peek().kind == stringToken {
		s.Prefixes = p.quoted()
	}
	switch {
	case p.accept("halt"):
		s.Operation = "H"
	case p.accept("more"):
		s.Operation = "T"
	case p.accept("goto"):
		p.tapeJump(s)
	case !p.atEnd() && !p.at(")"):
		p.tapeEquation(s)
	}
	s.Closes = p.accept(")")
	return s
}

// jump = quantity ["if" quantity RELATION quantity]
func (p *parser) tapeJump(s *TapeLine) {
	s.Operation = "j"
	s.Target = new(p.quantity())
	if p.accept("if") {
		x := p.quantity()
		s.Rel = Rel(slices.Index(relations[:], p.take(relationToken).text))
		s.Operands = []Quantity{x, p.quantity()}
	}
}

// equation = [quantity] "=" ("read" | "function" INTEGER "(" quantities ")" | quantity [OPERATOR quantity])
func (p *parser) tapeEquation(s *TapeLine) {
	if !p.at("=") {
		s.Target = new(p.quantity())
	}
	p.expect("=")
	operand := func() { s.Operands = append(s.Operands, p.quantity()) }
	switch {
	case p.accept("read"):
		s.Operation = "I"
	case p.accept("function"):
		s.Operation = "F"
		s.Function = p.whole()
		p.bracketed(operand)
	default:
		s.Operation = "="
		operand()
		if p.peek().kind == operatorToken {
			s.Operation = p.next().text
			operand()
		}
	}
}

// quantity = NAME | number
func (p *parser) quantity() Quantity {
	if p.peek().kind != nameToken {
		return Quantity{Value: p.tapeNumber().Value}
	}
	name := p.next()
	kind := strings.TrimRight(name.text, "0123456789")
	number, err := strconv.Atoi(name.text[len(kind):])
	if err != nil {
		p.errorf(name, "a name on a tape is like v1, n1 or vn1")
	}
	return Quantity{Kind: kind, Number: number}
}

func (p *parser) tapeNumber() *Const {
	if p.peek().kind == charToken {
		p.unexpected()
	}
	return RealConst(p.literal().(*Const).Value)
}

// numbers = ["apart"] "(" [number {"," number}] ")" [STRING]
func (p *parser) numbers(pos Pos) Stmt {
	s := &Numbers{Pos: pos, Apart: p.accept("apart")}
	p.bracketed(func() { s.Values = append(s.Values, p.tapeNumber()) })
	if !p.atEnd() {
		s.Unreadable = p.quoted()
	}
	return s
}

func (s *TapeLine) write(w *printer) {
	w.put("line")
	if s.Opens {
		w.put(" (")
	}
	if s.Labelled {
		w.put(" ", s.Label, ":")
	}
	if s.Prefixes != "" || s.Target == nil && s.hasResult() {
		w.put(" ", strconv.Quote(s.Prefixes))
	}
	switch s.Operation {
	case "":
	case "H":
		w.put(" halt")
	case "T":
		w.put(" more")
	case "j":
		s.writeJump(w)
	default:
		s.writeEquation(w)
	}
	if s.Closes {
		w.put(" )")
	}
}

func (s *TapeLine) hasResult() bool {
	return !slices.Contains([]string{"", "j", "H", "T"}, s.Operation)
}

func (s *TapeLine) writeJump(w *printer) {
	w.put(" goto ", strings.TrimSuffix(s.Target.text(), ".0"))
	if len(s.Operands) > 0 && Eq <= s.Rel && s.Rel <= Le {
		w.put(" if ", s.operandsWith(" "+relations[s.Rel]+" "))
	}
}

func (s *TapeLine) writeEquation(w *printer) {
	if s.Target != nil {
		w.put(" ", s.Target.text())
	}
	switch s.Operation {
	case "I":
		w.put(" = read")
	case "F":
		w.put(" = function ", s.Function, "(", s.operandsWith(", "), ")")
	default:
		w.put(" = ", s.operandsWith(" "+s.Operation+" "))
	}
}

func (s *TapeLine) operandsWith(between string) string {
	var texts []string
	for _, q := range s.Operands {
		texts = append(texts, q.text())
	}
	return strings.Join(texts, between)
}

func (q *Quantity) text() string {
	switch {
	case q == nil:
		return "?"
	case q.Kind == "":
		return formatConst(RealConst(q.Value))
	}
	return q.Kind + strconv.Itoa(q.Number)
}

func (s *Numbers) write(w *printer) {
	w.put("numbers")
	if s.Apart {
		w.put(" apart")
	}
	w.put(" (")
	for i, value := range s.Values {
		if value != nil {
			w.put(comma(i), value)
		}
	}
	w.put(")")
	if s.Unreadable != "" {
		w.put(" ", strconv.Quote(s.Unreadable))
	}
}

// The limits of a tape, which are the most that the front end allows.
const (
	maxTapeLabel = 9999
	maxTapeIndex = 1<<38 - 1
	maxTapeTurns = 500 // Ts and bracketed jumps
)

var highestOfKind = map[string]int{"v": 99999, "n": 99, "vn": 99}

func (s *Numbers) verify(v *verifier) {
	v.checkTape(s)
	for _, value := range s.Values {
		if v.require(value != nil && !value.Int, "the numbers of a tape are reals") {
			v.expr(value)
		}
	}
	v.require(utf8.ValidString(s.Unreadable) && !strings.ContainsAny(s.Unreadable, "\r\n"), "the unreadable text is one line of UTF-8")
}

func (s *TapeLine) verify(v *verifier) {
	v.checkTape(s)
	v.require(0 <= s.Label && s.Label <= maxTapeLabel, "the labels of a tape are from 0 to %d", maxTapeLabel)
	v.require(strings.Trim(s.Prefixes, "*PXYZQ") == "", "the prefixes are *, P, X, Y, Z and Q")
	v.require(s.hasItsOperands(), "the operation is unknown, or has the wrong number of operands")
	prints := strings.ContainsAny(s.Prefixes, "*P")
	switch {
	case s.Operation == "j":
		v.require(s.Target.leadsToLabel(), "a jump is to a label from 0 to %d, or to one that an index holds", maxTapeLabel)
	case s.Target == nil:
		v.require(prints || !s.hasResult(), "the result must be stored or printed")
	default:
		v.require(s.hasResult() && s.Target.Kind != "", "only a result can be stored, and not in a constant")
	}
	v.require(s.hasResult() || !prints, "there is no result to print")
	v.require(s.Operation != "F" || !s.OnIndices(), "functions do not work on indices")
	for _, q := range s.quantities() {
		v.checkQuantity(q, s.OnIndices())
	}
	if strings.Contains(s.Prefixes, "Q") {
		v.require(s.suitsPairs() && !prints, "Q takes one of the four rules or function 5, on even variables, and prints nothing")
	}
}

func (s *TapeLine) hasItsOperands() bool {
	const lastOfOne, lastOfTwo = 6, 8 // the functions, by how many operands they take
	count := len(s.Operands)
	switch s.Operation {
	case "", "I", "H", "T":
		return count == 0
	case "=":
		return count == 1
	case "+", "-", "*", "/":
		return count == 2
	case "j":
		isRelation := Eq <= s.Rel && s.Rel <= Le
		return count == 0 || count == 2 && isRelation
	case "F":
		if s.Function <= lastOfOne {
			return s.Function >= 1 && count == 1
		}
		return s.Function <= lastOfTwo && count == 2
	}
	return false
}

func (s *TapeLine) suitsPairs() bool {
	const polar = 5
	isNoPair := func(q Quantity) bool { return q.Kind != "v" || q.Number%2 != 0 }
	if slices.ContainsFunc(s.quantities(), isNoPair) {
		return false
	}
	if s.Operation == "F" {
		return s.Function == polar
	}
	return s.hasResult() && len(s.Operands) == 2
}

func (q *Quantity) leadsToLabel() bool {
	switch {
	case q == nil:
		return false
	case q.Kind == "":
		return q.Value == math.Trunc(q.Value) && 0 <= q.Value && q.Value <= maxTapeLabel
	}
	return q.Kind == "n" && q.exists()
}

func (q *Quantity) exists() bool {
	highest, known := highestOfKind[q.Kind]
	return known && 0 <= q.Number && q.Number <= highest
}

func (v *verifier) checkQuantity(q Quantity, onIndices bool) {
	if q.Kind != "" {
		v.require(q.exists(), "a tape has no %s", q.text())
		v.require((q.Kind == "n") == onIndices, "indices and variables do not mix in one instruction")
		return
	}
	v.expr(RealConst(q.Value))
	fitsIndex := q.Value == math.Trunc(q.Value) && math.Abs(q.Value) <= maxTapeIndex
	v.require(fitsIndex || !onIndices, "an index is a whole number within ±%d", int64(maxTapeIndex))
}

const tapeStandsAlone = "lines and numbers make up the whole of a program, without variables, routines or other statements"

// checkTape looks over the whole tape, when s is its first line.
func (v *verifier) checkTape(s Stmt) {
	body := v.routine.Body
	if s != body[0] {
		v.require(isOfTape(body[0]), tapeStandsAlone)
		return
	}
	hasOtherStatements := slices.ContainsFunc(body, func(s Stmt) bool { return !isOfTape(s) })
	declarations := len(v.globals) + len(v.locals) + len(v.routines)
	if v.require(declarations == 1 && !hasOtherStatements, tapeStandsAlone) {
		v.checkBrackets(body)
	}
}

func isOfTape(s Stmt) bool {
	switch s.(type) {
	case *TapeLine, *Numbers:
		return true
	}
	return false
}

func (v *verifier) checkBrackets(tape []Stmt) {
	var open, bracketed, apart bool
	turns := 0
	for _, s := range tape {
		numbers, isData := s.(*Numbers)
		v.require(!apart || isData && numbers.Apart, "numbers that are apart come last")
		if isData {
			v.require(bracketed && !open, "numbers come after a closed bracket")
			apart = numbers.Apart
			continue
		}
		in := s.(*TapeLine)
		v.require(!open || !in.Opens, "one bracket cannot be opened within another")
		open = open || in.Opens
		bracketed = bracketed || open
		v.require(open || !in.Closes, "a bracket closes nothing")
		v.require(!open || !in.Labelled, "an instruction in brackets cannot have a label")
		if in.Operation == "T" || open && in.Operation == "j" {
			turns++
		}
		open = open && !in.Closes
	}
	v.require(bracketed && !open, "a tape needs a bracket, and each must be closed")
	v.require(turns <= maxTapeTurns, "a tape may read on or start at most %d times", maxTapeTurns)
}
