package language

import (
	"cmp"
	"sort"
	"strings"
	"unicode/utf16"

	"github.com/autocode/autocode/frontends/source"
)

// A Position is a place between two characters, as editors and browsers count: from 0, and
// along the line in UTF-16 code units. A line ends with LF, CR LF or CR.
type Position struct{ Line, Character int }

// A Range reaches from Start up to End.
type Range struct{ Start, End Position }

func (p Position) compare(q Position) int {
	return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Character, q.Character))
}

// Replace returns a text with one range changed. A position past the end of
// its line, or of the text, stands for that end.
func Replace(text string, r Range, with string) string {
	start, _ := locate(text, r.Start)
	end, _ := locate(text, r.End)
	return text[:min(start, end)] + with + text[max(start, end):]
}

// locate returns the offset in bytes of a position, and the position itself, brought within the text.
func locate(text string, p Position) (int, Position) {
	var at Position
	for i, r := range text {
		if r == '\n' && strings.HasSuffix(text[:i], "\r") {
			continue
		}
		endsLine := r == '\n' || r == '\r'
		if at.compare(p) >= 0 || endsLine && at.Line == p.Line {
			return i, at
		}
		at = at.after(r)
	}
	return len(text), at
}

// after returns the position that follows a character. Of CR LF, it must be given only one.
func (p Position) after(r rune) Position {
	if r == '\n' || r == '\r' {
		return Position{Line: p.Line + 1}
	}
	return Position{p.Line, p.Character + utf16.RuneLen(r)}
}

// A decoded is a text as the front ends see it, with the way back to the editor's positions.
// They count whole characters, skip invisible ones, and know more line ends.
type decoded struct {
	file  *source.File
	lines []line
}

type line struct {
	length  int      // in characters
	anchors []anchor // at its start, and after each character that the editor counts differently
}

// An anchor gives the position that follows so many characters of a line.
type anchor struct {
	characters int
	at         Position
}

func decode(name, text string) *decoded {
	var plain strings.Builder
	var at Position
	lines := []line{{anchors: []anchor{{}}}}
	meanings := map[rune]string{}
	for i, r := range text {
		if strings.HasPrefix(text[i:], "\r\n") {
			continue
		}
		at = at.after(r)
		if strings.HasPrefix(text[i:], "\r\r\n") {
			continue // two line ends to an editor, but one to a front end
		}
		meant, known := meanings[r]
		if !known {
			meant = meaning(r)
			meanings[r] = meant
		}
		plain.WriteString(meant)
		if meant == "\n" {
			lines = append(lines, line{anchors: []anchor{{at: at}}})
			continue
		}
		last := &lines[len(lines)-1]
		if meant != "" {
			last.length++
		}
		if meant == "" || utf16.RuneLen(r) > 1 {
			last.anchors = append(last.anchors, anchor{last.length, at})
		}
	}
	return &decoded{&source.File{Name: name, Text: plain.String()}, lines}
}

// meaning asks the decoder what it makes of a character: one character, or none. One that it
// refuses becomes a space, so that the rest of the text still has its colours.
func meaning(r rune) string {
	const margin = "x" // so that the character is not taken for the mark of a format
	f, err := source.Decode("", []byte(margin+string(r)+margin))
	if err != nil {
		return " "
	}
	return strings.TrimSuffix(strings.TrimPrefix(f.Text, margin), margin)
}

// span returns the range of so many characters from a front end's line and column, kept within the text.
func (d *decoded) span(number, column, length int) Range {
	if number > len(d.lines) {
		last := d.lines[len(d.lines)-1]
		end := last.position(last.length)
		return Range{end, end}
	}
	l := d.lines[max(number, 1)-1]
	return Range{l.position(column - 1), l.position(column - 1 + length)}
}

func (l line) position(characters int) Position {
	characters = min(max(characters, 0), l.length)
	next := sort.Search(len(l.anchors), func(i int) bool { return l.anchors[i].characters > characters })
	a := l.anchors[next-1]
	return Position{a.at.Line, a.at.Character + characters - a.characters}
}
