package mercury

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines/internal/lazy"
	"github.com/autocode/autocode/machines/internal/operand"
)

// The written form has two kinds of reference that encode does not know: a relative
// one, such as 2v7, and one to the label of a cell in the right half of a word.

var (
	token    = lazy.Pattern(`[\w.]+`)             // a name or a number
	relative = lazy.Pattern(`^(-?)(\d+)(v\d+)\b`) // 2v7 or -1v7, at the start of an address

	orderParts = lazy.Pattern(`^((\d\d)\d[\s,]+)(.*)$`)
	cellParts  = lazy.Pattern(`([` + cellMarks + `])([^` + cellMarks + `]*)`)
)

// rewriteAddresses returns an item with its references in the shared form.
func (p *placer) rewriteAddresses(item string) (string, error) {
	if parts := orderParts().FindStringSubmatch(item); parts != nil {
		function, _ := strconv.Atoi(parts[2])
		counts := orderCode[function].address
		address, err := p.address(parts[3], counts == short || counts == firstShort)
		return parts[1] + address, err
	}
	var firstErr error
	item = cellParts().ReplaceAllStringFunc(item, func(text string) string {
		parts := cellParts().FindStringSubmatch(text)
		address, err := p.address(parts[2], parts[1] == ">")
		firstErr = cmp.Or(firstErr, err)
		return parts[1] + address
	})
	return item, firstErr
}

// address rewrites one address. That of a short may start with the label of a right half, and gains a +.
func (p *placer) address(text string, isShort bool) (string, error) {
	text = strings.TrimSpace(text)
	if parts := relative().FindStringSubmatch(text); parts != nil {
		sign, offset, label := cmp.Or(parts[1], "+"), parts[2], parts[3]
		text = label + sign + offset + text[len(parts[0]):]
	}
	label, rest := operand.Name(text)
	if isShort && p.rightLabels[label] {
		return strings.TrimSuffix(text, "+") + "+", p.checkWholeWords(rest)
	}
	return text, p.checkWholeWords(text)
}

// checkWholeWords refuses the label of a right half where only a whole word can be meant.
func (p *placer) checkWholeWords(text string) error {
	for _, name := range token().FindAllString(text, -1) {
		if p.rightLabels[name] {
			return fmt.Errorf("%s labels the right half of a word, so it can only start the address of a short; "+
				"put +) before its cell to move that to an even word", name)
		}
	}
	return nil
}
