package language

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/autocode/autocode/frontends"
)

// A Completion is something to put in place of what has just been typed.
type Completion struct {
	Text     string
	Replaces Range
	Spelling string // the way of typing it that was matched, by which an editor may filter
	Kind     frontends.TokenKind
	Entry    *frontends.Entry // nil for a name or a symbol
}

// raise starts the shorthands of superscripts. One serves a whole run of them, as in ^-12.
const raise = "^"

// Triggers returns the signs after which [Document.CompleteSymbol] may have something to offer.
func Triggers() []string {
	var signs []string
	for _, d := range dialects() {
		for _, s := range d.Shorthands {
			last, size := utf8.DecodeLastRuneInString(strings.TrimRightFunc(s.Typed, isAlphanumeric))
			if size > 0 {
				signs = append(signs, string(last))
			}
		}
	}
	slices.Sort(signs)
	return slices.Compact(signs)
}

// A cursor is a position, with the text that leads up to it.
type cursor struct {
	at     Position
	before string
}

func (d *Document) cursorAt(p Position) cursor {
	offset, at := locate(d.text, p)
	start := strings.LastIndexAny(d.text[:offset], "\r\n") + 1
	return cursor{at, d.text[start:offset]}
}

// over returns the range of what has just been typed.
func (c cursor) over(typed string) Range {
	units := len(utf16.Encode([]rune(typed)))
	return Range{Position{c.at.Line, c.at.Character - units}, c.at}
}

// begun returns the longest start of a spelling that has just been typed, in any case of letters.
// A match that starts in the middle of a word does not count.
func (c cursor) begun(spelling string) string {
	for n := min(len(spelling), len(c.before)); n > 0; n-- {
		earlier, typed := c.before[:len(c.before)-n], c.before[len(c.before)-n:]
		matches := utf8.ValidString(typed) && strings.EqualFold(typed, spelling[:n])
		if matches && !splitsWord(earlier, typed) {
			return typed
		}
	}
	return ""
}

func splitsWord(left, right string) bool {
	last, _ := utf8.DecodeLastRuneInString(left)
	first, _ := utf8.DecodeRuneInString(right)
	inName := unicode.IsLetter(last) && unicode.IsLetter(first)
	inNumber := unicode.IsDigit(last) && unicode.IsDigit(first)
	return inName || inNumber
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// CompleteSymbol offers the period's symbols for the shorthand that ends at a position.
func (d *Document) CompleteSymbol(p Position) (offers []Completion) {
	c := d.cursorAt(p)
	for _, s := range slices.Concat(d.language.shorthands, d.superscripts(c)) {
		typed := c.begun(s.Typed)
		offered := slices.ContainsFunc(offers, func(o Completion) bool { return o.Text == s.Symbol })
		if !offered && (typed == s.Typed || typed == raise) {
			offers = append(offers, Completion{Text: s.Symbol, Replaces: c.over(typed), Spelling: s.Typed, Kind: frontends.Operator})
		}
	}
	return offers
}

// superscripts makes a shorthand for the run that has just been typed, from those of its characters.
func (d *Document) superscripts(c cursor) []frontends.Shorthand {
	start := strings.LastIndex(c.before, raise)
	if start < 0 || strings.HasSuffix(c.before, raise) {
		return nil
	}
	run := frontends.Shorthand{Typed: c.before[start:]}
	for _, r := range strings.TrimPrefix(run.Typed, raise) {
		i := slices.IndexFunc(d.language.shorthands, func(s frontends.Shorthand) bool { return s.Typed == raise+string(r) })
		if i < 0 {
			return nil
		}
		run.Symbol += d.language.shorthands[i].Symbol
	}
	return []frontends.Shorthand{run}
}

// Complete offers the symbols, and then the words and names, that have been begun at a position.
// Between words, it offers every word and name. In a comment or a caption it offers only symbols.
func (d *Document) Complete(p Position) []Completion {
	c := d.cursorAt(p)
	offers := d.CompleteSymbol(p)
	isProse := func(t Token) bool {
		return t.Range.Start != c.at && (t.Kind == frontends.Comment || t.Kind == frontends.Text)
	}
	if d.tokenAt(c.at, isProse) != nil {
		return offers
	}
	all := slices.Concat(d.words(c), d.names(c))
	for _, o := range all {
		if o.Replaces.Start != c.at {
			offers = append(offers, o)
		}
	}
	last, _ := utf8.DecodeLastRuneInString(c.before)
	if offers == nil && !isAlphanumeric(last) {
		return all
	}
	return offers
}

// words leaves out signs, and entries whose word only describes a form, such as "label".
func (d *Document) words(c cursor) (offers []Completion) {
	if d.language.card == nil {
		return nil
	}
	for i := range d.language.card.Entries {
		e := &d.language.card.Entries[i]
		isWritten := strings.Contains(squeeze(e.Example), squeeze(e.Word))
		if !isWritten || !strings.ContainsFunc(e.Word, isAlphanumeric) {
			continue
		}
		offer := Completion{Text: e.Word, Replaces: c.over(""), Spelling: e.Word, Kind: frontends.Keyword, Entry: e}
		if e.Kind == "function" {
			offer.Kind = frontends.Function
		}
		longest := ""
		for _, spelling := range waysToType(e) {
			if typed := c.begun(spelling); len(typed) > len(longest) {
				longest = typed
				offer.Replaces = c.over(typed)
				offer.Spelling = spelling
			}
		}
		offers = append(offers, offer)
	}
	return offers
}

func waysToType(e *frontends.Entry) (ways []string) {
	for _, s := range e.Spellings() {
		ways = append(ways, s, squeeze(s))
	}
	if space := strings.LastIndex(e.Word, " "); space >= 0 && e.Kind == "function" {
		ways = append(ways, e.Word[space+1:]) // the name, without the sign of a function
	}
	return ways
}

func squeeze(s string) string { return strings.ReplaceAll(s, " ", "") }

func (d *Document) names(c cursor) (offers []Completion) {
	seen := map[string]bool{}
	for _, t := range d.Symbols() {
		beingTyped := t.Range.End == c.at
		isWritten := utf8.RuneCountInString(t.Name) == t.Len // the name of a bare 2 may be "chapter 2"
		if isWritten && !beingTyped && !seen[t.Name] {
			seen[t.Name] = true
			offers = append(offers, Completion{Text: t.Name, Replaces: c.over(c.begun(t.Name)), Spelling: t.Name, Kind: t.Kind})
		}
	}
	return offers
}
