package machines

import (
	"cmp"
	"strconv"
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

// Labels splits a line of assembly, which has no comment, after the labels that begin it.
func (m *Model) Labels(line string) (names []string, item string) {
	if m.Mnemonic == nil {
		return operand.Labels(line)
	}
	return operand.LabelsBefore(line, func(rest string) bool {
		mnemonic, _ := m.Mnemonic(rest)
		return mnemonic != ""
	})
}

// ParseNumber reads an address or a word as the machine's manual writes it, or in figures of its Radix.
func (m *Model) ParseNumber(text string) (Word, bool) {
	n, err := strconv.ParseUint(text, m.Radix, 64)
	if err != nil && m.Numeral != nil {
		return m.Numeral(text)
	}
	return n, err == nil
}

// ItemColumn returns where the item starts in a line of assembly, or else its first label.
func (m *Model) ItemColumn(line string) int {
	line = strings.TrimRightFunc(m.StripComment(line), unicode.IsSpace)
	_, item := m.Labels(line)
	if item == "" {
		item = strings.TrimLeftFunc(line, unicode.IsSpace)
	}
	return utf8.RuneCountInString(strings.TrimSuffix(line, item)) + 1
}
