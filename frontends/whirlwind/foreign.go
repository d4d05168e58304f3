package whirlwind

import (
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/frontends/internal/lazy"
)

// This file finds the extent of other languages' comments and blocks, so that each
// gets one message.

// longestLine bounds the search for habits, which is slow. Nobody types a longer line.
const longestLine = 400 // bytes

var (
	blockComment = lazy.Pattern(`^(?s:/\*.*?(?:\*/|$)|\(\*.*?(?:\*\)|$)|""".*?(?:"""|$))`)

	// These signs open a comment where an instruction might begin.
	commentAtHead = lazy.Pattern(`^(?:(?://|[%!']|--\s).*|;[^=]*[a-z]{3}[^=]*$|\{[^=}]*[a-z]{3}[^=}]*\})`)

	// Elsewhere they might be arithmetic, unless a word follows.
	commentWithin = lazy.Pattern(`^(?://|[%!]) *(?:[A-Za-z] )?[A-Za-z]{2}.*`)
)

// foreignComment returns the comment in another language's style with which text starts, if any.
func foreignComment(text string, atHead bool) string {
	if !startsWith(text, `/("%!'-;{`) {
		return ""
	}
	comment := blockComment().FindString(text)
	if comment != "" {
		return comment
	}
	end := min(len(text), longestLine)
	for end < len(text) && !utf8.RuneStart(text[end]) {
		end-- // half a character would put the columns out
	}
	line, _, _ := strings.Cut(text[:end], "\n")
	if atHead {
		return commentAtHead().FindString(line)
	}
	return commentWithin().FindString(line)
}

// withoutComment returns a line up to its comment, in whatever style.
func withoutComment(line string) string {
	if len(line) > longestLine {
		return ""
	}
	atHead := true
	for i, r := range line {
		if r == '#' || foreignComment(line[i:], atHead) != "" {
			return line[:i]
		}
		if !strings.ContainsRune(ignored, r) {
			atHead = strings.ContainsRune(",.;", r)
		}
	}
	return line
}

var (
	blockStart = lazy.Pattern(keyword(`if|for|do|while|repeat|def|function|begin|program`))
	blockPart  = lazy.Pattern(`(?i)^[\s\d{}]*(?:else:?|then|do|end ?(?:if|for|while|do)?|next ?[a-z]?|wend|fi|od|done|continue)?[\s{},.;]*$`)
)

// blocks follows the loops and conditions that have been refused.
type blocks struct {
	excused int // how many more lines may belong to them
}

// excuse takes a refused line, and reports whether it only continues a block that has had its message.
func (b *blocks) excuse(line string) bool {
	const parts = 5 // as in { } else { }
	line = withoutComment(line)
	if b.excused > 0 && line != "" && blockPart().MatchString(line) {
		b.excused--
		return true
	}
	if blockStart().MatchString(line) {
		b.excused += parts
	}
	return false
}
