package unicode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// The layout of the page.
const (
	blockette     = 120 // the most characters to a line
	readableWidth = 100
	margin        = "      "
	runOnMargin   = margin + "    "
)

const endOfTape = "END OF TAPE"

// A page lays out sentences, with the source's comments.
type page struct {
	*core.Translation
	width int
	// asWritten says that the program is UNICODE's own, so that each comment stays one by itself.
	asWritten bool
	rows      []row
}

// A row is a line of the page, and any comment beside it.
type row struct{ text, comment string }

func length(text string) int { return utf8.RuneCountInString(text) }

func (p *page) layOut(lines []sentence) string {
	var places []ir.Pos
	for _, l := range lines {
		places = append(places, l.pos)
	}
	remarks := p.PlaceComments(places)
	for i, l := range lines {
		if strings.HasPrefix(l.text, "SUB ") {
			p.rows = append(p.rows, row{})
		}
		p.comments(remarks[i].Above)
		if !p.asWritten && l.text == endOfTape {
			p.comments(remarks[i+1].Above)
		}
		if l.note != "" {
			p.comments([]string{l.note})
			p.comments(remarks[i].Beside)
			continue
		}
		p.sentence(l)
		p.beside(remarks[i].Beside)
	}
	if p.asWritten {
		p.comments(remarks[len(lines)].Above)
	}
	return p.String()
}

func (p *page) sentence(l sentence) {
	number := ""
	if l.number > 0 {
		number = strconv.Itoa(l.number)
	}
	line := fmt.Sprintf("%-*s %s .", len(margin)-1, number, l.text)
	runsOn := afterOperation
	if l.isText {
		runsOn = betweenWords
	}
	p.fold(line, runOnMargin, runsOn)
}

// fold adds a line, carried over at the last place that will do each time that it is too long.
func (p *page) fold(line, indent string, runsOn func(before, after string) bool) {
	for length(line) > p.width {
		cut := 0
		for i := len(indent) + 1; i < len(line) && length(line[:i]) <= p.width+utf8.UTFMax; i++ {
			fits := line[i] == ' ' && length(line[:i]) <= p.width
			if fits && runsOn(line[:i], line[i+1:]) {
				cut = i
			}
		}
		if cut == 0 {
			break
		}
		p.rows = append(p.rows, row{text: line[:cut]})
		line = indent + line[cut+1:]
	}
	p.rows = append(p.rows, row{text: line})
}

// unfinished matches the start of a sentence that cannot be the whole of one.
var unfinished = lazy.Pattern(`([-+*/,=<>]| (AND|BY|POW|WITH|THRU|THEN))$`)

func afterOperation(before, _ string) bool {
	return unfinished().MatchString(before[max(len(before)-len(" THEN"), 0):])
}

// betweenWords is for a text, in which the end of a line stands for one space. Outside the
// text it must be plain that the sentence runs on.
func betweenWords(before, after string) bool {
	lone := !strings.HasSuffix(before, " ") && !strings.HasPrefix(after, " ")
	sentenceEnds := after == "." || strings.HasSuffix(before, ".")
	return lone && !sentenceEnds && !strings.HasSuffix(before, "TAPE")
}

// comments adds some on lines of their own. Those of another dialect are the lines of one remark.
func (p *page) comments(texts []string) {
	if !p.asWritten {
		texts = slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return strings.TrimSpace(text) == "" })
	}
	for i, text := range texts {
		opening, closing := "(", ")"
		if !p.asWritten && i > 0 {
			opening = " "
		}
		if !p.asWritten && i < len(texts)-1 {
			closing = ""
		}
		anywhere := func(_, _ string) bool { return true }
		p.fold(margin+opening+p.commentText(text)+closing, margin+" ", anywhere)
	}
}

// longestCommentWord leaves room on a line for the margin and the parentheses.
const longestCommentWord = 80

// commentText returns what can stand between the parentheses of a comment.
func (p *page) commentText(text string) string {
	text = p.CommentText(text)
	if !p.asWritten || !isBalanced(text) {
		text = strings.NewReplacer("(", "[", ")", "]").Replace(text)
	}
	var words []string
	for word := range strings.FieldsSeq(text) {
		for part := range slices.Chunk([]rune(word), longestCommentWord) {
			words = append(words, string(part))
		}
	}
	return strings.Join(words, " ")
}

// beside adds comments to the last row, or below it if there is no room.
func (p *page) beside(texts []string) {
	var all []string
	for _, text := range texts {
		all = append(all, "("+p.commentText(text)+")")
	}
	comment := strings.Join(all, " ")
	last := &p.rows[len(p.rows)-1]
	if length(last.text+" "+comment) > blockette {
		p.comments(texts)
		return
	}
	last.comment = comment
}

// String sets the comments of neighbouring rows one below another, where there is room.
func (p *page) String() string {
	var b strings.Builder
	column := 0
	for i, r := range p.rows {
		if r.comment == "" {
			column = 0
			b.WriteString(r.text + "\n")
			continue
		}
		if column == 0 {
			column = widestWithComment(p.rows[i:])
		}
		fmt.Fprintf(&b, "%-*s %s\n", min(column, blockette-1-length(r.comment)), r.text, r.comment)
	}
	return b.String()
}

// widestWithComment returns the length of the longest row before one that has no comment.
func widestWithComment(rows []row) (widest int) {
	for _, r := range rows {
		if r.comment == "" {
			break
		}
		widest = max(widest, length(r.text))
	}
	return widest
}
