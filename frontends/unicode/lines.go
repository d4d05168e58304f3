package unicode

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// A text is source in capitals, with the place of each byte.
type text struct {
	string
	file   string
	places []place // and of its end
}

// A place is a position within a file. There is one for every byte, so it is kept small.
type place struct{ line, column int32 }

func capitals(f *source.File) text {
	var b strings.Builder
	places := make([]place, 0, len(f.Text)+1)
	at := place{line: 1, column: 1}
	for _, r := range f.Text {
		if strings.ContainsRune("Δ∧△∆\t\f", r) {
			r = ' '
		}
		n, _ := b.WriteRune(unicode.ToUpper(r))
		for range n {
			places = append(places, at)
		}
		at.column++
		if r == '\n' {
			at = place{line: at.line + 1, column: 1}
		}
	}
	return text{b.String(), f.Name, append(places, at)}
}

// textAt returns a text that is all at one position, as a table's cell is.
func textAt(s string, at lexer.Position) text {
	return text{s, at.Filename, slices.Repeat([]place{{int32(at.Line), int32(at.Column)}}, len(s)+1)}
}

func (t text) slice(from, to int) text { return text{t.string[from:to], t.file, t.places[from : to+1]} }
func (t text) from(i int) text         { return t.slice(i, len(t.string)) }
func (t text) start() lexer.Position   { return t.position(0) }
func (t text) end() lexer.Position     { return t.position(len(t.string)) }

// position returns that of byte i.
func (t text) position(i int) lexer.Position {
	at := t.places[i]
	return lexer.Position{Filename: t.file, Line: int(at.line), Column: int(at.column)}
}

func (t text) trimmed() text {
	t = t.slice(0, len(strings.TrimRight(t.string, " \n")))
	return t.from(len(t.string) - len(strings.TrimLeft(t.string, " \n")))
}

// words returns the text on one line, with single spaces.
func (t text) words() string { return strings.Join(strings.Fields(t.string), " ") }

