package source

import "strings"

// DataText returns the data in a text, which starts at line number first and ends
// with the text or at a line that holds only an arrow. Comments, from // to the end
// of a line, are dropped. Everything keeps its line and column, and the last line
// is ended, since that is what ends its last number.
func DataText(text string, first int) string {
	var data strings.Builder
	for line := range strings.Lines(text) {
		if first--; first > 0 {
			line = ""
		}
		line, _, _ = strings.Cut(strings.TrimSuffix(line, "\n"), "//")
		if mark := strings.TrimSpace(line); mark == "->" || mark == "→" {
			break
		}
		data.WriteString(strings.ReplaceAll(strings.ReplaceAll(line, "\t", " "), "·", ".") + "\n")
	}
	return data.String()
}
