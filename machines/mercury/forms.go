package mercury

import (
	"errors"
	"strings"

	"github.com/autocode/autocode/machines/internal/firstpass"
)

// Assembly text comes in two forms, which may be mixed: the one that all machines share,
// and the period's written form. They lay out cells and long numbers differently, and this
// file decides between them. A text has the period's layout only if it has a mark that
// the shared form refuses.

// readWritten is the model's reader of the written form.
func readWritten(text string, to firstpass.Assembler) bool {
	if !isWritten(text) {
		warnIfEitherForm(text, to)
		return false
	}
	statements := parseWritten(text)
	p := placer{Assembler: to, rightLabels: pairCells(statements)}
	for i := range statements {
		p.place(&statements[i])
	}
	p.defineNames()
	return true
}

// isWritten reports whether any line has a mark of the written form.
func isWritten(text string) bool {
	for line := range strings.Lines(text) {
		_, item := splitNames(line)
		switch kindOf(item) {
		case alignLine, originLine, entryLine:
			return true
		case orderLine, longLine, cellLine, pairLine:
			if hasWrittenMark(item) {
				return true
			}
		}
	}
	return false
}

// hasWrittenMark reports whether an item is a comment, or has a label or a position. Every line of
// a compiled program is asked, so the patterns are tried only where they could match.
func hasWrittenMark(item string) bool {
	if strings.Contains(item, "(") && (item[0] == '(' || labelMark().MatchString(item)) {
		return true
	}
	digits := len(item) - len(strings.TrimLeft(item, "0123456789"))
	return (digits == 1 || digits == 2) && positioned().MatchString(item)
}

// warnIfEitherForm is for text without a mark of the written form. If it has no label or origin
// of the shared form either, there is a warning at the first line that the two would put in different places.
func warnIfEitherForm(text string, to firstpass.Assembler) {
	for line := range strings.Lines(text) {
		names, item := splitNames(line)
		if names != nil || kindOf(item) == movingLine {
			return
		}
	}
	const advice = "; begin the text with @0 for that form, or with .org 0 for this one"
	statements := parseWritten(text)
	pairCells(statements)
	odd := false // the address of the next word
	for _, s := range statements {
		switch {
		case s.right || s.err == errTwoLayouts:
			to.Warn(s.number, "this starts a new word, but in the written form a cell fills the right half of the last one"+advice)
			return
		case s.kind == longLine && odd:
			to.Warn(s.number, "this long number is at an odd address, but the written form would move it to an even one"+advice)
			return
		case s.makesWords() && s.kind != longLine:
			odd = !odd
		}
	}
}

var errTwoLayouts = errors.New("this could fill the right half of the last cell's word, as in the written form, or start a new word; " +
	"give both cells of that word on one line, as in =1 =2 or =1 =0")

// pairCells marks the cells that fall in the right half of a word, and returns their labels.
//
// The shared form gives a word to each line of cells. So where the latest label or
// origin is in that form, the writer may mean either layout, and is asked which.
func pairCells(statements []statement) (rightLabels map[string]bool) {
	rightLabels = map[string]bool{}
	halfFull := false // the last word has only its left cell
	inSharedForm := false
	for i := range statements {
		s := &statements[i]
		if s.names != nil {
			halfFull = false // a name is the address of a whole word
			inSharedForm = true
		}
		s.right = halfFull && s.kind == cellLine
		sharesAcrossForms := s.right && inSharedForm
		pairFollowsHalf := halfFull && s.kind == pairLine
		inDoubt := sharesAcrossForms || pairFollowsHalf
		if inDoubt && s.err == nil {
			s.err = errTwoLayouts
		}
		for _, label := range s.labels {
			rightLabels[label] = s.right
		}

		switch s.kind {
		case emptyLine, entryLine, startLine, directiveLine, definitionLine:
		case cellLine:
			halfFull = !halfFull
		default:
			halfFull = false
		}
		hasPeriodPlace := s.kind == originLine || s.labels != nil || s.position != ""
		if hasPeriodPlace {
			inSharedForm = false
		} else if s.kind == movingLine {
			inSharedForm = true
		}
	}
	return rightLabels
}
