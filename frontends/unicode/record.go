package unicode

import (
	"fmt"
	"strings"

	"github.com/autocode/autocode/frontends"
)

// The layout of a typed line (chapter VI).
const (
	blockette   = 120 // characters
	numberWidth = 12
	runOnIndent = numberWidth + 2
)

// editedRecord numbers every line of a program, with its corrections merged in.
func editedRecord(in frontends.Input) frontends.Record {
	var record frontends.Record
	var text strings.Builder
	for _, l := range Lines(Tapes(in)) {
		record.Lines = append(record.Lines, frontends.Line(l))
		rest := fmt.Sprintf("%-*s %s", numberWidth, l.Number, l.Text)
		for cut := runOnAt(rest); cut > 0; cut = runOnAt(rest) {
			text.WriteString(rest[:cut] + "\n")
			rest = strings.Repeat(" ", runOnIndent) + rest[cut:]
		}
		text.WriteString(rest + "\n")
	}
	record.Text = text.String()
	return record
}

// runOnAt returns where to break a line that is too long, or 0 to leave it whole. Broken
// after an operation or the D of AND, a sentence plainly runs on.
func runOnAt(line string) int {
	if len(line) <= blockette {
		return 0
	}
	for i := blockette - 1; i > runOnIndent; i-- {
		loneSpace := line[i] == ' ' && line[i+1] != ' '
		if loneSpace && strings.ContainsRune("+-*/,=D", rune(line[i-1])) {
			return i
		}
	}
	return 0
}
