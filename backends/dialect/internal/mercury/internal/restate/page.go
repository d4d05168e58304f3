package restate

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/dialect/internal/mercury/internal/spell"
	"github.com/autocode/autocode/ir"
)

// Titles, data and comments are no part of any chapter. This file puts them back among the
// statements by their places in the source, with an empty line wherever that had any.

// A line is one of the page, with the place that it came from.
type line struct {
	ir.Pos
	kind        lineKind
	label, text string
	comment     string   // with its marks
	below       []string // the words of a caption
}

type lineKind int

const (
	programLine lineKind = iota
	commentLine
	arrowLine // which starts the data
	dataLine
	punchedLine // data that is read character by character
)

// page returns the whole text, given the statements that come before the first chapter.
func (w *writer) page(preamble []ir.Stmt) string {
	titles, data := w.titlesAndData(preamble)
	lines := merge(w.lines, titles)
	for _, text := range w.program.Data {
		data = append(data, line{Pos: text.Pos, kind: punchedLine, text: strings.TrimSuffix(text.Text, "\n")})
	}
	// Only after an rmp can more of the program follow data.
	rmp := slices.IndexFunc(lines, func(l line) bool { return l.text == "rmp" })
	if rmp < 0 || w.program.Data != nil {
		lines = append(lines, data...)
	} else {
		lines = append(lines[:rmp:rmp], merge(lines[rmp:], data)...)
	}
	return w.setOut(w.withComments(lines))
}

func (w *writer) titlesAndData(preamble []ir.Stmt) (titles, data []line) {
	numbers, bad := w.carried()
	word := "caption"
	for _, s := range preamble {
		d, _ := s.(*ir.Directive)
		text, isText := s.(*ir.Text)
		switch {
		case isText:
			titles = append(titles, line{Pos: text.Pos, text: word, below: w.caption(text)})
			word = "caption"
		case isDirective(s, "title"):
			word = "title"
		case isDirective(s, "psa"):
			titles = append(titles, line{Pos: d.Pos, text: d.Word})
		case !w.require(isDirective(s, "data") && d.Numbers[0] <= len(numbers)):
		case d.Numbers[0] == 0:
			data = append(data, line{Pos: d.Pos, kind: arrowLine, text: w.Spell("→", "->")})
		default:
			data = append(data, line{Pos: d.Pos, kind: dataLine, text: spell.Data(numbers[:d.Numbers[0]])})
			numbers = numbers[d.Numbers[0]:]
		}
	}
	w.require(len(numbers) == 0)
	if bad && w.require(data != nil) {
		const noNumber = "+-" // the front end has warned of the word itself, and kept nothing after it
		last := &data[len(data)-1]
		if last.kind == dataLine {
			last.text += "  " + noNumber
		} else {
			data = append(data, line{Pos: last.Pos, kind: dataLine, text: noNumber})
		}
	}
	return titles, data
}

// carried returns the numbers in the program, and whether a word that is no number follows them.
func (w *writer) carried() (numbers []ir.Expr, bad bool) {
	reader := w.program.Routine(core.CarriedData)
	if reader == nil {
		return nil, false
	}
	for _, s := range reader.Body {
		_, bad = s.(*ir.Fault)
		ir.WalkStmt(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				numbers = element.Array.Init
			}
		})
	}
	return numbers, bad
}

// merge puts each of some other lines before the first line that follows it in the source.
// Those of a file that has none of the lines stay behind the others that come before them.
func merge(lines, others []line) (all []line) {
	lastOfFile := map[string]int{}
	for i, l := range lines {
		lastOfFile[l.File] = i
	}
	for i, l := range lines {
		comesFirst := func(other line) bool {
			last, known := lastOfFile[other.File]
			if !known {
				return other.kind == programLine || other.kind == commentLine
			}
			return last < i || other.File == l.File && other.Line < l.Line
		}
		for len(others) > 0 && comesFirst(others[0]) {
			all = append(all, others[0])
			others = others[1:]
		}
		all = append(all, l)
	}
	return append(all, others...)
}

// withComments puts each beside its line, or if that has gone, on a line of its own.
func (w *writer) withComments(lines []line) []line {
	at := map[ir.Pos]*line{}
	for i, l := range lines {
		at[lineOf(l.Pos)] = &lines[i]
	}
	var alone []line
	for _, c := range w.program.Comments {
		text := strings.TrimSpace("// " + w.inASCII(c.Text))
		l := at[lineOf(c.Pos)]
		switch {
		case l != nil && l.comment == "":
			l.comment = text
		default:
			alone = append(alone, line{Pos: c.Pos, kind: commentLine, comment: text})
		}
	}
	return merge(lines, alone)
}

func lineOf(pos ir.Pos) ir.Pos { return ir.Pos{File: pos.File, Line: pos.Line} }

func (w *writer) setOut(lines []line) string {
	filled := w.filledLines(lines)
	var page []string
	inData, afterArrow := false, false
	for i, l := range lines {
		switch {
		case l.kind == arrowLine && inData:
			l.text = ""
		case l.kind == arrowLine:
			afterArrow = true
		case l.kind == programLine && afterArrow:
			page = append(page, w.Spell("→", "->"))
			afterArrow = false
		}
		if l.kind != commentLine {
			inData = l.kind != programLine
		}
		text := strings.TrimSpace(l.label + " " + l.text)
		text = strings.TrimSpace(text + "  " + l.comment)
		above := ir.Pos{File: l.File, Line: l.Line - 1}
		switch {
		case l.kind == punchedLine:
			text = l.text + l.comment // every space is punched
		case text == "":
			continue
		case i > 0 && above.Line > 0 && !filled[above]:
			page = append(page, "")
		}
		page = append(page, text)
		page = append(page, l.below...)
	}
	return strings.Join(page, "\n") + "\n"
}

// filledLines returns those of the source that are known not to have been empty.
func (w *writer) filledLines(lines []line) map[ir.Pos]bool {
	filled := map[ir.Pos]bool{}
	for _, s := range w.program.Routine(ir.Main).Body {
		filled[lineOf(s.Position())] = true
	}
	for i, l := range lines {
		filled[lineOf(l.Pos)] = true
		filled[ir.Pos{File: l.File, Line: l.Line + len(l.below)}] = true
		// The arrow that ends some data has no place in the IR.
		if i > 0 && l.kind == programLine && lines[i-1].kind == dataLine {
			filled[ir.Pos{File: l.File, Line: l.Line - 1}] = true
		}
	}
	return filled
}

var asciiSpellings = map[rune]string{
	'φ': "F", 'π': "pi", '→': "->", '≈': "~", '≥': ">=", '≤': "<=", '≠': "#", '×': "*", '·': ".", '−': "-",
	'–': "-", '—': "--", '‘': "'", '’': "'", '“': `"`, '”': `"`, '²': "^2", '³': "^3", '√': "sqrt ",
}

// inASCII returns the nearest spelling of some words, if ASCII is wanted.
func (w *writer) inASCII(words string) string {
	var plain strings.Builder
	for _, r := range words {
		bare := strings.Map(withoutAccent, norm.NFKD.String(string(r)))
		plain.WriteString(cmp.Or(asciiSpellings[r], bare))
	}
	return w.Spell(words, plain.String())
}

func withoutAccent(r rune) rune {
	switch {
	case unicode.IsMark(r):
		return -1
	case r > unicode.MaxASCII:
		return '?'
	}
	return r
}
