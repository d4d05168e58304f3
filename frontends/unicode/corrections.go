package unicode

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/lazy"
)

// merge returns the program's lines with the corrections made (chapter VII), and the
// lines of each library tape.
func (c *compilation) merge(t Tapes) (lines []*line, libraries [][]*line) {
	all := c.cut(t.Program[0])
	lines = upToEnd(all)
	if len(all) > len(lines) {
		c.Warnf(all[len(lines)].start(), "nothing after END OF TAPE is read")
	}
	assignNumbers(lines)
	for _, f := range slices.Concat(t.Program[1:], t.Corrections) {
		tape := upToEnd(c.cut(f))
		startsWithSub := len(tape) > 0 && strings.HasPrefix(tape[0].words(), "SUB ")
		if startsWithSub && !slices.Contains(t.Corrections, f) {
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
	correction = lazy.Pattern(`^(DELETE|CHANGE|INSERT)\b`)
	deletion   = lazy.Pattern(`^DELETE\s+SENTENCES?\s+([\d.]*\d)(?:\s+THRU\s+([\d.]*\d))?$`)
	change     = lazy.Pattern(`^CHANGE\s+SENTENCE\s+([\d.]*\d)\s+TO\s+`)
)

// correct merges one tape. Its numbers are those of the lines as they stood before
// it, so a line that it deletes can still have others inserted in its place.
func (c *compilation) correct(lines, tape []*line) []*line {
	deleted := map[*line]bool{}
	for len(tape) > 0 && !isEnd(tape[0]) {
		order := tape[0]
		tape = tape[1:]
		separateComment(order, lines)
		if m := deletion().FindStringSubmatch(order.string); m != nil {
			for _, l := range c.linesBetween(lines, order, m[1], m[2]) {
				deleted[l] = true
			}
		} else if m := change().FindStringSubmatch(order.string); m != nil {
			switch k := c.locate(lines, order, m[1]); {
			case k < 0:
			case deleted[lines[k]]:
				c.errorf(order.start(), "this tape has already deleted sentence %s", m[1])
			default:
				lines[k].text = order.from(len(m[0]))
				lines[k].comment = order.comment
				lines[k].remarks = append(slices.DeleteFunc(lines[k].remarks, isBeside), order.remarks...)
			}
		} else if order.string == "INSERT" {
			added := upToNextOrder(tape)
			tape = tape[len(added):]
			lines = c.insert(lines, order, added)
		} else {
			c.damage(order.start(), "a correction is DELETE SENTENCE k THRU m, CHANGE SENTENCE k TO a sentence, or INSERT and then the new lines")
		}
	}
	lines = slices.DeleteFunc(lines, func(l *line) bool { return deleted[l] })
	assignNumbers(lines)
	return lines
}

// linesBetween returns those that a DELETE names, or none after an error. thru may be empty.
func (c *compilation) linesBetween(lines []*line, order *line, from, thru string) []*line {
	first := c.locate(lines, order, from)
	last := first
	if thru != "" {
		last = c.locate(lines, order, thru)
	}
	if first < 0 || last < 0 {
		return nil
	}
	if last < first {
		c.errorf(order.start(), "sentence %s comes before sentence %s; name the earlier one first", thru, from)
		return nil
	}
	return lines[first : last+1]
}

// upToNextOrder returns the lines of a tape that come before its next correction, or its end.
func upToNextOrder(tape []*line) []*line {
	for i, l := range tape {
		if isEnd(l) || correction().MatchString(l.string) {
			return tape[:i]
		}
	}
	return tape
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
	if len(added) == 0 || added[0].number == "" || isWholeNumber(added[0].number) {
		c.damage(order.start(), "the first line after INSERT needs a number such as 6.1.5, to follow line 6.1, or 6.5, to follow line 6")
		return lines
	}
	number := added[0].number
	point := strings.LastIndex(number, ".")
	k := c.locate(lines, added[0], number[:point])
	if k < 0 {
		return lines
	}
	// An overflow tape may name the END OF TAPE of the one before.
	if !isEnd(lines[k]) {
		k++
	}
	// 6.1 may be the number of a line already, though only by the compiler's choice.
	if slices.ContainsFunc(lines, func(l *line) bool { return l.number == number && !l.hasOwnNumber() }) {
		added[0].number = canonical(number[:point]) + number[point:]
	}
	return slices.Insert(lines, k, added...)
}

// isWholeNumber reports whether a canonical line number is like 6.0, and not like 6.5 or 6.1.0.
func isWholeNumber(number string) bool {
	return strings.HasSuffix(number, ".0") && strings.Count(number, ".") == 1
}
