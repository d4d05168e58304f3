package unicode

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/syntax"
)

// merge returns the program's lines with the corrections made (chapter VII), and the
// lines of each library tape.
func (c *compilation) merge(t Tapes) (lines []*line, libraries [][]*line) {
	all := c.cut(t.Program[0])
	if lines = upToEnd(all); len(all) > len(lines) {
		c.Warnf(all[len(lines)].start(), "nothing after END OF TAPE is read")
	}
	assignNumbers(lines)
	for _, f := range slices.Concat(t.Program[1:], t.Corrections) {
		tape := upToEnd(c.cut(f))
		if len(tape) > 0 && strings.HasPrefix(tape[0].words(), "SUB ") && !slices.Contains(t.Corrections, f) {
			libraries = append(libraries, tape)
		} else {
			lines = c.correct(lines, tape)
		}
	}
	for _, f := range t.Library {
		libraries = append(libraries, upToEnd(c.cut(f)))
	}
	return lines, libraries
}

var (
	correction = syntax.Pattern(`^(DELETE|CHANGE|INSERT)\b`)
	deletion   = syntax.Pattern(`^DELETE\s+SENTENCES?\s+([\d.]*\d)(?:\s+THRU\s+([\d.]*\d))?$`)
	change     = syntax.Pattern(`^CHANGE\s+SENTENCE\s+([\d.]*\d)\s+TO\s+`)
)

// correct merges one tape. Its numbers are those of the lines as they stood before
// it, so a line that it deletes can still have others inserted in its place.
func (c *compilation) correct(lines, tape []*line) []*line {
	deleted := map[*line]bool{}
	for i := 0; i < len(tape) && !isEnd(tape[i]); i++ {
		l := tape[i]
		if m := deletion().FindStringSubmatch(l.string); m != nil {
			first, last := c.locate(lines, l, m[1]), -1
			if last = first; m[2] != "" {
				last = c.locate(lines, l, m[2])
			}
			if last >= 0 && last < first {
				c.errorf(l.start(), "sentence %s comes before sentence %s; name the earlier one first", m[2], m[1])
			}
			for ; first >= 0 && first <= last; first++ {
				deleted[lines[first]] = true
			}
		} else if m := change().FindStringSubmatch(l.string); m != nil {
			if k := c.locate(lines, l, m[1]); k >= 0 && deleted[lines[k]] {
				c.errorf(l.start(), "this tape has already deleted sentence %s", m[1])
			} else if k >= 0 {
				lines[k].text, lines[k].comment = l.from(len(m[0])), l.comment
			}
		} else if l.string == "INSERT" {
			first := i + 1
			for i+1 < len(tape) && !isEnd(tape[i+1]) && !correction().MatchString(tape[i+1].string) {
				i++
			}
			lines = c.insert(lines, l, tape[first:i+1])
		} else {
			c.damage(l.start(), "a correction is DELETE SENTENCE k THRU m, CHANGE SENTENCE k TO a sentence, or INSERT and then the new lines")
		}
	}
	lines = slices.DeleteFunc(lines, func(l *line) bool { return deleted[l] })
	assignNumbers(lines)
	return lines
}

// locate returns the index of the line that a correction names, or -1.
func (c *compilation) locate(lines []*line, correction *line, number string) int {
	named := func(l *line) bool { return l.number == canonical(number) }
	i := slices.IndexFunc(lines, named)
	switch {
	case i < 0:
		c.damage(correction.start(), "the program has no line %s; --listing shows the numbers that the compiler assigns", spoken(number))
	case slices.ContainsFunc(lines[i+1:], named):
		c.damage(correction.start(), "more than one line is numbered %s; give the subprograms numbers of their own", spoken(number))
		return -1
	}
	return i
}

// insert puts lines, the first of which is numbered k.i, directly after line k.
func (c *compilation) insert(lines []*line, order *line, added []*line) []*line {
	if len(added) == 0 || added[0].number == "" || strings.HasSuffix(added[0].number, ".0") && strings.Count(added[0].number, ".") == 1 {
		c.damage(order.start(), "the first line after INSERT needs a number such as 6.1.5, to follow line 6.1, or 6.5, to follow line 6")
		return lines
	}
	number := added[0].number
	k := c.locate(lines, added[0], number[:strings.LastIndex(number, ".")])
	if k < 0 {
		return lines
	}
	// An overflow tape may name the END OF TAPE of the one before.
	if !isEnd(lines[k]) {
		k++
	}
	// 6.1 may be the number of a line already, though only by the compiler's choice.
	if slices.ContainsFunc(lines, func(l *line) bool { return l.number == number && l.numberAt.Line == 0 }) {
		added[0].number = canonical(number[:strings.LastIndex(number, ".")]) + number[strings.LastIndex(number, "."):]
	}
	return slices.Insert(lines, k, added...)
}
