package link

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// sampleVeneers returns a far jump and a far call that lead nowhere.
func (t *Target) sampleVeneers() (jump, call []string) {
	switch {
	case t.Veneer != nil:
		return t.Veneer("0", "0", false), t.Veneer("0", "0", true)
	case t.FarJump != nil && t.FarCall != nil:
		return t.FarJump(1, "0"), t.FarCall(1, "0", "0")
	}
	return nil, nil // the machine has no drum
}

func (l *linker) measureVeneers() {
	measure := func(items []string) int {
		data := 0
		for _, item := range items {
			l.withoutLiterals(item, func(words []string) string {
				data += len(words)
				return ""
			})
		}
		l.veneerData = max(l.veneerData, data)
		return len(items) + data
	}
	jump, call := l.sampleVeneers()
	l.farJumpWords = measure(jump)
	l.farCallWords = measure(call)
}

func (l *linker) veneerSize(label string) int {
	if l.isCalled(label) {
		return l.farCallWords
	}
	return l.farJumpWords
}

// isCalled reports whether a label is the entry of a routine that returns.
func (l *linker) isCalled(label string) bool {
	s := l.owner[label]
	isEntry := s.name == label || l.entries[label] != nil
	return isEntry && s.returns()
}

// entry returns the words that tell the overlay routine where a segment is.
func (g *segment) entry() []string {
	return g.l.Segment(g.drumAddress, roundUp(g.size(), g.l.Store.Page))
}

// present returns what overlay.now holds while a segment is in the area.
func (w *writer) present(number int) machines.Word {
	if w.Veneer == nil {
		return w.intWord(number)
	}
	return w.encode(w.plan.segments[number-1].entry())[0]
}

func (w *writer) farJump(number int, label string) []string {
	if w.Veneer == nil {
		return w.FarJump(number, label)
	}
	return w.Veneer(w.plan.segments[number-1].entry()[0], label, false)
}

func (w *writer) farCall(number int, label string) []string {
	if w.Veneer == nil {
		return w.FarCall(number, label, label+linkSuffix)
	}
	return w.Veneer(w.plan.segments[number-1].entry()[0], label, true)
}

// Veneers are those of one segment, or of the fast store. Their literals are not
// pooled with the others, since they name the labels themselves and not their veneers.
type veneers struct {
	code *section
	data []*section
}

// veneers returns those that a segment needs, and the names that it knows them by.
func (w *writer) veneers(number int, g *segment) (*veneers, map[string]string) {
	all := &veneers{code: newSection("", fixedCode)}
	renamed := map[string]string{}
	for _, label := range g.named {
		if g.defines(label) {
			continue
		}
		renamed[label] = w.newSymbol(fmt.Sprint(label, ".far", number))
		all.code.add(line{label: renamed[label]})
		if w.isCalled(label) {
			w.addVeneer(all.code, all, w.farCall(w.home[label], label))
		} else {
			w.addVeneer(all.code, all, w.farJump(w.home[label], label))
		}
	}
	return all, renamed
}

// defines reports whether a label is in the segment, or in one of its copies.
func (g *segment) defines(label string) bool {
	return g.defined[label] || slices.Contains(g.copies, g.l.owner[label])
}

// addVeneer adds the orders of one to a section, and its literals to some veneers.
func (w *writer) addVeneer(s *section, all *veneers, items []string) {
	keep := func(words []string) string {
		data := newSection(w.newSymbol("far"), constant, words...)
		data.whole = true
		all.data = append(all.data, data)
		return data.name
	}
	for _, item := range items {
		s.add(line{item: w.withoutLiterals(item, keep)})
	}
}

func (w *writer) veneerData(all *veneers) { w.constants(all.data, nil) }

// start writes the first orders of a program whose store is cramped. They
// lie in the overlay area, and are lost as they fetch the first segment.
func (w *writer) start() {
	main := w.routines[ir.Main].symbol
	start := &veneers{code: newSection(startLabel, fixedCode)}
	w.addVeneer(start.code, start, w.farJump(w.home[main], main))
	w.veneerData(start)
	w.section(start.code, nil)
}
