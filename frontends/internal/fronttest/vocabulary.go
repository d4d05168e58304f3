package fronttest

import (
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends"
)

var (
	literal = regexp.MustCompile(`'([^']+)'`)
	// A piece is a run of letters, or any other one character.
	piece = regexp.MustCompile(`[A-Za-z]+|\S`)
	// Shorter runs of letters in a table are variables, as in 2ax.
	offeredWord = regexp.MustCompile(`[A-Za-z]{3,}|[A-Z]{2}`)
	codeSpan    = regexp.MustCompile("`[^`\n]+`")
)

// GrammarWords returns the words and signs that are spelt out in the participle
// grammar whose first rule is T.
func GrammarWords[T any]() []string {
	var words []string
	seen := map[reflect.Type]bool{}
	var visit func(rule reflect.Type)
	visit = func(rule reflect.Type) {
		for rule.Kind() == reflect.Pointer || rule.Kind() == reflect.Slice {
			rule = rule.Elem()
		}
		if rule.Kind() != reflect.Struct || seen[rule] {
			return
		}
		seen[rule] = true
		for i := range rule.NumField() {
			tag := rule.Field(i).Tag.Get("parser")
			for _, match := range literal.FindAllStringSubmatch(tag, -1) {
				words = append(words, match[1])
			}
			if tag != "" {
				visit(rule.Field(i).Type)
			}
		}
	}
	visit(reflect.TypeFor[T]())
	slices.Sort(words)
	return slices.Compact(words)
}

// Covers checks that the vocabulary has every word of each list.
func Covers(t testing.TB, v *frontends.Vocabulary, lists ...[]string) {
	t.Helper()
	for i, words := range lists {
		if len(words) == 0 {
			t.Errorf("list %d has no words", i+1)
		}
		for _, word := range words {
			if !hasWord(v, word) {
				t.Errorf("the vocabulary lacks %s", word)
			}
		}
	}
}

// hasWord reports whether a word is a spelling of some entry, or a piece of one, as TO is of JUMP TO.
func hasWord(v *frontends.Vocabulary, word string) bool {
	isPiece := func(spelling string) bool { return slices.Contains(piece.FindAllString(spelling, -1), word) }
	holdsIt := func(e frontends.Entry) bool { return slices.ContainsFunc(e.Spellings(), isPiece) }
	return v.Find(word) != nil || slices.ContainsFunc(v.Entries, holdsIt)
}

// Documented checks a page of the docs against the vocabulary. Each entry must stand in the
// page's code, in one of its spellings. The reference tables, named by their first headings,
// may have no word in the code of their first column but the vocabulary's and the placeholders.
func Documented(t testing.TB, v *frontends.Vocabulary, path string, tables []string, placeholders ...string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	page := strings.ReplaceAll(string(data), "\r\n", "\n")
	code := codeOf(page)
	for _, e := range v.Entries {
		if !slices.ContainsFunc(e.Spellings(), func(spelling string) bool { return standsIn(code, spelling) }) {
			t.Errorf("%s lacks %s", path, e.Word)
		}
	}
	for _, heading := range tables {
		cells := firstColumn(page, heading)
		if len(cells) == 0 {
			t.Errorf("%s has no table headed %q", path, heading)
		}
		for _, word := range offeredWord.FindAllString(codeOf(strings.Join(cells, "\n")), -1) {
			if !hasWord(v, word) && !slices.Contains(placeholders, word) {
				t.Errorf("%s offers %s, which the vocabulary lacks", path, word)
			}
		}
	}
}

// codeOf returns the fenced blocks and the code spans of some Markdown.
func codeOf(markdown string) string {
	var code []string
	for i, part := range strings.Split(markdown, "```") {
		if i%2 == 1 {
			code = append(code, part)
		} else {
			code = append(code, codeSpan.FindAllString(part, -1)...)
		}
	}
	return strings.ReplaceAll(strings.Join(code, "\n"), `\|`, "|")
}

// standsIn reports whether code has a spelling, however spaced, and not as part of a longer word.
func standsIn(code, spelling string) bool {
	spaced := func(text string) string { return " " + strings.Join(piece.FindAllString(text, -1), " ") + " " }
	return strings.Contains(spaced(code), spaced(spelling))
}

// firstColumn returns the first cell of each row of the tables that have the given first heading.
func firstColumn(page, heading string) []string {
	var cells []string
	for paragraph := range strings.SplitSeq(page, "\n\n") {
		if !strings.HasPrefix(paragraph, "| "+heading+" |") {
			continue
		}
		for row := range strings.Lines(paragraph) {
			cell, _, _ := strings.Cut(row, " |")
			cells = append(cells, cell)
		}
	}
	return cells
}
