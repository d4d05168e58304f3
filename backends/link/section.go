package link

import (
	"io/fs"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A section is linked and placed as a whole, unless it is a routine too long
// for the overlay area.
type section struct {
	name   string // its first label
	kind   kind
	pieces []piece
	size   int
	reals  bool // it holds only real numbers
	low    bool // and yet must lie among the orders
	fixed  *int // its address, if it has no choice
	own    bool // it is the program's and not the library's

	routine  *ir.Routine // if it stands for one
	variable *ir.Var     // likewise, unless a machine order needs its address
}

type kind int

const (
	fixedCode   kind = iota // stays in the fast store
	movableCode             // may go in a segment
	constant                // is copied into each segment that uses it
	variable                // stays in the fast store
)

// A piece is the lines of one statement. Segments end only between pieces.
type piece struct {
	pos     ir.Pos
	chapter bool // it is the first of one
	entry   int  // how many of its lines are the routine's entry, and not the statement's
	lines   []line
	size    int
	names   []string // those that its lines mention, mnemonics among them
}

// A line is a label or one word.
type line struct {
	label, item, comment string

	code   *ir.Code // the machine order that it comes from, if any
	beside string   // a label that the order needs to find in its own segment
}

func newSection(name string, k kind, items ...string) *section {
	s := &section{name: name, kind: k, pieces: make([]piece, 1)}
	s.add(line{label: name})
	for _, item := range items {
		s.add(line{item: item})
	}
	return s
}

// add puts a line at the end of the last piece.
func (s *section) add(l line) {
	p := &s.pieces[len(s.pieces)-1]
	p.lines = append(p.lines, l)
	if l.item == "" {
		return
	}
	p.size++
	s.size++
	for start, end := range namesIn(l.item) {
		if name := l.item[start:end]; !slices.Contains(p.names, name) {
			p.names = append(p.names, name)
		}
	}
}

// names yields every name that s mentions, some of them more than once.
func (s *section) names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, p := range s.pieces {
			for _, name := range p.names {
				if !yield(name) {
					return
				}
			}
		}
	}
}

func (p *piece) labels() []string {
	var labels []string
	for _, l := range p.lines {
		if l.label != "" {
			labels = append(labels, l.label)
		}
	}
	return labels
}

// returns reports whether control comes back from a jump to the first label.
func (s *section) returns() bool {
	if s.routine == nil || s.routine.Primitive {
		return true
	}
	return slices.ContainsFunc(s.routine.Body, func(s ir.Stmt) bool {
		_, ok := s.(*ir.Return)
		return ok
	})
}

func isLetter(c byte) bool { return c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }
func inName(c byte) bool   { return isLetter(c) || c == '.' || '0' <= c && c <= '9' }

// namesIn yields the start and end of each name in an item.
func namesIn(item string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for start, end := 0, 0; start < len(item); start = end + 1 {
			for end = start; end < len(item) && inName(item[end]); {
				end++
			}
			if end > start && isLetter(item[start]) && !yield(start, end) {
				return
			}
		}
	}
}

// rename returns an item with some of its names replaced.
func rename(item string, to map[string]string) string {
	var b strings.Builder
	done := 0
	for start, end := range namesIn(item) {
		if name, ok := to[item[start:end]]; ok {
			b.WriteString(item[done:start])
			b.WriteString(name)
			done = end
		}
	}
	return b.String() + item[done:]
}

// readLibrary cuts a target's assembly into sections, and lists them by label.
func (t *Target) readLibrary() (map[string]*section, error) {
	library := map[string]*section{}
	names, _ := fs.Glob(t.Library, "*.asm")
	for _, name := range names {
		text, err := fs.ReadFile(t.Library, name)
		if err != nil {
			return nil, err
		}
		t.readSections(string(text), library)
	}
	t.readSections(t.Tables, library)
	return library, nil
}

func (t *Target) readSections(file string, library map[string]*section) {
	s := &section{pieces: make([]piece, 1)}
	for text := range strings.Lines(file) {
		text, comment, _ := strings.Cut(text, ";")
		if attributes, ok := strings.CutPrefix(strings.TrimSpace(text), ".section"); ok {
			s = &section{pieces: make([]piece, 1), reals: strings.Contains(attributes, "reals"), low: strings.Contains(attributes, "low")}
			if strings.Contains(attributes, "movable") {
				s.kind = movableCode
			}
			continue
		}
		for {
			label, rest, ok := strings.Cut(text, ":")
			if !ok {
				break
			}
			label, text = strings.TrimSpace(label), rest
			if s.name == "" {
				s.name = label
			}
			library[label] = s
			s.add(line{label: label})
		}
		item, comment := strings.TrimSpace(text), strings.TrimSpace(comment)
		words := []string{item}
		if v, err := strconv.ParseFloat(item, 64); err == nil && s.reals {
			words, _ = t.Real(v)
			comment = strings.TrimSpace(item + " " + comment)
		}
		for _, word := range words {
			if word != "" {
				s.add(line{item: word, comment: comment})
			}
			comment = ""
		}
	}
}
