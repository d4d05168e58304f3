package machines

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// CommentSign returns what starts a comment in the machine's assembly.
func (m *Model) CommentSign() string { return cmp.Or(m.Comment, ";") }

// StripComment returns a line of assembly without its comment.
func (m *Model) StripComment(line string) string {
	line, _, _ = strings.Cut(line, m.CommentSign())
	return line
}

// ItemColumn returns where the item starts in a line of assembly, or else its first label.
func (m *Model) ItemColumn(line string) int {
	line = m.StripComment(line)
	afterLabels := line[strings.LastIndex(line, ":")+1:]
	item := strings.TrimLeftFunc(afterLabels, unicode.IsSpace)
	if item == "" {
		item = strings.TrimLeftFunc(line, unicode.IsSpace)
	}
	return utf8.RuneCountInString(strings.TrimSuffix(line, item)) + 1
}
