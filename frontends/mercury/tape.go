package mercury

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// A tape is a program sorted into chapters, with the data that follows it.
type tape struct {
	syntax.Report
	strict bool

	chapters  []*chapter
	titles    []*line // printed before all else, since the translator printed them; and any psa between chapters
	comments  []*ir.Comment
	dataTexts []dataText
	end       lexer.Position

	open      *chapter
	programme int  // the library programme being read, or 0
	readings  int  // how many chapters 0 have been closed
	more      bool // there has been an rmp
	choices   int  // statements that choose among many places to go
	damaged   bool // a line could not be read

	parsed     map[string]bool // for the text of each statement within the limits, whether it fits the grammar
	lostLabels map[int]bool    // the numbers that start lines which cannot be read
}

// Each up, rmp and jump (n) becomes a list of all the places to which it may go.
const (
	maxChoices  = 500
	maxReadings = 200
)

// The highest numbers that headings may have, when the limits of 1961 are lifted.
const (
	maxChapter   = 999
	maxProgramme = 9999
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
	called   bool // by a down
	runsOut  bool // its last statement goes on to its close
}

func isArrow(text string) bool {
	text = strings.TrimSpace(withoutComment(text))
	symbol, size := respell(text)
	return symbol == "→" && size == len(text)
}

// onlyNumbers matches a line of data, and no machine order.
var onlyNumbers = lazy.Pattern(`^\s*[-+.\d][-+.,\d\s]*([eE][-+]?\d[-+.,\d\s]*)*$`)

func (t *tape) read(files []*source.File) {
	t.parsed = map[string]bool{}
	t.lostLabels = map[int]bool{}
	for _, f := range files {
		t.readFile(f)
	}
	// Only a last chapter 0 may do without its close.
	if c := t.open; c != nil && c.headed {
		if t.strict || c.number != 0 {
			t.Errorf(c.pos, "chapter %d has no close; write close after its last statement", c.number)
		}
	}
	t.close()
	if t.readings == 0 && !t.damaged {
		t.Errorf(t.end, "nothing starts the program; end it with a chapter 0, such as: across 1/1, and then close")
	}
}

func (t *tape) readFile(f *source.File) {
	t.end = syntax.LineStart(f.Name, 1)
	lines := strings.Split(strings.TrimSuffix(f.Text, "\n"), "\n")
	for i := 0; i < len(lines) && !t.Full(); i++ {
		if t.startsData(lines[i]) {
			i = t.readData(f.Name, lines, i)
			continue
		}
		t.noteComment(f.Name, i+1, lines[i])
		l := t.parse(f.Name, i+1, lines[i])
		if l == nil {
			i = endOfComment(lines, i)
			continue
		}
		if l.Word == "caption" || l.Word == "title" {
			i++
			if i == len(lines) {
				t.Errorf(l.start, "%s needs a line of text after it", l.Word)
				return
			}
			l.caption = asPrinted(lines[i])
		}
		t.add(l)
	}
}

// startsData reports whether a line is an arrow, or numbers that follow the close of a chapter 0.
func (t *tape) startsData(line string) bool {
	started := t.open == nil && t.readings > 0
	return isArrow(line) || started && onlyNumbers().MatchString(line)
}

// noteComment keeps any that a line has.
func (t *tape) noteComment(file string, n int, line string) {
	code, remark, found := strings.Cut(line, "//")
	if !found {
		return
	}
	pos := ir.Pos{File: file, Line: n, Col: 1 + utf8.RuneCountInString(code)}
	t.comments = append(t.comments, &ir.Comment{Pos: pos, Text: strings.TrimSpace(remark), Beside: strings.TrimSpace(code) != ""})
}

// noteRemarks keeps as comments whatever follows the end of the data, from line i on.
func (t *tape) noteRemarks(file string, lines []string, i int) {
	for ; i < len(lines); i++ {
		remark := strings.TrimSpace(lines[i])
		if remark != "" {
			t.noteComment(file, i+1, "//"+strings.TrimPrefix(remark, "//"))
		}
	}
}

// endOfComment returns the last line of any comment in the style of /* that starts at line i. It needs but one error.
func endOfComment(lines []string, i int) int {
	text := strings.TrimSpace(lines[i])
	if !strings.HasPrefix(text, "/*") {
		return i
	}
	return i + max(0, slices.IndexFunc(lines[i:], func(line string) bool { return strings.Contains(line, "*/") }))
}

// asPrinted returns a caption as the teleprinter shows it: in capitals, but for π.
func asPrinted(text string) string {
	capitals := strings.ToUpper(strings.TrimRight(text, " \t"))
	return strings.ReplaceAll(capitals, "Π", "π") + "\n"
}

