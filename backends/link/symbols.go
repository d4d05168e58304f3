package link

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
)

// Symbols are the names in assembly text: a letter or _, followed by those, digits and points.

func isSmall(c byte) bool   { return 'a' <= c && c <= 'z' }
func isCapital(c byte) bool { return 'A' <= c && c <= 'Z' }
func isLetter(c byte) bool  { return isSmall(c) || isCapital(c) || c == '_' }
func isDigit(c byte) bool   { return '0' <= c && c <= '9' }
func inName(c byte) bool    { return isLetter(c) || isDigit(c) || c == '.' }

// newSymbol returns an unused symbol as near to want as the assembler allows.
func (l *linker) newSymbol(want string) string {
	want = strings.ReplaceAll(want, "π", "pi")
	want = strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII || !inName(byte(r)) {
			return '_'
		}
		return r
	}, want)
	symbol := want
	for i := len(l.taken); l.isTaken(symbol); i++ {
		symbol = fmt.Sprint(want, "_", i)
	}
	l.taken[symbol] = true
	return symbol
}

// isTaken counts the library's symbols too, whether or not they are linked.
func (l *linker) isTaken(symbol string) bool {
	return l.taken[symbol] || l.library[symbol] != nil || l.core.Var(symbol) != nil
}

// Offset returns the address that is some words on from another.
func Offset(address string, words int) string {
	if words == 0 {
		return address
	}
	return fmt.Sprintf("%s%+d", address, words)
}

// namesIn yields the start and end of each name in an item.
func namesIn(item string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for start := 0; start < len(item); {
			end := start
			for end < len(item) && inName(item[end]) {
				end++
			}
			// What starts with a digit is a number.
			if isLetter(item[start]) && !yield(start, end) {
				return
			}
			start = end + 1
		}
	}
}

// writeRenamed writes an item with some of its names replaced.
func writeRenamed(b *strings.Builder, item string, to map[string]string) {
	done := 0
	for start, end := range namesIn(item) {
		if name, ok := to[item[start:end]]; ok {
			b.WriteString(item[done:start])
			b.WriteString(name)
			done = end
		}
	}
	b.WriteString(item[done:])
}
