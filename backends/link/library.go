package link

import (
	"cmp"
	"io/fs"
	"strconv"
	"strings"
)

// readLibrary cuts a target's hand-written assembly into sections, and lists them by label.
// The comment on Target.Library gives the form of the files.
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
	s := librarySection("")
	for text := range strings.Lines(file) {
		text, comment, _ := strings.Cut(text, ";")
		if attributes, ok := strings.CutPrefix(strings.TrimSpace(text), ".section"); ok {
			s = librarySection(attributes)
			continue
		}
		// Any number of labels may come before the word.
		for strings.Contains(text, ":") {
			var label string
			label, text, _ = strings.Cut(text, ":")
			label = strings.TrimSpace(label)
			s.name = cmp.Or(s.name, label)
			s.add(line{label: label})
			library[label] = s
		}
		if item := strings.TrimSpace(text); item != "" {
			t.addItem(s, item, strings.TrimSpace(comment))
		}
	}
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
