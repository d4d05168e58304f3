package machines

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autocode/autocode/machines/internal/operand"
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
	line = strings.TrimRightFunc(m.StripComment(line), unicode.IsSpace)
	_, item := operand.Labels(line)
	if item == "" {
		item = strings.TrimLeftFunc(line, unicode.IsSpace)
	}
	return utf8.RuneCountInString(strings.TrimSuffix(line, item)) + 1
}