// readData takes the data that starts at line i, and returns its last line. Only
// an rmp reads beyond it.
func (t *tape) readData(file string, lines []string, i int) (last int) {
	first := i + 1
	arrow := isArrow(lines[i])
	endsAtStatement := t.more && !arrow
	for i++; i < len(lines) && !isArrow(lines[i]); i++ {
		if endsAtStatement && !couldBeData(lines[i]) {
			break
		}
	}
	for n := first; n <= i; n++ {
		t.noteComment(file, n, lines[n-1])
	}
	if arrow {
		first++
	}
	text := &source.File{Name: file, Text: strings.Join(lines[first-1:i], "\n")}
	t.dataTexts = append(t.dataTexts, dataText{text, first, !arrow})
	switch {
	case !t.more:
		t.noteRemarks(file, lines, i+1)
		return len(lines)
	case i < len(lines) && !isArrow(lines[i]):
		return i - 1
	}
	return i
}

func couldBeData(text string) bool {
	return strings.TrimSpace(text) == "" || onlyNumbers().MatchString(text)
}

// parse returns nil for an empty line.
func (t *tape) parse(file string, n int, text string) *line {
	tokens, ok := scan(file, n, text, t.strict, &t.Report)
	if !ok {
		t.parsed[text] = false
		return t.salvage(syntax.LineStart(file, n), text)
	}
	if len(tokens) == 0 || !t.Admit(tokens[0].Pos) || !t.Weigh(tokens) {
		return nil
	}
	t.end = tokens[0].Pos
	l, mismatch := grammar.Parse(tokens)
	if mismatch != nil {
		mismatch.Index = blame(tokens, mismatch.Index)
		message := mismatch.Limit
		if message == "" {
			message = complaint(tokens, mismatch.Index)
			t.parsed[text] = false
		}
		t.Errorf(mismatch.Pos(tokens), "%s", message)
		return t.salvage(syntax.LineStart(file, n), text)
	}
	t.parsed[text] = true
	l.text = text
	l.start = l.Pos
	if l.Label != nil && len(tokens) > 2 {
		l.start = tokens[2].Pos
	}
	return l
}

// remains matches what can be kept of a line: a number in front, with any bracket that makes it a label, and a heading or a close.
var remains = lazy.Pattern(`(?i)^[\s(]*(?:(\d+)\s*(\))?)?\s*(?:chapter\s*(\d+)|(close)\b\s*(?:[^\s=]|$))?`)

// salvage keeps what other lines depend on in one that cannot be read, so that they raise no further errors.
func (t *tape) salvage(at lexer.Position, text string) *line {
	t.damaged = true
	if t.Tentative {
		return nil
	}
	m := remains().FindStringSubmatch(text)
	label, bracket, chapter, closes := &number{at, m[1]}, m[2], m[3], m[4]
	if label.Digits != "" {
		t.lostLabels[label.value()] = true
	}
	kept := &line{Pos: at, start: at, Word: strings.ToLower(closes)}
	switch {
	case chapter != "":
		kept.Chapter = &number{at, chapter}
	case bracket != "":
		kept.Label = label
	case closes == "":
		return nil
	}
	return kept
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
		t.programme = t.whole(l.Programme, 1, maxProgramme, "a programme's number")
	case l.Chapter != nil:
		t.begin(l.Pos, t.whole(l.Chapter, 0, t.limit(periodChapter, maxChapter), "a chapter's number"), true)
	case t.open != nil:
		t.addToChapter(l)
	case t.isTitle(l), l.Word == "psa":
		t.titles = append(t.titles, l)
	default:
		t.begin(l.Pos, 0, false)
		t.addToChapter(l)
	}
}

// isTitle reports whether a line that is in no chapter is one. Before all chapters, so is a caption.
func (t *tape) isTitle(l *line) bool {
	leadingCaption := l.caption != "" && t.readings == 0 && len(t.chapters) == 0
	return l.Label == nil && (l.Word == "title" || leadingCaption)
}

func (t *tape) addToChapter(l *line) {
	t.open.lines = append(t.open.lines, l)
	computedJump := l.Jump != nil && l.Jump.Index != ""
	if l.Word == "up" || l.Word == "rmp" || computedJump {
		t.choices++
		if t.choices == maxChoices+1 {
			t.Errorf(l.start, "a program may have at most %d of up, rmp and jump (n); let several jump to one", maxChoices)
		}
	}
	switch l.Word {
	case "rmp":
		t.more = true
	case "title":
		t.titles = append(t.titles, l)
	case "close":
		t.close()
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
