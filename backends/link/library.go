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
		listSections(string(text), library)
	}
	listSections(t.Tables, library)
	return library, nil
}

func listSections(file string, library map[string]*handWritten) {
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
		cutLabels(text, func(label string) { library[label] = h })
	}
}

// cutLabels calls found for each label of a line without a comment, and returns the word that follows them.
func cutLabels(text string, found func(label string)) (item string) {
	for {
		before, after, isLabel := strings.Cut(text, ":")
		before = strings.TrimSpace(before)
		if !isLabel {
			return before
		}
		found(before)
		text = after
	}
}

func (t *Target) readSection(h *handWritten) *section {
	s := librarySection(h.attributes)
	s.pieces[0].lines = make([]line, 0, strings.Count(h.text, "\n"))
	for text := range strings.Lines(h.text) {
		text, comment, _ := strings.Cut(text, ";")
		item := cutLabels(text, func(label string) {
			s.name = cmp.Or(s.name, label)
			s.add(line{label: label})
		})
		if item != "" {
			t.addItem(s, item, strings.TrimSpace(comment))
		}
	}
	return s
}

// librarySection returns an empty one, given the words that follow ".section".
func librarySection(attributes string) *section {
	s := &section{kind: fixedCode, pieces: make([]piece, 1)}
	s.reals = strings.Contains(attributes, "reals")
	s.low = strings.Contains(attributes, "low")
	if strings.Contains(attributes, "movable") {
		s.kind = movableCode
	}
	return s
}

// addItem adds a word to a section; or to one of reals, the words of a number.
func (t *Target) addItem(s *section, item, comment string) {
	words := []string{item}
	if s.reals {
		if number, err := strconv.ParseFloat(item, 64); err == nil {
			words, _ = t.Real(number)
			comment = strings.TrimSpace(item + " " + comment)
		}
	}
	for _, word := range words {
		s.add(line{item: word, comment: comment})
		comment = "" // it goes beside the first alone
	}
}
