package link

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A writer turns a plan into one assembly program.
type writer struct {
	*linker
	plan    *plan
	options Options
	home    map[string]int // the segment of each label that is in one

	text    strings.Builder
	origins []origin // of each line of text
	origin  origin
	address int
}

// An origin says where a line of assembly comes from and where it goes.
type origin struct {
	pos     ir.Pos
	routine string
	segment int
	code    *ir.Code
}

func (l *linker) write(p *plan, o Options) (*Layout, error) {
	w := &writer{linker: l, plan: p, options: o, home: map[string]int{}}
	for i, g := range p.segments {
		for label := range g.defined {
			w.home[label] = i + 1
		}
	}
	w.println(".machine %s", l.Model.Name)
	w.println(".title %s", o.Title)
	w.println(".start start")
	w.resident()
	if words := l.drumContents(); len(words) > 0 {
		w.origin = origin{segment: -1}
		w.println("")
		w.comment("Starting values of the variables on the drum")
		address := l.Store.DrumOrigin
		for page := range slices.Chunk(words, pageReals*len(l.zero())) {
			w.println(".drum %d", address)
			w.println(".org 0")
			address += len(page)
			w.section(newSection("", variable, page...), nil)
		}
	}
	for i, g := range p.segments {
		w.segment(i+1, g)
	}
	w.data()
	if len(w.errors) > 0 {
		return nil, errors.Join(w.errors...)
	}
	return &Layout{w}, nil
}

func (w *writer) println(format string, args ...any) {
	fmt.Fprintf(&w.text, format+"\n", args...)
	w.origins = append(w.origins, w.origin)
}

func (w *writer) comment(format string, args ...any) {
	w.println("%s %s", w.Model.CommentSign(), fmt.Sprintf(format, args...))
}

func (w *writer) org(address int) {
	if address != w.address {
		w.println(".org %d", address)
		w.address = address
	}
}

func (w *writer) resident() {
	needs := w.newSegment(w.plan.away)
	if len(w.plan.segments) > 0 {
		w.println("overlay.area = %d", w.plan.area().start)
		w.pageNumber("overlay.area", w.plan.area().start)
		for _, s := range w.plan.placed {
			needs.add(s.pieces...)
		}
	}
	veneers, renamed := w.veneers(0, needs)
	w.bypassPlaces(renamed)
	for _, s := range w.plan.placed {
		if s.kind <= movableCode {
			w.println("")
		}
		w.org(s.address)
		if s.name == "drum.page" {
			w.pageNumber(s.name, s.address)
		}
		switch s.name {
		case residentVeneers:
			w.section(veneers, nil)
		case overlayTable:
			var entries []string
			for _, g := range w.plan.segments {
				entries = append(entries, w.Segment(g.drumAddress, roundUp(g.size(), w.Store.Page))...)
			}
			w.section(newSection(overlayTable, variable, entries...), nil)
		default:
			w.section(s.section, renamed)
		}
	}
}

// pageNumber serves a machine whose drum orders name pages, not addresses.
func (w *writer) pageNumber(name string, address int) {
	if w.Store.Page > 1 {
		w.println("%s.page = %d", name, address/w.Store.Page)
	}
}

// veneers returns those that a segment needs, and the names that it knows them by.
func (w *writer) veneers(number int, g *segment) (*section, map[string]string) {
	s, renamed := newSection("", fixedCode), map[string]string{}
	for _, label := range g.named {
		if g.defined[label] {
			continue
		}
		renamed[label] = w.newSymbol(fmt.Sprint(label, ".far", number))
		s.add(line{label: renamed[label]})
		for _, word := range w.veneer(w.home[label], label) {
			s.add(line{item: word})
		}
	}
	return s, renamed
}

func (w *writer) segment(number int, g *segment) {
	veneers, renamed := w.veneers(number, g)
	for _, c := range g.constants {
		renamed[c.name] = w.newSymbol(fmt.Sprint(c.name, ".", number))
	}
	w.origin, w.address = origin{segment: number, routine: w.origin.routine}, -1
	w.println("")
	w.comment("Segment %d", number)
	w.println(".drum %d", g.drumAddress)
	w.org(w.plan.area().start)
	w.println("overlay.%d:", number)
	for _, p := range g.pieces {
		w.piece(p, renamed, false)
	}
	routine := w.origin.routine
	if g.continued {
		w.section(newSection("", fixedCode, w.FarJump(number+1, fmt.Sprint("overlay.", number+1))...), nil)
	}
	w.section(veneers, nil)
	// With the reals last, one word at most is lost in aligning them.
	for _, reals := range []bool{false, true} {
		for _, c := range g.constants {
			if c.reals != reals {
				continue
			}
			w.pad(w.Store.alignment(c))
			w.println("%s:", renamed[c.name])
			w.section(&section{kind: constant, pieces: []piece{{lines: c.pieces[0].lines[1:]}}}, renamed)
		}
	}
	w.origin.routine = routine
}

func (w *writer) pad(unit int) {
	w.section(newSection("", constant, slices.Repeat(w.Ints(0), roundUp(w.address, unit)-w.address)...), nil)
}

func (w *writer) section(s *section, renamed map[string]string) {
	w.origin.routine = ""
	for _, p := range s.pieces {
		w.piece(p, renamed, s.kind == variable && w.origin.segment == 0)
	}
}

func (w *writer) piece(p piece, renamed map[string]string, compact bool) {
	if newLine := p.pos.Line != w.origin.pos.Line || p.pos.File != w.origin.pos.File; newLine && p.pos.Line > 0 {
		source := ""
		if w.options.Source != nil {
			source = strings.TrimSpace(w.options.Source(p.pos))
		}
		w.comment("%d: %s", p.pos.Line, source)
	}
	w.origin.pos = p.pos
	zero := w.Ints(0)[0]
	for i := 0; i < len(p.lines); i++ {
		l := p.lines[i]
		w.origin.pos = p.pos
		if i < p.entry {
			w.origin.pos = ir.Pos{}
		}
		w.origin.code = l.code
		zeros := 0
		for compact && i+zeros < len(p.lines) && p.lines[i+zeros].item == zero {
			zeros++
		}
		switch {
		case l.label != "":
			if s := w.owner[l.label]; s != nil && s.kind <= movableCode && s.name == l.label {
				w.origin.routine = s.name
			}
			w.println("%s:", l.label)
		case renamed[l.beside] != "":
			w.errors = append(w.errors, &ir.Error{Pos: placeOf(l.code), Message: fmt.Sprintf(
				"label %s is in another overlay, so this order cannot reach it; keep the two in one run of machine orders", l.code.Label)})
		case zeros > 1:
			w.println("\t.block %d", zeros)
			w.address += zeros
			i += zeros - 1
		case l.comment != "":
			w.println("\t%-24s%s %s", rename(l.item, renamed), w.Model.CommentSign(), l.comment)
			w.address++
		case l.item != "":
			w.println("\t%s", rename(l.item, renamed))
			w.address++
		}
	}
	w.origin.code = nil
}
