package mark1

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// saveLabels is for a program that has too many. What it writes is harder to follow.
func (p *page) saveLabels() {
	p.returnAtOnce()
	p.dropUnusedLabels()
	p.dropIdleJumps()
	for i := 0; i < len(p.lines); i++ {
		p.passLinkOn(i)
		p.assignBeforeTest(i)
	}
	p.dropUnusedLabels()
}

// instruction returns the line at a place, or an empty one if a label or nothing stands there.
func (p *page) instruction(place int) *ir.TapeLine {
	if place < len(p.lines) {
		if in, ok := p.lines[place].(*ir.TapeLine); ok {
			return in
		}
	}
	return &ir.TapeLine{}
}

// isOnlyUse reports whether the label at a place is the one that q names, and nothing else names it.
func (p *page) isOnlyUse(q *ir.Quantity, place int) bool {
	if place >= len(p.lines) {
		return false
	}
	label, ok := p.lines[place].(*ir.Label)
	if !ok || label.Name != p.labels[q] {
		return false
	}
	for other, name := range p.labels {
		if other != q && name == label.Name {
			return false
		}
	}
	return true
}

func returns(in *ir.TapeLine) bool { return alwaysJumps(in) && in.Target.Kind == anIndex }

// returnAtOnce turns a jump to "jn1" into a jump by n1.
func (p *page) returnAtOnce() {
	links := map[string]ir.Quantity{}
	for i, s := range p.lines {
		label, ok := s.(*ir.Label)
		if ok && returns(p.instruction(i+1)) {
			links[label.Name] = *p.instruction(i + 1).Target
		}
	}
	for i := range p.lines {
		in := p.instruction(i)
		link, found := links[p.labels[in.Target]]
		if found {
			delete(p.labels, in.Target)
			in.Target = &link
		}
	}
}

// passLinkOn lets a subroutine's last call return for it: "n2 = 5, j9, 5 jn1" becomes "n2 = n1, j9".
func (p *page) passLinkOn(i int) {
	set, call, back := p.instruction(i), p.instruction(i+1), p.instruction(i+3)
	setsLink := set.Operation == "=" && p.isOnlyUse(&set.Operands[0], i+2)
	isLastCall := setsLink && alwaysJumps(call) && returns(back)
	if !isLastCall || p.isProgrammers(*back.Target) || p.isProgrammers(*set.Target) {
		return
	}
	delete(p.labels, &set.Operands[0])
	set.Operands[0] = *back.Target
	p.lines = slices.Delete(p.lines, i+2, i+4)
}

// isProgrammers reports whether an index is one of the source's own, which any statement might set.
func (p *page) isProgrammers(index ir.Quantity) bool {
	for v, n := range p.indices {
		if n == index.Number && p.IsNamed(v) {
			return true
		}
	}
	return false
}

// assignBeforeTest turns "j5 if ..., v1 = 1, j6, 5 v1 = -1, 6" into "v1 = -1, j6 if ..., v1 = 1, 6".
func (p *page) assignBeforeTest(i int) {
	test, one, skip, other := p.instruction(i), p.instruction(i+1), p.instruction(i+2), p.instruction(i+4)
	branches := test.Operation == "j" && alwaysJumps(skip) && p.isOnlyUse(test.Target, i+3)
	setsOneVariable := setsToNumber(one) && setsToNumber(other) && *one.Target == *other.Target
	if !branches || !setsOneVariable || !leadsWith(p.lines[i+5:], p.labels[skip.Target]) {
		return
	}
	mayBeIt := func(q ir.Quantity) bool { return q == *one.Target || q.Kind == aSelected }
	if slices.ContainsFunc(test.Operands, mayBeIt) {
		return
	}
	p.labels[test.Target] = p.labels[skip.Target]
	delete(p.labels, skip.Target)
	p.lines = slices.Replace(p.lines, i, i+5, []ir.Stmt{other, test, one}...)
}

func setsToNumber(in *ir.TapeLine) bool {
	isQuietCopy := in.Operation == "=" && in.Prefixes == ""
	return isQuietCopy && in.Target.Kind == aVariable && in.Operands[0].Kind == aConstant
}
