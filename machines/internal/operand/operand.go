// Package operand reads the names, numbers and sums that the assembler and
// the machines' notations have in common.
package operand

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Name splits text after the name that begins it, which may be empty.
func Name(text string) (name, rest string) {
	if text == "" || isDigit(text[0]) || text[0] == '.' {
		return "", text
	}
	return Term(text)
}

// Labels splits a line after the labels, such as "again:", that begin it. The rest has no space around it.
func Labels(line string) (names []string, rest string) {
	return LabelsBefore(line, func(string) bool { return false })
}

// LabelsBefore is Labels for a notation in which an item may look like a label.
func LabelsBefore(line string, isItem func(rest string) bool) (names []string, rest string) {
	for {
		line = strings.TrimSpace(line)
		name, rest := Name(line)
		rest, isLabel := strings.CutPrefix(strings.TrimSpace(rest), ":")
		if name == "" || !isLabel || isItem(line) {
			return names, line
		}
		names = append(names, name)
		line = rest
	}
}

// Definition takes apart text of the form "name = value".
func Definition(text string) (name, value string, ok bool) {
	name, rest := Name(text)
	value, ok = strings.CutPrefix(strings.TrimSpace(rest), "=")
	return name, value, ok && name != ""
}

// Value evaluates names and numbers joined by + and -, with an optional
// leading sign. A number is decimal, or octal if it begins with 0.
// A nil symbol knows no names.
func Value(text string, symbol func(name string) (int, bool)) (int, error) {
	return Sum(text, symbol, decimalOrOctal)
}

// Sum is Value for a notation that has its own way of writing numbers.
func Sum(text string, symbol func(name string) (int, bool), number func(string) (int, error)) (int, error) {
	rest := strings.TrimSpace(text)
	if rest == "" {
		return 0, errors.New("a name or number is missing")
	}
	sum := 0
	for first := true; rest != ""; first = false {
		sign := 1
		switch {
		case rest[0] == '-':
			sign = -1
			rest = rest[1:]
		case rest[0] == '+':
			rest = rest[1:]
		case !first:
			return 0, fmt.Errorf("expected + or - before %q", rest)
		}
		var t string
		t, rest = Term(strings.TrimSpace(rest))
		if t == "" {
			return 0, fmt.Errorf("expected a name or number in %q", strings.TrimSpace(text))
		}
		n, err := term(t, symbol, number)
		if err != nil {
			return 0, err
		}
		sum += sign * n
		rest = strings.TrimSpace(rest)
	}
	return sum, nil
}

func term(text string, symbol func(string) (int, bool), number func(string) (int, error)) (int, error) {
	if name, _ := Name(text); name != "" {
		if symbol != nil {
			if n, ok := symbol(name); ok {
				return n, nil
			}
		}
		return 0, fmt.Errorf("%s is not defined", name)
	}
	return number(text)
}

func decimalOrOctal(text string) (int, error) {
	base, kind := 10, "a decimal number"
	if text[0] == '0' {
		base, kind = 8, "an octal number, as its leading 0 promises"
	}
	n, err := strconv.ParseInt(text, base, 32)
	if errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%s is too large", text)
	} else if err != nil {
		return 0, fmt.Errorf("%s is not %s", text, kind)
	}
	return int(n), nil
}

// Term splits text after its leading letters, digits, points and underscores.
func Term(text string) (t, rest string) {
	i := 0
	for i < len(text) && inToken(text[i]) {
		i++
	}
	return text[:i], text[i:]
}

func inToken(c byte) bool {
	isLower := 'a' <= c && c <= 'z'
	isUpper := 'A' <= c && c <= 'Z'
	isLetter := isLower || isUpper
	isMark := c == '_' || c == '.'
	return isLetter || isDigit(c) || isMark
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
