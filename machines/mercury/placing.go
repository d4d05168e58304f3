package mercury

import (
	"fmt"
	"strconv"

	"github.com/autocode/autocode/machines/internal/firstpass"
)

// filler is the dummy order, which fills the gap before an even address.
const filler = "570 0"

// A placer gives statements to the assembler, in the shared form.
type placer struct {
	firstpass.Assembler
	rightLabels map[string]bool
	named       []*statement // whose names wait for the next item, since a filler may come first
	slip        int          // in cells, of the last position from its true place
}

func (p *placer) place(s *statement) {
	p.report(s, s.err)
	if s.names != nil {
		p.named = append(p.named, s)
	}
	needsEven := s.kind == longLine || s.kind == alignLine
	if needsEven && p.Here()%2 != 0 {
		p.Scan(s.number, filler)
	}
	if s.kind == emptyLine || s.kind == alignLine {
		return
	}
	p.defineNames()

	switch s.kind {
	case originLine:
		p.report(s, p.origin(s))
	case entryLine:
		p.report(s, p.entry(s))
	case definitionLine, movingLine, startLine:
		p.report(s, p.checkWholeWords(s.item))
		p.Scan(s.number, s.item)
	case directiveLine:
		p.Scan(s.number, s.item)
	default:
		p.words(s)
	}
}

func (p *placer) report(s *statement, err error) {
	if err != nil {
		p.Refuse(s.number, err)
	}
}

func (p *placer) defineNames() {
	for _, s := range p.named {
		for _, name := range s.names {
			p.Scan(s.number, name+":")
		}
	}
	p.named = nil
}

// words places an order, a long number or cells.
func (p *placer) words(s *statement) {
	address := p.Here()
	if s.right {
		address--
	}
	for _, label := range s.labels {
		p.Scan(s.number, fmt.Sprintf("%s = %d", label, address))
	}
	p.report(s, p.checkPosition(s, address))

	item, err := p.rewriteAddresses(s.item)
	p.report(s, err)
	if s.right {
		p.Share(s.number, "=0 "+item)
	} else {
		p.Scan(s.number, item)
	}
}

// checkPosition reports a wrong position, unless it is out by just as much as the one before.
func (p *placer) checkPosition(s *statement, address int) error {
	if s.position == "" {
		return nil
	}
	written, _ := shortAddress(s.position, nil) // it is only digits and perhaps +
	line := address % pageSize
	actual, half := 2*line, ""
	if s.right {
		actual, half = actual+1, "+"
	}
	lastSlip := p.slip
	p.slip = written - actual
	if p.slip == 0 || p.slip == lastSlip {
		return nil
	}
	return fmt.Errorf("this is numbered %s, but falls at line %d%s of its page; mend the number, or move it with @", s.position, line, half)
}

func (p *placer) origin(s *statement) error {
	text, err := p.address(s.item[1:], false)
	if err != nil {
		return err
	}
	address, err := mediumAddress(text, p.Symbol)
	if err != nil {
		return fmt.Errorf("@ takes an address that is known by this line: %w", err)
	}
	if address < 0 || address >= coreSize {
		return fmt.Errorf("address %d is outside the store, which runs from 0 to %d", address, coreSize-1)
	}
	p.Scan(s.number, fmt.Sprint(".org ", address))
	return nil
}

// entry leaves its address to the .start directive, since it may use a label that comes later.
func (p *placer) entry(s *statement) error {
	text, err := p.address(s.item[1:], false)
	if err != nil {
		return err
	}
	anyName := func(string) (int, bool) { return 0, true }
	if _, err := mediumAddress(text, anyName); err != nil {
		return fmt.Errorf("! takes the address of the first order: %w", err)
	}
	p.Scan(s.number, ".start "+token().ReplaceAllStringFunc(text, plainDecimal))
	return nil
}

// plainDecimal rewrites a number for a directive, which has no page.line and reads 010 as octal. It leaves a name alone.
func plainDecimal(text string) string {
	n, err := decimal(text)
	if err != nil {
		return text
	}
	return strconv.Itoa(n)
}
