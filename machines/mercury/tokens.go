package mercury

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/lazy"
)

// writtenPiece matches a label after its item, as in (7, or the count before one, as in 2v7.
var writtenPiece = lazy.Pattern(`\(\s*0*(\d+)|\b(\d+)v\d+\b`)

// writtenTokens finds the bracketed comments, positions and labels of the written form.
func writtenTokens(text string) (tokens []machines.Token) {
	if !isWritten(text) {
		return nil
	}
	lines := strings.Split(text, "\n")
	uncommented := strings.Split(text, "\n")
	for i, s := range parseWritten(text) {
		removeComments(uncommented[i:]) // a mistake is for the assembler to report
		line := strings.TrimRightFunc(lines[i], unicode.IsSpace)
		at, col := 0, 1 // in bytes and in characters
		add := func(from, to int, t machines.Token) {
			col += utf8.RuneCountInString(line[at:from])
			at = from
			t.Line, t.Col, t.Len = s.number, col, utf8.RuneCountInString(line[from:to])
			tokens = append(tokens, t)
		}

		start := len(line) - len(uncommented[i])
		if comment := strings.TrimSpace(line[:start]); comment != "" {
			from := strings.Index(line, comment)
			add(from, from+len(comment), machines.Token{Kind: machines.CommentToken})
		}
		code, _, _ := strings.Cut(line[start:], commentSign)
		_, item := splitNames(code)
		start += strings.LastIndex(code, item)
		if s.position != "" {
			add(start, start+len(s.position), machines.Token{Kind: machines.NumberToken})
		}
		if s.kind == directiveLine {
			continue
		}
		for _, m := range writtenPiece().FindAllStringSubmatchIndex(item, -1) {
			isLabel := m[2] >= 0
			if isLabel {
				add(start+m[0], start+m[1], machines.Token{Kind: machines.LabelToken, Name: "v" + item[m[2]:m[3]], Defines: true})
			} else {
				add(start+m[4], start+m[5], machines.Token{Kind: machines.NumberToken})
			}
		}
	}
	return tokens
}
