package col

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// A text is characters in EBCDIC, so that bytes compare in the IBM collating sequence.
type text []byte

const blank = 0x40

var ebcdic = charmap.CodePage037

// A foreign character is one that EBCDIC lacks.
type foreign rune

func (r foreign) Error() string { return fmt.Sprintf("EBCDIC has no character %q", rune(r)) }

func encode(s string) (text, error) {
	t := text{}
	for _, r := range s {
		b, ok := ebcdic.EncodeRune(r)
		if !ok {
			return nil, foreign(r)
		}
		t = append(t, b)
	}
	return t, nil
}

// plain encodes what EBCDIC is known to have.
func plain(s string) text {
	t, _ := encode(s)
	return t
}

func (t text) String() string {
	s, _ := ebcdic.NewDecoder().Bytes(t)
	return string(s)
}

func (t text) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

func (t *text) UnmarshalText(s []byte) (err error) {
	*t, err = encode(string(s))
	if len(*t) > maxLength {
		return fmt.Errorf("a string or a record has at most %d characters", maxLength)
	}
	return err
}

// padded returns a copy of exactly n characters.
func (t text) padded(n int) text {
	return append(slices.Clone(t[:min(len(t), n)]), bytes.Repeat([]byte{blank}, max(n-len(t), 0))...)
}

func (t text) trimmed() text { return bytes.TrimRight(t, "\x40") }

// shown has a point in place of each character that cannot be shown.
func (t text) shown() string {
	return strings.Map(func(r rune) rune {
		if !strconv.IsGraphic(r) {
			return '.'
		}
		return r
	}, t.String())
}
