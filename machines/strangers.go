package machines

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// What a file is, when it is not an object tape: a core image, a typed tape, or neither.

// OfCoreImage returns the model of which a file is a core image, sound or not, by the ending of
// its name or else by its text; or nil. The text is "" if the file has none.
func (models Models) OfCoreImage(name, text string) *Model {
	ending := strings.ToLower(filepath.Ext(name))
	for _, m := range models {
		if slices.Contains(m.CoreImageEndings, ending) || m.claimsCoreImage(text) {
			return m
		}
	}
	return nil
}

func (m *Model) claimsCoreImage(text string) bool {
	if m.ReadCoreImage == nil || text == "" {
		return false
	}
	_, err := m.Read([]byte(text))
	bad, failed := errors.AsType[*TapeError](err)
	return !failed || bad.Line > 0
}

// SourceOn returns the text of a tape as a translator saw it.
func (m *Model) SourceOn(tape []byte) string {
	if m.ReadSource != nil {
		return m.ReadSource(tape)
	}
	return m.ReadText(tape)
}

// IsTyped reports whether a tape is just what punching some text would give.
func (m *Model) IsTyped(tape []byte) bool {
	again, _ := m.PunchText(m.ReadText(tape))
	return bytes.Equal(bytes.Trim(again, "\x00"), bytes.Trim(tape, "\x00"))
}

// DescribeStranger says what some frames seem to be, when they are neither an object tape nor
// a text file. Seems names the kind of text that they type, such as "prose", or returns "".
func (models Models) DescribeStranger(frames []byte, seems func(typed string) string) string {
	for _, m := range models {
		if m.isPeriodSource(frames) {
			return "it seems to be a source tape for the laboratory's own assembler, which tape decode will type"
		}
	}
	m := models.OfTextTape(frames)
	if !m.IsTyped(frames) {
		return "it seems to be binary data, or a tape that has lost its start"
	}
	kind := cmp.Or(seems(m.ReadText(frames)), "text")
	return fmt.Sprintf("it seems to be a tape of %s, which tape decode will type, and --data will give to a program", kind)
}

// isPeriodSource reports whether a tape starts with the title of a source tape. It need not be
// just what our punch would give, since a typist left blank tape and corrections in it.
func (m *Model) isPeriodSource(frames []byte) bool {
	if m.SourceTitle == "" {
		return false
	}
	typed := strings.TrimSpace(m.ReadText(frames))
	rest, titled := strings.CutPrefix(typed, m.SourceTitle)
	return titled && strings.IndexFunc(rest, unicode.IsLetter) != 0
}
