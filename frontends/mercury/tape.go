package mercury

import (
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// A tape is a program sorted into chapters, with the data that follows it.
type tape struct {
	syntax.Report
	strict bool

	chapters  []*chapter
	titles    []*line // printed before all else, since the translator printed them
	dataTexts []dataText
	end       lexer.Position

	open      *chapter
	programme int  // the library programme being read, or 0
	readings  int  // how many chapters 0 have been closed
	more      bool // there has been an rmp
	choices   int  // statements that choose among many places to go
	damaged   bool // a line could not be read
}

// Each up, rmp and jump (n) becomes a list of all the places to which it may go.
const (
	maxChoices  = 500
	maxReadings = 200
)

// A chapter's labels and groups are its own.
type chapter struct {
	pos       lexer.Position
	number    int
	programme int
	reading   int // each rmp reads on to the end of the next chapter 0
	headed    bool
	lines     []*line

	prefix   string // of its labels in the IR
	labels   map[int]*number
	groups   []*variables
	double   bool
	steps    bool // it has an int step
	computed computedJumps
	runsOut  bool // its last statement goes on to its close
}

func isArrow(text string) bool {
	text, _, _ = strings.Cut(text, "//")
	text = strings.TrimSpace(text)
	return text == "->" || text == "→" || text == "®"
}

// onlyNumbers matches a line of data, and no machine order.
var onlyNumbers = syntax.Pattern(`^\s*[-+.\d][-+.,\d\s]*$`)

func (t *tape) read(files []*source.File) {
	for _, f := range files {
		t.end = lexer.Position{Filename: f.Name, Line: 1, Column: 1}
		lines := strings.Split(strings.TrimSuffix(f.Text, "\n"), "\n")
		for i := 0; i < len(lines) && !t.Full(); i++ {
			if isArrow(lines[i]) || t.open == nil && t.readings > 0 && onlyNumbers().MatchString(lines[i]) {
				i = t.readData(f.Name, lines, i)
				continue
			}
			l := t.parse(f.Name, i+1, lines[i])
			if l != nil && (l.Word == "caption" || l.Word == "title") {
				if i++; i == len(lines) {
					t.Errorf(l.start, "%s needs a line of text after it", l.Word)
					break
				}
				l.caption = strings.ReplaceAll(strings.ToUpper(strings.TrimRight(lines[i], " \t")), "Π", "π") + "\n"
			}
			if l != nil {
				t.add(l)
			}
		}
	}
	if t.open != nil && t.open.headed && (t.strict || t.open.number != 0) {
		t.Errorf(t.open.pos, "chapter %d has no close", t.open.number)
	}
	t.close()
	if t.readings == 0 && !t.damaged {
		t.Errorf(t.end, "nothing starts the program; end it with a chapter 0, such as: across 1/1, and then close")
	}
}

// readData takes the data that starts at line i, and returns its last line. Only
// an rmp reads beyond it.
func (t *tape) readData(file string, lines []string, i int) (last int) {
	first, arrow := i+1, isArrow(lines[i])
	for i++; i < len(lines) && !isArrow(lines[i]); i++ {
		if t.more && !arrow && strings.TrimSpace(lines[i]) != "" && !onlyNumbers().MatchString(lines[i]) {
			break
		}
	}
	if arrow {
		first++
	}
	text := &source.File{Name: file, Text: strings.Join(lines[first-1:i], "\n")}
	t.dataTexts = append(t.dataTexts, dataText{text, first})
	switch {
	case !t.more:
		return len(lines)
	case i < len(lines) && !isArrow(lines[i]):
		return i - 1
	}
	return i
}

// parse returns nil for an empty line. Of one that cannot be read it keeps the
// label, so that jumps to it raise no further errors.
func (t *tape) parse(file string, n int, text string) *line {
	tokens, ok := scan(file, n, text, t.strict, &t.Report)
	if ok && (len(tokens) == 0 || !t.Admit(tokens[0].Pos) || !t.Weigh(tokens)) {
		return nil
	}
	if ok {
		t.end = tokens[0].Pos
		l, mismatch := grammar.Parse(tokens)
		if mismatch == nil {
			if l.start = l.Pos; l.Label != nil && len(tokens) > 2 {
				l.start = tokens[2].Pos
			}
			return l
		}
		mismatch.Index = blame(tokens, mismatch.Index)
		at := syntax.End(tokens[len(tokens)-1])
		if mismatch.Index < len(tokens) {
			at = tokens[mismatch.Index].Pos
		}
		if mismatch.Limit == "" {
			mismatch.Limit = complaint(tokens, mismatch.Index)
		}
		t.Errorf(at, "%s", mismatch.Limit)
	}
	t.damaged = true
	digits, _, labelled := strings.Cut(text, ")")
	if digits = strings.TrimSpace(digits); !labelled || digits == "" || strings.Trim(digits, "0123456789") != "" {
		return nil
	}
	at := lexer.Position{Filename: file, Line: n, Column: 1}
	return &line{Pos: at, start: at, Label: &number{at, digits}}
}

func (t *tape) add(l *line) {
	heading := l.Chapter != nil || l.Programme != nil
	if heading && l.Label != nil {
		t.Errorf(l.Pos, "a heading cannot have a label; put it on the first statement")
	}
	if heading && t.open != nil {
		t.Errorf(l.Pos, "the lines above need a close before another chapter starts")
		t.close()
	}
	switch {
	case l.Programme != nil:
		t.programme = t.whole(l.Programme, 1, 9999, "a programme's number")
	case l.Chapter != nil:
		t.begin(l.Pos, t.whole(l.Chapter, 0, t.limit(periodChapter, 999), "a chapter's number"), true)
	case t.open == nil && l.Label == nil && (l.caption != "" && t.readings == 0 && len(t.chapters) == 0 || l.Word == "title"):
		t.titles = append(t.titles, l)
	case t.open == nil && l.Word == "psa":
	default:
		if t.open == nil {
			t.begin(l.Pos, 0, false)
		}
		t.open.lines = append(t.open.lines, l)
		t.more = t.more || l.Word == "rmp"
		if l.Word == "title" {
			t.titles = append(t.titles, l)
		}
		if l.Word == "up" || l.Word == "rmp" || l.Jump != nil && l.Jump.Index != "" {
			if t.choices++; t.choices == maxChoices+1 {
				t.Errorf(l.start, "a program may have at most %d of up, rmp and jump (n); let several jump to one", maxChoices)
			}
		}
		if l.Word == "close" {
			t.close()
		}
	}
}

func (t *tape) begin(at lexer.Position, n int, headed bool) {
	// A library programme has no chapter 0, and ends where the numbers start again.
	if n == 0 || t.programme != 0 && t.find(t.programme, n, t.readings) != nil {
		t.programme = 0
	}
	if other := t.find(t.programme, n, t.readings); other != nil && other.reading == t.readings {
		t.Errorf(at, "there is already a chapter %d, at line %d", n, other.pos.Line)
	}
	if t.readings > 0 && !t.more {
		t.Errorf(at, "the close of chapter 0 starts the program, so only an rmp could read this; put chapter 0 last")
		t.more = true
	}
	if n == 0 && t.readings == maxReadings {
		t.Errorf(at, "a tape may have at most %d chapters 0; run the rest as another program", maxReadings)
	}
	t.open = &chapter{pos: at, number: n, programme: t.programme, reading: t.readings, headed: headed, labels: map[int]*number{}}
	t.open.computed.named = map[int]*number{}
	t.chapters = append(t.chapters, t.open)
}

func (t *tape) close() {
	if t.open != nil && t.open.number == 0 {
		t.readings++
	}
	t.open = nil
}

// find returns the chapter that has a number once a reading is done, or nil.
func (t *tape) find(programme, number, reading int) (found *chapter) {
	for _, c := range t.chapters {
		if c.programme == programme && c.number == number && c.reading <= reading {
			found = c
		}
	}
	return found
}

func (t *tape) limit(period, otherwise int) int {
	if t.strict {
		return period
	}
	return otherwise
}

// whole returns a whole number from lo to hi; or, having complained, lo.
func (t *tape) whole(n *number, lo, hi int, what string) int {
	v, err := strconv.Atoi(n.Digits)
	if err != nil || v < lo || v > hi {
		t.Errorf(n.Pos, "%s must be a whole number from %d to %d", what, lo, hi)
		return lo
	}
	return v
}
