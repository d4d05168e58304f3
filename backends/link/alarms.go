package link

import (
	"slices"

	"github.com/autocode/autocode/backends/internal/marks"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A post-mortem without marks. Whirlwind's alarm.asm says how the table is read.
const (
	alarmLocator = "alarm.locate" // a target that has this routine can do without them
	alarmTable   = "alarm.table"
)

// LocatesAlarms reports whether the entries to the fault routine must find the last two
// equations from the address of the alarm.
func (e *Emitter) LocatesAlarms() bool { return marks.AreRemoved(e.l.program) }

// generateWithoutMarks is [Generate] for a program that has marks, and that fits the fast store
// with a table in their place. For any other it returns nil: in an overlay an address does not
// tell the equation, and the table would take room that is needed.
func generateWithoutMarks(t *Target, library map[string]*handWritten, p *ir.Program, o Options) *Layout {
	if o.Plain || library[alarmLocator] == nil || countStatements(p) > t.Store.Size {
		return nil
	}
	p, sites := marks.Remove(p)
	if p == nil {
		return nil
	}
	drum := newDrumPlan(t, p)
	l := gather(t, library, drum, o.Plain)
	if len(l.errors) > 0 || len(l.boundForDrum()) > 0 || slices.ContainsFunc(l.sections, hidesCaller) {
		return nil
	}
	l.link(l.alarmTable(sites))
	plan, shortfall := l.plan()
	if plan == nil || shortfall > 0 || len(plan.segments) > 0 {
		return nil
	}
	layout, err := l.write(plan, o)
	if err != nil {
		return nil // it will be met again
	}
	return layout
}

func countStatements(p *ir.Program) (n int) {
	for _, r := range p.Routines {
		n += len(r.Body)
	}
	return n
}

// hidesCaller reports whether a section is a routine of the library that keeps no link, as it never returns.
func hidesCaller(s *section) bool {
	return !s.own && !s.returns() && !lower.IsFaultRoutine(s.name)
}

// alarmTable lists the sites that have been linked. An equation that follows the one before in number takes one word.
func (l *linker) alarmTable(sites []marks.Site) *section {
	var words []string
	var known marks.Site // to one who has read so far
	add := func(label string, site marks.Site) {
		switch {
		case known == site:
		case known.Now == site.Before:
			words = append(words, l.Ints(-site.Now)...)
		default:
			words = append(words, l.Ints(-site.Before, -site.Now)...)
		}
		words = append(words, "+"+label)
		known = site.Then(site.Now + 1)
	}
	for number, site := range sites {
		if label := marks.Label(number); l.owner[label] != nil {
			add(label, site)
		}
	}
	// An operator who restarts the machine comes from the header. The search must end there.
	add(startLabel, marks.Stored)
	table := newSection(alarmTable, variable, append(words, l.Ints(0)...)...)
	table.own = true
	return table
}
