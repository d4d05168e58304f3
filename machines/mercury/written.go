package mercury

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines/internal/lazy"
	"github.com/autocode/autocode/machines/internal/operand"
)

// This file takes apart text in the period's written form, and placing.go gives it to the assembler.
//
//	(a comment)
//	@2.0
//	400 v7
//	590 v1 (1
//	=1 (7
//	=0

// A kind is what sort of thing a line holds.
type kind int

const (
	emptyLine      kind = iota
	orderLine           // or anything unknown, for encode to refuse
	longLine            // +1.5
	cellLine            // =1
	pairLine            // =1 =2
	alignLine           // +)
	originLine          // @128
	entryLine           // !128
	movingLine          // a directive that moves the next word, such as .org
	startLine           // .start 128
	directiveLine       // any other
	definitionLine      // name = 5
)

// A statement is one line without its comments: "name: position item (label".
type statement struct {
	number   int
	names    []string
	position string // where the writer says that the item falls in its page, such as 10+
	item     string
	kind     kind
	labels   []string // as they are referred to: v7
	right    bool     // the item is a cell in the right half of a word
	err      error
}

func (s *statement) makesWords() bool {
	switch s.kind {
	case orderLine, longLine, cellLine, pairLine:
		return true
	}
	return false
}

const (
	alignMark = "+)"
	maxLabel  = 99
)

var (
	labelMark = lazy.Pattern(`\(\s*\d`)
	loneLabel = lazy.Pattern(`^\(\s*\d+\s*(;.*)?$`)

	// A position has two digits at most, so that it cannot be taken for a function.
	positioned     = lazy.Pattern(`^(\d\d?\+?)\s+(\d{3}[\s,]+[^\s(].*|[=>≠].*)$`)
	positionedLong = lazy.Pattern(`^(\d\d?\+?)\s+([+-][\d.].*)$`)
)

// splitNames returns the labels of the form "name:" that begin a line, and what follows up to a semicolon.
func splitNames(line string) (names []string, item string) {
	line, _, _ = strings.Cut(line, commentSign)
	return operand.Labels(line)
}

func kindOf(item string) kind {
	_, _, isDefinition := operand.Definition(item)
	switch {
	case item == "":
		return emptyLine
	case isDefinition:
		return definitionLine
	case item[0] == '.':
		return kindOfDirective(item)
	case item[0] == '@':
		return originLine
	case item[0] == '!':
		return entryLine
	case item == alignMark:
		return alignLine
	case item[0] == '+' || item[0] == '-':
		return longLine
	case strings.IndexAny(item, cellMarks) != 0:
		return orderLine
	case strings.LastIndexAny(item, cellMarks) == 0:
		return cellLine
	}
	return pairLine
}

func kindOfDirective(item string) kind {
	switch name, _ := operand.Name(item[1:]); name {
	case "org", "block", "drum", "core":
		return movingLine
	case "start":
		return startLine
	}
	return directiveLine
}

// parseWritten returns a statement for each line.
func parseWritten(text string) []statement {
	lines := strings.Split(text, "\n")
	statements := make([]statement, len(lines))
	for i := range lines {
		s := &statements[i]
		s.number = i + 1
		s.err = removeComments(lines[i:])
		s.names, s.item = splitNames(lines[i])
	}

	// Where no other line has a position, "30 -1" is far more likely to be 300 -1 mistyped.
	hasPositions := takePositions(statements, positioned())
	if hasPositions {
		takePositions(statements, positionedLong())
	}
	for i := range statements {
		s := &statements[i]
		if s.err == nil {
			s.err = s.takeLabels()
		}
	}
	return statements
}

// removeComments removes the bracketed comments that open the first of the lines.
// One that is never closed takes all the lines with it.
func removeComments(lines []string) error {
	for {
		lines[0] = strings.TrimSpace(lines[0])
		if !strings.HasPrefix(lines[0], "(") {
			return nil
		}
		if loneLabel().MatchString(lines[0]) {
			lines[0] = ""
			return errors.New("a bracket that opens a line starts a comment; a label goes after its item, as in 420 32 (7")
		}
		last, rest, closed := endOfComment(lines)
		clear(lines[:last])
		lines[last] = rest
		if !closed {
			return errors.New("this comment is never closed; end it with )")
		}
	}
}

// endOfComment finds the bracket that matches the one which opens the lines. It returns
// the index of the line that has it, and the rest of that line.
func endOfComment(lines []string) (last int, rest string, closed bool) {
	depth := 0
	for i, line := range lines {
		// Were this to close a comment that was left open, the orders before it would vanish.
		if i > 0 && isAlignment(line) {
			return i, line, false
		}
		for j, c := range line {
			switch c {
			case '(':
				depth++
			case ')':
				depth--
			}
			if depth == 0 {
				return i, line[j+1:], true
			}
		}
		if i == 0 && strings.HasSuffix(line, ")") {
			return i, "", true // such as "(the loop at (7)"
		}
	}
	return len(lines) - 1, "", false
}

func isAlignment(line string) bool {
	_, item := splitNames(line)
	return item == alignMark
}

// takePositions separates the position from each item that fits a pattern, and reports whether any did.
func takePositions(statements []statement, pattern *regexp.Regexp) (found bool) {
	for i := range statements {
		s := &statements[i]
		parts := pattern.FindStringSubmatch(s.item)
		if parts != nil && s.position == "" {
			s.position, s.item = parts[1], parts[2]
			found = true
		}
	}
	return found
}

// takeLabels separates the labels from the item, and finds its kind.
func (s *statement) takeLabels() error {
	s.kind = kindOf(s.item)
	if s.kind == directiveLine {
		return nil // a title or data may have any brackets
	}
	parts := strings.Split(s.item, "(")
	s.item = strings.TrimSpace(parts[0])
	s.kind = kindOf(s.item)
	for _, text := range parts[1:] {
		text = strings.TrimSpace(text)
		n, err := strconv.ParseUint(text, 10, 0)
		switch {
		case strings.Contains(text, ")"):
			return fmt.Errorf("(%s is neither a label, which has no closing bracket, nor a comment, which opens its line or follows %s",
				text, commentSign)
		case err != nil || n < 1 || n > maxLabel:
			return fmt.Errorf("(%s is not a label; they run from (1 to (%d", text, maxLabel)
		case !s.makesWords():
			return fmt.Errorf("the label (%s must follow an order, a cell or a long number", text)
		}
		s.labels = append(s.labels, fmt.Sprint("v", n))
	}
	return nil
}
