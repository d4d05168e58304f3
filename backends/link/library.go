package link

import (
	"cmp"
	"io/fs"
	"strconv"
	"strings"
)

// A handWritten is the text of one section of a target's library. A program uses
// few of them, so each is read only when it is named.
type handWritten struct {
	attributes string // the words that follow ".section"
	text       string
}

// readLibrary cuts a target's hand-written assembly into sections, and lists them by label.
// The comment on Target.Library gives the form of the files.
func (t *Target) readLibrary() (map[string]*handWritten, error) {
	library := map[string]*handWritten{}
	names, _ := fs.Glob(t.Library, "*.asm")
	for _, name := range names {
		text, err := fs.ReadFile(t.Library, name)
		if err != nil {
			return nil, err
		}
		t.listSections(string(text), library)
	}
	t.listSections(t.Tables, library)
	if t.MakeTables != nil {
		t.listSections(t.MakeTables(), library)
	}
	return library, nil
}

func (t *Target) listSections(file string, library map[string]*handWritten) {
	h := &handWritten{}
	start, end := 0, 0 // of its text so far
	for text := range strings.Lines(file) {
		end += len(text)
		text, _, _ = strings.Cut(text, ";")
		if attributes, ok := strings.CutPrefix(strings.TrimSpace(text), ".section"); ok {
			h = &handWritten{attributes: attributes}
			start = end
			continue
		}
		h.text = file[start:end]
		labels, _ := t.Model.Labels(text)
		for _, label := range labels {
			library[label] = h
		}
	}
}

func (l *linker) readSection(h *handWritten) *section {
	s := librarySection(h.attributes)
	s.pieces[0].lines = make([]line, 0, strings.Count(h.text, "\n"))
	for text := range strings.Lines(h.text) {
		text, comment, _ := strings.Cut(text, ";")
		labels, item := l.Model.Labels(text)
		for _, label := range labels {
			s.name = cmp.Or(s.name, label)
			s.add(line{label: label})
		}
		l.addItem(s, strings.TrimSpace(item), strings.TrimSpace(comment))
	}
	return s
}

// librarySection returns an empty one, given the words that follow ".section".
func librarySection(attributes string) *section {
	s := &section{kind: fixedCode, pieces: make([]piece, 1)}
	s.reals = strings.Contains(attributes, "reals")
	s.low = strings.Contains(attributes, "low")
	switch {
	case strings.Contains(attributes, "movable"):
		s.kind = movableCode
	case strings.Contains(attributes, "constant"):
		s.kind = constant
	case strings.Contains(attributes, "variable"):
		s.kind = variable
	}
	s.whole = !s.isCode()
	return s
}

// addItem obeys a directive, or adds a word to a section; or to one of reals, the words of a number.
func (l *linker) addItem(s *section, item, comment string) {
	declaration, isLocal := strings.CutPrefix(item, ".local ")
	switch {
	case item == "":
	case item == ".cut":
		s.startPiece()
	case isLocal:
		s.locals = append(s.locals, readLocal(declaration))
	default:
		l.addNumberOrWord(s, item, comment)
	}
}

// readLocal reads a name and a type.
func readLocal(declaration string) local {
	symbol := strings.Fields(declaration)[0]
	if strings.HasSuffix(declaration, "real") {
		return local{symbol, realForm}
	}
	return local{symbol, integerForm}
}

func (l *linker) addNumberOrWord(s *section, item, comment string) {
	words := []string{item}
	if s.reals {
		if number, err := strconv.ParseFloat(item, 64); err == nil {
			words, _ = l.Real(number)
			comment = strings.TrimSpace(item + " " + comment)
		}
	}
	for _, word := range words {
		l.addWord(s, line{item: word, comment: comment})
		comment = "" // it goes beside the first alone
	}
}
