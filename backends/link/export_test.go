package link

import "github.com/autocode/autocode/ir"

// HandWrittenSizes returns the room that each movable section of a target's library needs in a
// segment at worst: with a veneer for all else that is movable, and no constants at hand
// but those of the resident code that it brings in itself.
func HandWrittenSizes(t *Target) (map[string]int, error) {
	library, err := t.readLibrary()
	if err != nil {
		return nil, err
	}
	empty := &ir.Program{Routines: []*ir.Routine{{Name: ir.Main}}}
	sizes := map[string]int{}
	for label := range library {
		l := newLinker(t, library, newDrumPlan(t, empty), true)
		if s := l.find(label); s.name == label && s.kind == movableCode {
			sizes[label] = l.worstSize(s)
		}
	}
	return sizes, nil
}

func (l *linker) worstSize(routine *section) (worst int) {
	l.link(routine)
	p := &plan{space: &space{}, overlaid: map[*section]bool{}}
	for _, s := range l.sections {
		p.overlaid[s] = s.kind == movableCode
	}
	resident := l.newSegment(p.overlaid)
	for _, s := range l.sections {
		if s.kind == fixedCode {
			resident.add(s.pieces...)
		}
	}
	for _, c := range resident.constants {
		p.placed = append(p.placed, placement{section: c})
	}
	l.shareConstants(p)
	for i := range routine.pieces {
		g := l.newSegment(p.overlaid)
		g.count(&routine.pieces[i])
		worst = max(worst, g.sizeIf(routine.runsOn(i+1)))
	}
	return worst
}
