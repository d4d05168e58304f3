// Package flexowriter is the six-bit code of the Friden Flexowriter, the
// typewriter, punch and reader of both Whirlwind and the Univac 1103A.
//
// Codes are numbered as at Whirlwind; the 1103A's are their [Reverse]. Case is
// a state of the typewriter, lower at first, that two of the codes change.
package flexowriter

import (
	"fmt"
	"math/bits"
	"strings"
	"unicode/utf8"
)

// A Code is one line of six holes.
type Code = byte

const codeMask = 0o77

// The codes that type nothing or move the carriage.
const (
	Colour    Code = 0o20
	Backspace Code = 0o43
	Tab       Code = 0o45
	Return    Code = 0o51 // also feeds the line
	Stop      Code = 0o61
	Upper     Code = 0o71
	Lower     Code = 0o75
	Nullify   Code = 0o77
)

// keys gives what each code types in lower and in upper case.
var keys = [64][2]rune{
	0o06: {'a', 'A'}, 0o62: {'b', 'B'}, 0o34: {'c', 'C'}, 0o22: {'d', 'D'}, 0o02: {'e', 'E'},
	0o32: {'f', 'F'}, 0o64: {'g', 'G'}, 0o50: {'h', 'H'}, 0o14: {'i', 'I'}, 0o26: {'j', 'J'},
	0o36: {'k', 'K'}, 0o44: {'l', 'L'}, 0o70: {'m', 'M'}, 0o30: {'n', 'N'}, 0o60: {'o', 'O'},
	0o54: {'p', 'P'}, 0o56: {'q', 'Q'}, 0o24: {'r', 'R'}, 0o12: {'s', 'S'}, 0o40: {'t', 'T'},
	0o16: {'u', 'U'}, 0o74: {'v', 'V'}, 0o46: {'w', 'W'}, 0o72: {'x', 'X'}, 0o52: {'y', 'Y'},
	0o42: {'z', 'Z'},

	0o76: {'0', '⁰'}, 0o25: {'1', '¹'}, 0o17: {'2', '²'}, 0o07: {'3', '³'}, 0o13: {'4', '⁴'},
	0o23: {'5', '⁵'}, 0o33: {'6', '⁶'}, 0o27: {'7', '⁷'}, 0o03: {'8', '⁸'}, 0o66: {'9', '⁹'},

	0o05: {'|', '_'}, 0o11: {'=', '·'}, 0o15: {'+', '/'},
	0o21: {'.', ')'}, 0o31: {',', '('}, 0o35: {'-', '⁻'},

	0o10: {' ', ' '}, Backspace: {'\b', '\b'}, Tab: {'\t', '\t'}, Return: {'\n', '\n'},
}

// Reverse turns the six bits of a code end for end.
func Reverse(c Code) Code { return bits.Reverse8(c) >> 2 }

// Assigned reports whether the typewriter has a key for c.
func Assigned(c Code) bool {
	c &= codeMask
	switch c {
	case Upper, Lower, Colour, Stop, Nullify:
		return true
	}
	return keys[c][0] != 0
}

// Key finds the code that types r, and whether it needs upper case. Space,
// backspace, tab and return work in either case.
func Key(r rune) (c Code, upper, ok bool) {
	if r == ':' { // on some machines this key had a colon in place of the dot
		r = '·'
	}
	for c, key := range &keys {
		if key[0] != 0 && (r == key[0] || r == key[1]) {
			return Code(c), r != key[0], true
		}
	}
	return 0, false, false
}

// Encode gives the codes that type text, beginning and ending in lower case.
// A line may end in LF, CR or both.
func Encode(text string) ([]Code, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	codes := make([]Code, 0, len(text))
	shifted := false
	line, column := 1, 0
	for _, r := range text {
		column++
		c, upper, ok := Key(r)
		if !ok {
			return nil, fmt.Errorf("line %d, column %d: the Flexowriter has no %q", line, column, r)
		}
		if upper != shifted && keys[c][0] != keys[c][1] {
			shift := Lower
			if upper {
				shift = Upper
			}
			codes = append(codes, shift)
			shifted = upper
		}
		codes = append(codes, c)
		if c == Return {
			line++
			column = 0
		}
	}
	if shifted {
		codes = append(codes, Lower)
	}
	return codes, nil
}

// Decode gives what a typewriter types from codes.
func Decode(codes []Code) string {
	var t Typewriter
	var text []byte
	for _, c := range codes {
		text = t.Append(text, c)
	}
	return string(text)
}

// PartDigits puts a space between two digits that print side by side, but have a needless
// code between them on the tape. Laning and Zierler's translator took that for a multiplication
// sign (their section 8). Only a nullify is passed over.
func PartDigits(codes []Code) []Code {
	const space Code = 0o10
	var parted []Code
	var upper, wasUpper bool // the case now, and at the last character
	var wasDigit, hidden bool
	for _, c := range codes {
		switch c {
		case Nullify:
		case Upper, Lower:
			upper = c == Upper
			hidden = true
		case Colour, Stop:
			hidden = true
		default:
			key := keys[c&codeMask][0]
			isDigit := '0' <= key && key <= '9'
			oneNumber := isDigit && wasDigit && upper == wasUpper
			if oneNumber && hidden {
				parted = append(parted, space)
			}
			wasDigit, wasUpper, hidden = isDigit, upper, false
		}
		parted = append(parted, c)
	}
	return parted
}

// A Typewriter turns codes into text. The zero value is in lower case.
type Typewriter struct{ shift int }

// Append appends to text, as UTF-8, what the typewriter types for c.
// A code that has no key is shown in octal, as <67>.
func (t *Typewriter) Append(text []byte, c Code) []byte {
	c &= codeMask
	switch c {
	case Upper:
		t.shift = 1
	case Lower:
		t.shift = 0
	case Colour, Stop, Nullify:
	default:
		if r := keys[c][t.shift]; r != 0 {
			return utf8.AppendRune(text, r)
		}
		return append(text, '<', '0'+c>>3, '0'+c&7, '>')
	}
	return text
}