// closing returns the index of the bracket that closes the one at the start, or -1.
func closing(s string) int {
	depth := 0
	for i := range len(s) {
		switch s[i] {
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}

// A line is a number, a sentence and a comment. It may run over several lines of the file.
type line struct {
	text
	number     string
	numberAt   lexer.Position // if the programmer wrote it
	numberSize int            // as it was typed
	comment    []byte         // as the edited record shows it
	remarks    []ir.Comment   // those above it and beside it, as they were typed
	inMargin   bool           // it starts beside the end of the sentence before
	unended    bool           // it has no period
}

// hasOwnNumber reports whether the programmer numbered the line, and not the compiler.
func (l *line) hasOwnNumber() bool { return l.numberAt.Line > 0 }

var lineBreak = lazy.Pattern(` *\n *`)

func (l *line) String() string {
	return strings.TrimSpace(lineBreak().ReplaceAllString(l.string, " ") + " . " + string(l.comment))
}

const (
	leftSide    = `\w+ *(\(.*\)|\[.*\])? *=`
	correctedTo = `(?:CHANGE\s+SENTENCE\s+[\d.]+\s+TO\s+)?`
)

var (
	newSentence  = lazy.Pattern(`^\s*([\d.]+ +)?((DIMENSIONS|` + strings.Join(openingWords, "|") + `)\b|` + leftSide + `)`)
	textSentence = lazy.Pattern(`^` + correctedTo + `(PRINT|WRITE|LIST)\b`)
	whole        = lazy.Pattern(`^(UNICODE +PROGRAM|START|STOP|EXIT|INSERT|END +OF +TAPE) *$`)
	unfinished   = lazy.Pattern(`([-+*/^,=<>(]|\b(AND|BY|WITH|THEN|TO|THRU|SENTENCES?|POW|NOT|TAPE|REPLACE|COMPUTE|IF))\s*$`)
	unityped     = lazy.Pattern(`^[\s\d.^]*(UNICODE\^+PROGRAM|(DELETE|CHANGE)\^+SENTENCE|INSERT\^+\.|SUB\^)`)
)

// cut divides a tape into lines.
func (c *compilation) cut(f *source.File) (lines []*line) {
	rest := capitals(f)
	if strings.Contains(rest.string, "^") && unityped().MatchString(rest.string) {
		// Chapter VI shows a tape with a caret for every space.
		rest.string = strings.ReplaceAll(rest.string, "^", " ")
	}
	if c.strict {
		c.checkWidth(rest)
	}
	notes := remarker{file: f}
	for rest = rest.trimmed(); rest.string != "" && !c.Full(); rest = rest.trimmed() {
		switch {
		case isPeriod(rest.string):
			c.passOver(rest.slice(0, 1))
			rest = rest.from(1)
		case rest.string[0] == '(':
			end := closing(rest.string)
			if end < 0 {
				c.damage(rest.start(), "this comment has no closing parenthesis")
				c.passOver(rest)
				return lines
			}
			if strings.Contains(rest.string[1:end], "(") {
				c.anachronism(rest.start(), "parentheses within a comment", "leave them out")
			}
			if len(lines) > 0 {
				last := lines[len(lines)-1]
				last.comment = append(last.comment, rest.slice(0, end+1).words()...)
			}
			notes.add(rest.slice(0, end+1), lines)
			c.passOver(rest.slice(0, end+1))
			rest = rest.from(end + 1)
		case !c.Admit(rest.start()):
			return lines
		default:
			l, after := c.cutLine(rest)
			l.inMargin = len(lines) > 0 && lines[len(lines)-1].end().Line == rest.start().Line
			lines = append(lines, l)
			notes.handOver(lines)
			rest = after
		}
	}
	notes.handOver(lines)
	if c.strict {
		c.checkCapitals(f, lines)
	}
	return lines
}

// passOver is for a period or a comment, which is part of no sentence.
func (c *compilation) passOver(t text) {
	if c.betweenSentences != nil {
		c.betweenSentences(t)
	}
}

const noPeriod = "this sentence has no period; end it with a space and a period"

// cutLine takes a sentence and any number before it from the start of a text.
func (c *compilation) cutLine(t text) (l *line, rest text) {
	l = &line{}
	if number := lineNumber(t.string); number != "" {
		l.number = canonical(number)
		l.numberAt = t.start()
		l.numberSize = len(number)
		if c.strict && len(l.number) > numberWidth {
			c.errorf(l.numberAt, "a line number may have at most ten digits")
		}
		t = t.from(len(number)).trimmed()
	}
	end := sentenceEnd(t.string)
	l.text = t.slice(0, end).trimmed()
	l.unended = !strings.HasPrefix(t.string[end:], ".")
	// With a bracket still open there is a worse fault to report.
	if l.unended && strings.Count(l.string, "(") <= strings.Count(l.string, ")") {
		c.Warnf(l.end(), noPeriod)
	}
	return l, t.from(end)
}

// lineNumber returns the number with which a line starts, if a space follows it.
func lineNumber(s string) string {
	number := leadingNumeral(s)
	after := s[len(number):]
	if strings.HasPrefix(after, " ") || strings.HasPrefix(after, "\n") {
		return number
	}
	return ""
}

// holdsText reports whether a sentence is one that may have a text in parentheses.
func holdsText(sentence string) bool {
	switch leadingSymbol(sentence) {
	case "PRINT", "WRITE", "LIST", "CHANGE":
		return textSentence().MatchString(sentence)
	}
	return false
}

// checkWidth refuses each line of a file that is too long for a blockette.
func (c *compilation) checkWidth(t text) {
	for i, r := range t.string {
		if at := t.position(i); at.Column == blockette+1 && r != '\n' {
			c.errorf(at, "a blockette holds %d characters; carry the sentence over to the next line", blockette)
		}
	}
}

// isPeriod reports whether s starts with one that is not a decimal point.
func isPeriod(s string) bool {
	if s[0] != '.' {
		return false
	}
	next, _ := utf8.DecodeRuneInString(s[1:])
	return !strings.ContainsRune("0123456789"+raisedDigits, next)
}

// sentenceEnd finds the period, or where one was plainly meant.
func sentenceEnd(s string) int {
	depth := 0
	quoting := holdsText(s)
	awaitsJump := leadingSymbol(s) == "IF"
	for i := range len(s) {
		switch {
		case s[i] == '(':
			depth++
		case s[i] == ')':
			depth--
		case isPeriod(s[i:]) && (!quoting || depth <= 0):
			return i
		case awaitsJump:
			awaitsJump = !strings.HasPrefix(s[i:], "JUMP")
		case s[i] == '\n' && endsHere(s[:i], s[i:], depth):
			return i
		}
	}
	return len(s)
}

// endsHere reports whether a sentence that has no period plainly ends at a line break. depth
// is how many of its brackets are open.
func endsHere(sentence, rest string, depth int) bool {
	const near = 200 // characters on each side that are looked at, so that the time stays linear
	last := strings.TrimSpace(sentence[max(len(sentence)-near, 0):])
	switch {
	case whole().MatchString(sentence):
		return true
	case strings.HasPrefix(strings.TrimLeft(rest[1:], " "), "\n"):
		return false // of several blank lines, only the last is worth a search
	case !newSentence().MatchString(rest[:min(len(rest), near)]):
		return false
	case depth > 0 && holdsText(sentence):
		return strings.HasSuffix(last, ".")
	}
	return !unfinished().MatchString(last)
}

// canonical returns a line number as the compiler writes it: 007 is 7.0.
func canonical(number string) string {
	hasLeadingZero := strings.HasPrefix(number, "0") || strings.Contains(number, ".0")
	if !hasLeadingZero && strings.Contains(number, ".") {
		return number
	}
	parts := strings.Split(number, ".")
	for i, part := range parts {
		if part != "" {
			parts[i] = strings.TrimLeft(part[:len(part)-1], "0") + part[len(part)-1:]
		}
	}
	if len(parts) == 1 {
		parts = append(parts, "0")
	}
	return strings.Join(parts, ".")
}

// spoken returns a line number as the programmer writes it.
func spoken(number string) string {
	if strings.Count(number, ".") == 1 {
		return syntax.Excerpt(strings.TrimSuffix(number, ".0"))
	}
	return syntax.Excerpt(number)
}

// assignNumbers gives each line that has none the number before it, with one added to
// its last part (chapter VI). A number that is in use is passed over.
func assignNumbers(lines []*line) {
	taken := map[string]bool{}
	for _, l := range lines {
		taken[l.number] = true
	}
	last := ".0"
	for _, l := range lines {
		for l.number == "" {
			point := strings.LastIndex(last, ".")
			n, _ := strconv.ParseUint(last[point+1:], 10, 32)
			last = fmt.Sprint(last[:point+1], n+1)
			// Beyond 32 bits the count stops rising, and the search must not go on for ever.
			if !taken[last] || n == math.MaxUint32 {
				l.number = last
				taken[last] = true
			}
		}
		last = l.number
	}
}

func isHeading(l *line) bool { return l.words() == "UNICODE PROGRAM" }

func isEnd(l *line) bool { return strings.Contains(l.string, "TAPE") && l.words() == "END OF TAPE" }

// upToEnd returns the lines as far as END OF TAPE, and that line if there is one.
func upToEnd(lines []*line) []*line {
	if end := slices.IndexFunc(lines, isEnd); end >= 0 {
		return lines[:end+1]
	}
	return lines
}

// errorf says a thing once, though a subprogram may be compiled many times.
func (c *compilation) errorf(at lexer.Position, format string, args ...any) {
	if c.isNews(at, fmt.Sprintf(format, args...)) {
		c.Errorf(at, format, args...)
	}
}

// warnOnce is errorf for a warning.
func (c *compilation) warnOnce(at lexer.Position, format string, args ...any) {
	if c.isNews(at, fmt.Sprintf(format, args...)) {
		c.Warnf(at, format, args...)
	}
}

// isNews notes a message, and reports whether this is its first time.
func (c *compilation) isNews(at lexer.Position, message string) bool {
	d := source.Diagnostic{Pos: syntax.At(at), Message: message}
	if c.said[d] {
		return false
	}
	if c.said == nil {
		c.said = map[source.Diagnostic]bool{}
	}
	c.said[d] = true
	return true
}

// damage reports a sentence that cannot be read.
func (c *compilation) damage(at lexer.Position, format string, args ...any) {
	c.damaged = true
	c.errorf(at, format, args...)
}

// missing complains of something absent, unless it may be in a sentence that could not be read.
func (c *compilation) missing(at lexer.Position, format string, args ...any) {
	if !c.damaged {
		c.errorf(at, format, args...)
	}
}
