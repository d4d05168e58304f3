package whirlwind

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// parse reads every tape.
func parse(files []*source.File, strict bool, report *syntax.Report) *program {
	var tokens []lexer.Token
	var comments []*ir.Comment
	for _, f := range files {
		var more []*ir.Comment
		tokens, more = scan(tokens, f, strict, report)
		comments = append(comments, more...)
	}
	p := &program{Report: report, files: files, comments: comments, end: syntax.LineStart(files[len(files)-1].Name, 1)}
	for at := 0; at < len(tokens) && !p.Full(); {
		own := withoutWhatFollowsStrayLine(tokens[at : at+extent(tokens[at:])])
		if !p.Admit(own[0].Pos) || !p.Weigh(own) {
			break
		}
		p.add(own, tokens[:at])
		at += len(own)
	}
	report.Explain(habits, withoutComment, files...)
	return p
}

// withoutWhatFollowsStrayLine cuts an unsound instruction short if its first line is no
// part of an instruction, as a heading is not. The next line can then be read by itself.
func withoutWhatFollowsStrayLine(tokens []lexer.Token) []lexer.Token {
	n := slices.IndexFunc(tokens, func(t lexer.Token) bool { return !onOneLine(tokens[0], t) })
	if n < 0 || !isStray(tokens[:n]) {
		return tokens
	}
	if _, mismatch := grammar.Parse(tokens); mismatch == nil {
		return tokens
	}
	return tokens[:n]
}

// isStray reports whether tokens have neither an order nor an equals sign, and are more
// than an equation number.
func isStray(tokens []lexer.Token) bool {
	first := opening(tokens)[0]
	return first.Type != numberToken && first.Type != wordToken && syntax.Count(tokens, "=") == 0
}

func onOneLine(a, b lexer.Token) bool {
	return a.Pos.Line == b.Pos.Line && a.Pos.Filename == b.Pos.Filename
}

// add makes a statement of an instruction's tokens. One that cannot be read is kept with
// only its number, so that jumps to it raise no further errors.
func (p *program) add(tokens, before []lexer.Token) {
	s := &statement{instruction: p.instruction(tokens, before), index: len(p.statements), tokens: tokens}
	first, last := tokens[0], tokens[len(tokens)-1]
	if s.instruction == nil {
		p.damaged = true
		s.instruction = &instruction{Pos: first.Pos, Number: p.intendedNumber(tokens)}
		p.lastRefused = last
	}
	p.statements = append(p.statements, s)
	if last.Type != badToken {
		p.end = syntax.End(last)
	}
}

// intendedNumber returns the number of an instruction that cannot be read, if it has one.
// What follows another such on its line is more likely a piece of that.
func (p *program) intendedNumber(tokens []lexer.Token) *numeral {
	if len(tokens) <= 2 || onOneLine(p.lastRefused, tokens[0]) {
		return nil
	}
	first := tokens[0]
	if first.Value == "(" && syntax.Count(tokens, "=") > 0 {
		first = tokens[1] // as in (5) x = 1,
	}
	if first.Type != numberToken {
		return nil
	}
	return &numeral{first.Pos, first.Value}
}

// line returns the text of the line on which t stands.
func (p *program) line(t lexer.Token) string {
	i := slices.IndexFunc(p.files, func(f *source.File) bool { return f.Name == t.Pos.Filename })
	return p.files[i].Line(t.Pos.Line)
}

// opening returns what follows an instruction's number, if it has one.
func opening(tokens []lexer.Token) []lexer.Token {
	if len(tokens) > 1 && tokens[0].Type == numberToken {
		return tokens[1:]
	}
	return tokens
}

func isTable(tokens []lexer.Token) bool {
	t := opening(tokens)
	return len(t) > 2 && t[1].Value == "|" && t[2].Value == "N"
}

// extent returns the number of tokens in the first instruction. If that lacks
// its comma or period, it ends where the next plainly begins.
func extent(tokens []lexer.Token) int {
	start := len(tokens) - len(opening(tokens))
	first := tokens[start]
	if first.Value == "STOP" {
		n := start + 1
		if n < len(tokens) && (tokens[n].Value == "," || tokens[n].Value == ".") {
			n++
		}
		return n
	}
	// In a PRINT or a table, a comma may only part two items.
	goesOnAfter := func(comma int) bool {
		return first.Value == "PRINT" || isTable(tokens) && startsValue(tokens[comma+1:])
	}
	// The body follows the order or the equals sign. Neither can come again in it.
	body := 0
	for i := start; i < len(tokens); i++ {
		t := tokens[i]
		switch {
		case t.Value == ".", t.Value == "," && !goesOnAfter(i):
			return i + 1
		case i == start && t.Type == wordToken, body == 0 && t.Value == "=":
			body = i + 1
		case t.Type == wordToken, t.Value == "=":
			if n := nextStart(tokens, max(body, start+1), i); n > 0 {
				return n
			}
		}
	}
	return len(tokens)
}

// startsValue tells a table's next value from the number of the next instruction.
func startsValue(tokens []lexer.Token) bool {
	if len(tokens) == 0 {
		return false
	}
	if tokens[0].Type != numberToken {
		return tokens[0].Value == "-" || tokens[0].Value == "+"
	}
	next := opening(tokens)[0]
	return next.Type != letterToken && next.Type != wordToken && next.Value != "D"
}

// nextStart returns the start, no earlier than from, of the instruction whose
// order or equals sign is tokens[i]; or 0 if that is only a stray equals sign.
func nextStart(tokens []lexer.Token, from, i int) int {
	const longestHead = 6 // 12 D x|^3
	for n := i; n >= max(from, i-longestHead); n-- {
		if !onOneLine(tokens[n-1], tokens[n]) {
			return n
		}
	}
	if tokens[i].Type == wordToken {
		return i
	}
	return 0
}

// instruction parses one instruction, or says why it cannot and returns nil.
func (p *program) instruction(tokens []lexer.Token, before []lexer.Token) *instruction {
	bad := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Type == badToken })
	tree, mismatch := grammar.Parse(tokens)
	switch {
	case mismatch == nil:
		return tree
	case onOneLine(p.lastRefused, tokens[0]) && syntax.Count(tokens, "=") == 0:
		// This is a piece of the last mistake, cut off by a comma or a period.
	case p.blocks.excuse(p.line(tokens[0])):
		// The start of the block has had the message.
	case bad >= 0:
		p.Errorf(tokens[bad].Pos, "%s", tokens[bad].Value)
	case mismatch.Limit != "":
		p.Errorf(tokens[mismatch.Index].Pos, "%s", mismatch.Limit)
	case decimalComma(before, tokens[0]):
		p.Errorf(before[len(before)-1].Pos, "a comma ends an equation; write a decimal point as a period")
	case mismatch.Index == len(tokens):
		p.Errorf(syntax.End(tokens[len(tokens)-1]), "%s", explain(tokens, lexer.Token{}))
	default:
		p.Errorf(tokens[mismatch.Index].Pos, "%s", explain(tokens[:mismatch.Index], tokens[mismatch.Index]))
	}
	return nil
}
