// Package cardtest has the tests that every machine's card and tokens must pass.
package cardtest

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

// Check holds a card to the orders of the opcode table, and to the assembler's directives.
func Check(t *testing.T, m *machines.Model, orders []string) {
	_, err := m.Assemble("card", ".unknown")
	_, list, _ := strings.Cut(err.Error(), "there are")
	wanted := slices.Concat(orders, regexp.MustCompile(`\.\w+`).FindAllString(list, -1), []string{"="})
	if m.AppendData == nil {
		wanted = slices.DeleteFunc(wanted, func(word string) bool { return word == ".data" })
	}
	var words []string
	for _, e := range m.Card().Entries {
		words = append(words, e.Word)
		checkExample(t, m, e)
	}
	slices.Sort(words)
	slices.Sort(wanted)
	if !slices.Equal(words, wanted) {
		t.Errorf("the card has\n%v, but the assembler has\n%v", words, wanted)
	}
	checkJunk(t, m)
}

func checkExample(t *testing.T, m *machines.Model, e machines.Entry) {
	a, err := m.Assemble(e.Word, e.Program)
	if err != nil {
		t.Error(err)
		return
	}
	if len(a.Warnings) > 0 || e.Meaning == "" || e.Section == "" {
		t.Errorf("%s: warnings %v, meaning %q, section %q", e.Word, a.Warnings, e.Meaning, e.Section)
	}
	if !slices.ContainsFunc(m.Tokens(e.Example), func(token machines.Token) bool { return token.Word == e.Word }) {
		t.Errorf("the example of %s does not use it", e.Word)
	}
	for _, token := range m.Tokens(e.Program) {
		line, defined := a.Defined[token.Name]
		misplaced := token.Defines && line != token.Line
		if token.Kind == machines.LabelToken && (!defined || misplaced) {
			t.Errorf("%s: the assembler does not agree with %+v", e.Word, token)
		}
	}
}

// checkJunk sees that the tokens of any text are in order and within their lines.
func checkJunk(t *testing.T, m *machines.Model) {
	pieces := strings.Split("\n|\n|\r\n| | |\t|(|)|(7|;|:|=|≠|+|-|.|.title|.org|x|A|p1|ca|TP|420|10|2v7|@|é|\xff|\xe2\x80|\u00a0|\uFEFF", "|")
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		text := ""
		for range random.IntN(16) {
			text += pieces[random.IntN(len(pieces))]
		}
		lines := strings.Split(text, "\n")
		last := machines.Token{Line: 1, Col: 1}
		for _, token := range m.Tokens(text) {
			follows := token.Line > last.Line || token.Line == last.Line && token.Col >= last.Col+last.Len
			fits := token.Len > 0 && token.Col-1+token.Len <= len([]rune(lines[token.Line-1]))
			if !follows || !fits {
				t.Fatalf("%q: %+v comes after %+v", text, token, last)
			}
			last = token
		}
	}
}

// CheckTokens compares tokens with a list of their texts, each after a letter for its kind. D is a label's definition.
func CheckTokens(t *testing.T, m *machines.Model, text, want string) {
	lines := strings.Split(text, "\n")
	var got []string
	for _, token := range m.Tokens(text) {
		kind := "KONTCL"[token.Kind]
		piece := string([]rune(lines[token.Line-1])[token.Col-1:][:token.Len])
		if token.Defines {
			kind, piece = 'D', token.Name
		}
		got = append(got, fmt.Sprintf("%c%s", kind, piece))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("%q gives\n%s, want\n%s", text, strings.Join(got, " "), want)
	}
}

// Column returns one column of the table that has a heading, in a page of the docs.
func Column(t *testing.T, page, heading string, column int) (cells []string) {
	text, err := os.ReadFile("../../docs/" + page)
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(text), "\n"+heading)
	table, _, _ = strings.Cut(table, "\n\n")
	rows := strings.Split(table, "\n")
	if len(rows) < 3 {
		t.Fatalf("%s has no table %s", page, heading)
	}
	for _, row := range rows[2:] {
		cells = append(cells, strings.TrimSpace(strings.Split(row, "|")[column+1]))
	}
	return cells
}

// CheckDocs sees that the words of a page's tables are the card's orders, neither more nor fewer.
func CheckDocs(t *testing.T, m *machines.Model, words []string) {
	for _, word := range words {
		if m.Card().Find(word) == nil {
			t.Errorf("the docs have %s, which the card lacks", word)
		}
	}
	for _, e := range m.Card().Entries {
		if e.Kind == "order" && !slices.Contains(words, e.Word) {
			t.Errorf("the docs lack %s", e.Word)
		}
	}
}
