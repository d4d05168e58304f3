package link

import (
	"fmt"
	"slices"
	"strings"
)

// Listing returns the store map, and the assembly with its addresses and words.
func (o *Object) Listing() string {
	var b strings.Builder
	b.WriteString(o.storeMap)
	model := o.target.Model
	blank := strings.Repeat(" ", len(model.Address(0)+"  "+model.Word(0)))
	lines := o.assembly.Lines // those that hold words, and have yet to be written
	number := 0
	for text := range strings.Lines(o.Assembly) {
		number++
		// A filler that the assembler put before the line's own word has a row to itself.
		for len(lines) > 1 && lines[1].Number == number {
			fmt.Fprintln(&b, model.Address(lines[0].Address)+"  "+model.Word(lines[0].Words[0]))
			lines = lines[1:]
		}
		margin := blank
		if len(lines) > 0 && lines[0].Number == number {
			margin = model.Address(lines[0].Address) + "  " + model.Word(lines[0].Words[0])
			lines = lines[1:]
		}
		text = margin + "  " + strings.Replace(text, "\t", "    ", 1)
		fmt.Fprintln(&b, strings.TrimRight(text, " \n"))
	}
	return b.String()
}

// storeMap lists what is where, running together neighbours of one kind.
func (w *writer) storeMap() string {
	var b strings.Builder
	row := func(address string, words int, what string) {
		fmt.Fprintf(&b, "  %8s  %6d  %s\n", address, words, what)
	}
	b.WriteString("Store map\n\n   address   words  fast store\n")
	for rest := w.plan.placed; len(rest) > 0; {
		address := rest[0].address
		what := rest[0].mapName()
		words := 0
		for len(rest) > 0 && rest[0].mapName() == what {
			words += rest[0].size
			rest = rest[1:]
		}
		row(w.Model.Address(address), words, what)
	}
	if len(w.plan.segments) > 0 && !w.Store.isCramped() {
		row(w.Model.Address(w.plan.area().start), w.plan.room(), "overlay area")
	}
	if w.plan.drumEnd > w.Store.DrumOrigin {
		b.WriteString("\n   address   words  drum\n")
	}
	addresses := w.drum.addresses()
	for _, v := range w.drum.vars {
		address := w.drumWord(max(addresses[v], 0))
		row(fmt.Sprint(address), w.drum.length(v)*w.realWords(), "v."+v.Name)
	}
	for i, g := range w.plan.segments {
		row(fmt.Sprint(g.drumAddress), g.size(), fmt.Sprintf("segment %d: %s", i+1, w.describe(g)))
	}
	return b.String() + "\n"
}

// shortestMapped is the size in words of the smallest variable that has a row of its own in the store map.
const shortestMapped = 32

// mapName returns what the store map calls a section.
func (s *section) mapName() string {
	switch {
	case s.name == overlayArea:
		return "overlay area"
	case s.kind == constant:
		return "constants"
	case s.kind == variable && s.size < shortestMapped:
		return "variables"
	}
	return s.name
}

// describe names the source lines and the routines in a segment.
func (w *writer) describe(g *segment) string {
	var parts []string
	for _, s := range w.sections {
		if s.isCode() && !s.own && g.continues(s) {
			parts = append(parts, "part of "+s.name)
		}
	}
	var lines []int
	for _, p := range g.pieces {
		for label := range p.labels() {
			if w.owner[label].name == label {
				parts = append(parts, label)
			}
		}
		if p.pos.Line > 0 {
			lines = append(lines, p.pos.Line)
		}
	}
	for _, s := range g.copies {
		parts = append(parts, "a copy of "+s.name)
	}
	if len(lines) > 0 {
		parts = append(parts, fmt.Sprintf("lines %d to %d", slices.Min(lines), slices.Max(lines)))
	}
	return strings.Join(parts, ", ")
}

// continues reports whether a segment has some of a routine that begins in another.
func (g *segment) continues(s *section) bool {
	for i := range s.pieces {
		if slices.Contains(g.pieces, &s.pieces[i]) {
			return i > 0
		}
	}
	return false
}
