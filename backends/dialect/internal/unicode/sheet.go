package unicode

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A sentence is a line of the program, without its period.
type sentence struct {
	pos     ir.Pos
	text    string
	isText  bool   // it holds a title, a heading or words to print
	note    string // a comment that stands in place of a sentence
	number  int    // 0 for none
	targets []string

	labels  []string
	written int // the number that the programmer gave it
}

// blank stands in a sentence for the number of each of its targets, until those are known.
const blank = "\n"

// A sheet collects the sentences of the program or of one subprogram, and numbers them.
type sheet struct {
	speller
	pos   ir.Pos // of the statement in hand
	lines []sentence
	next  sentence // the labels that are waiting for one

	heads   map[string]int    // the line of each loop's VARY
	resumes map[string]string // the loop whose foot each label stands at
	landing map[string]bool   // the labels of conditional jumps, which need a sentence to land on
}

func newSheet(t *core.Translation, body []ir.Stmt) *sheet {
	s := &sheet{speller: speller{Translation: t}, heads: map[string]int{}, resumes: map[string]string{}, landing: map[string]bool{}}
	loop := "" // whose foot comes next
	for _, statement := range slices.Backward(body) {
		switch st := statement.(type) {
		case *ir.Repeat:
			loop = st.Name
		case *ir.Label:
			s.resumes[st.Name] = loop
		case *ir.Goto:
			loop = ""
		default:
			loop = ""
			for _, label := range ir.Jumps(st) {
				s.landing[label] = true
			}
		}
	}
	return s
}

func (s *sheet) add(format string, args ...any) {
	s.next.pos = s.pos
	s.next.text = fmt.Sprintf(format, args...)
	s.lines = append(s.lines, s.next)
	s.next = sentence{}
}

// addText is add for a sentence that holds a text.
func (s *sheet) addText(format string, args ...any) {
	s.next.isText = true
	s.add(format, args...)
}

func (s *sheet) label(l *ir.Label) {
	s.next.labels = append(s.next.labels, l.Name)
	for _, name := range l.Written() {
		number, err := strconv.Atoi(name)
		if err == nil && s.next.written == 0 {
			s.next.written = number
		}
	}
}

// refer ends the last sentence with the number of a label.
func (s *sheet) refer(label string) { s.lines[len(s.lines)-1].extend("", label) }

// extend adds some words, and then the number of a label.
func (l *sentence) extend(words, label string) {
	l.text += words + blank
	l.targets = append(l.targets, label)
}

// labelOf returns a label for a line that has been written.
func (s *sheet) labelOf(line int) string {
	name := fmt.Sprint("line ", line)
	s.lines[line].labels = append(s.lines[line].labels, name)
	return name
}

// headOf returns the label of a loop's VARY. It is numbered only if that is used.
func headOf(loop string) string { return "head of " + loop }

func (s *sheet) jump(label string) {
	if loop := s.resumes[label]; loop != "" {
		s.resume(loop)
		return
	}
	s.add("JUMP TO SENTENCE ")
	s.refer(label)
}

func (s *sheet) resume(loop string) {
	s.add("RESUME ")
	s.refer(headOf(loop))
}

// beginRange follows a VARY.
func (s *sheet) beginRange(loop string) {
	line := len(s.lines) - 1
	s.heads[loop] = line
	s.lines[line].labels = append(s.lines[line].labels, headOf(loop))
}

// endRange finishes a VARY. An IF that jumps to the foot of its loop needs a sentence to land on.
func (s *sheet) endRange(loop string) {
	head := s.heads[loop]
	landedOn := slices.ContainsFunc(s.next.labels, func(label string) bool { return s.landing[label] })
	if landedOn || head == len(s.lines)-1 {
		s.pos = ir.Pos{}
		s.resume(loop)
	}
	s.next = sentence{}
	vary := &s.lines[head]
	if last := len(s.lines) - 1; last > head+1 {
		vary.extend(" SENTENCES ", s.labelOf(head+1))
		vary.extend(" THRU ", s.labelOf(last))
	} else {
		vary.extend(" SENTENCE ", s.labelOf(last))
	}
}

// transfer says where a VARY goes when it has ended.
func (s *sheet) transfer(loop, label string) {
	vary := &s.lines[s.heads[loop]]
	if outer := s.resumes[label]; outer != "" {
		vary.extend(" THEN RESUME ", headOf(outer))
	} else {
		vary.extend(" THEN JUMP TO ", label)
	}
}

// finish returns the sentences with their numbers, which rise. The rules ask for a way out,
// even if it is never taken.
func (s *sheet) finish(wayOut string) []sentence {
	if !slices.ContainsFunc(s.lines, func(l sentence) bool { return l.text == wayOut }) {
		s.pos = ir.Pos{}
		s.add("%s", wayOut)
	}
	numbers := s.number()
	for i := range s.lines {
		l := &s.lines[i]
		for _, target := range l.targets {
			l.text = strings.Replace(l.text, blank, strconv.Itoa(numbers[target]), 1)
		}
	}
	return s.lines
}

// number gives one to each sentence that needs it, and returns that of each label.
func (s *sheet) number() map[string]int {
	wanted := map[string]bool{}
	for _, l := range s.lines {
		for _, target := range l.targets {
			wanted[target] = true
		}
	}
	var numbered []*sentence
	var written []int
	for i, l := range s.lines {
		isTarget := slices.ContainsFunc(l.labels, func(label string) bool { return wanted[label] })
		if isTarget || s.asWritten && l.written > 0 {
			numbered = append(numbered, &s.lines[i])
			written = append(written, l.written)
		}
	}
	numbers := map[string]int{}
	for i, number := range core.Rising(written, math.MaxInt) {
		numbered[i].number = number
		for _, label := range numbered[i].labels {
			numbers[label] = number
		}
	}
	return numbers
}
