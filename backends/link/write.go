package link

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/ir"
)

// A writer turns a plan into one assembly program.
type writer struct {
	*linker
	plan    *plan
	options Options
	home    map[string]int // the segment of each label that is in one

	text    strings.Builder
	origins origins // of each line of text
	origin  origin  // of the next line
	address int     // of the next word
}

func (l *linker) write(p *plan, o Options) (*Layout, error) {
	w := &writer{linker: l, plan: p, options: o, home: map[string]int{}}
	for i, g := range p.segments {
		for _, piece := range g.pieces {
			for label := range piece.labels() {
				w.home[label] = i + 1
			}
		}
	}
	w.makeRoom()
	w.println(".machine %s", l.Model.Name)
	w.println(".title %s", o.Title)
	w.println(".start %s", startLabel)
	w.resident()
	w.drumVariables()
	for i, g := range p.segments {
		w.segment(i+1, g)
	}
	w.data()
	if len(w.errors) > 0 {
		return nil, errors.Join(w.errors...)
	}
	return &Layout{w}, nil
}

// makeRoom sizes the text and its origins, so that they are seldom copied as they grow.
func (w *writer) makeRoom() {
	const bytesPerWord = 32 // with its share of labels and comments; a little above the mean
	words, pieces := 0, 0
	for _, s := range w.plan.placed {
		if s.isCode() {
			words += s.size
		}
		pieces += len(s.pieces)
	}
	for _, g := range w.plan.segments {
		words += g.size()
		pieces += len(g.pieces)
	}
	w.text.Grow(words * bytesPerWord)
	w.origins = make(origins, 0, pieces)
}

func (w *writer) println(format string, args ...any) {
	fmt.Fprintf(&w.text, format, args...)
	w.endLine()
}

func (w *writer) endLine() {
	w.text.WriteByte('\n')
	w.origins.add(w.origin)
}

func (w *writer) comment(format string, args ...any) {
	w.text.WriteString(w.Model.CommentSign())
	w.text.WriteByte(' ')
	w.println(format, args...)
}

func (w *writer) org(address int) {
	if address != w.address {
		w.println(".org %d", address)
		w.address = address
	}
}

// resident writes all that stays in the fast store.
func (w *writer) resident() {
	needs := w.newSegment(w.plan.overlaid)
	if len(w.plan.segments) > 0 {
		w.println("%s = %d", overlayArea, w.plan.area().start)
		w.pageNumber(overlayArea, w.plan.area().start)
		w.crossing()
		for _, s := range w.plan.placed {
			needs.add(s.pieces...)
		}
	}
	veneers, renamed := w.veneers(inFastStore, needs)
	w.bypassPlaces(renamed)
	for _, s := range w.plan.placed {
		if s.isCode() {
			w.println("")
		}
		w.org(s.address)
		if s.name == pageBuffer {
			w.pageNumber(s.name, s.address)
		}
		switch s.name {
		case residentVeneers:
			w.veneerData(veneers)
			w.section(veneers.code, nil)
		case overlayArea:
			w.start()
		case overlayTable:
			w.section(w.segmentTable(), nil)
		default:
			w.section(s.section, renamed)
		}
	}
}

func (w *writer) segmentTable() *section {
	var entries []string
	for _, g := range w.plan.segments {
		entries = append(entries, g.entry()...)
	}
	return newSection(overlayTable, variable, entries...)
}

// drumVariables writes the starting values of the variables on the drum, a page at a time.
func (w *writer) drumVariables() {
	pages := slices.Collect(slices.Chunk(w.drumContents(), w.pageReals()*w.realSize))
	if w.Store.hasOwnPager() {
		pages = w.withClearPages(pages)
	}
	if len(pages) == 0 {
		return
	}
	w.origin = origin{segment: onDrumOnly}
	w.println("")
	w.comment("Starting values of the variables on the drum")
	for i, page := range pages {
		w.println(".drum %d", w.drumWord(i*w.pageReals()))
		w.println(".org 0")
		w.section(newSection("", variable, page...), nil)
	}
}

// crossing serves a machine that must be told to run on from one drum group into the next.
func (w *writer) crossing() {
	switch {
	case w.Store.DrumGroup > 0:
		w.println("%s = 0", overlayCrossing)
	case w.Store.Crossing != 0:
		w.println("%s = %d", overlayCrossing, w.Store.Crossing)
		w.warnings.add(ir.Pos{}, "the program so nearly fills the drum that its overlays cross drum groups, which other simulators may refuse")
	}
}

// pageNumber serves a machine whose drum orders name pages, not addresses.
func (w *writer) pageNumber(name string, address int) {
	if w.Store.Page > 1 {
		w.println("%s.page = %d", name, address/w.Store.Page)
	}
}

// segmentStart returns the label of a segment's first order.
func segmentStart(number int) string { return fmt.Sprint("overlay.", number) }

// segment writes its code, a jump to the next if it runs on, its veneers and its constants.
// In a store that has boundaries the constants come first.
func (w *writer) segment(number int, g *segment) {
	veneers, renamed := w.veneers(number, g)
	for _, s := range slices.Concat(g.constants, g.copies) {
		for label := range s.labels() {
			renamed[label] = w.newSymbol(fmt.Sprint(label, ".", number))
		}
	}
	onward := newSection("", fixedCode)
	if g.continued {
		w.addVeneer(onward, veneers, w.farJump(number+1, segmentStart(number+1)))
	}
	// A routine may run on from one segment into the next.
	routine := w.origin.routine
	w.origin = origin{segment: number}
	w.address = -1 // so that .org is not left out
	w.println("")
	w.comment("Segment %d", number)
	w.println(".drum %d", g.drumAddress)
	w.org(w.plan.area().start)
	dataFirst := w.Store.Boundary > 0
	if dataFirst {
		long, short := g.byLength()
		w.constants(long, renamed)
		w.veneerData(veneers)
		w.constants(short, renamed)
	}
	w.origin.routine = routine
	w.println("%s:", segmentStart(number))
	for _, p := range g.pieces {
		w.piece(p, renamed, false)
	}
	routine = w.origin.routine
	w.section(onward, nil)
	for _, s := range g.copies {
		w.section(s, renamed)
	}
	w.section(veneers.code, nil)
	if !dataFirst {
		w.veneerData(veneers)
		w.constants(g.constants, renamed)
	}
	w.origin.routine = routine
}

// constants writes a segment's own copies, under their new names.
func (w *writer) constants(constants []*section, renamed map[string]string) {
	constants = slices.Clone(constants)
	w.sortConstants(constants)
	for _, c := range constants {
		w.pad(roundUp(w.address, w.Store.alignment(c)) - w.address)
		w.pad(w.gapBefore(c, w.address))
		w.section(c, renamed)
	}
}

// pad writes some zeros.
func (w *writer) pad(words int) {
	w.section(newSection("", constant, slices.Repeat(w.Ints(0), words)...), nil)
}

func (w *writer) section(s *section, renamed map[string]string) {
	w.origin.routine = ""
	compact := s.kind == variable && w.origin.segment == inFastStore
	for i := range s.pieces {
		w.piece(&s.pieces[i], renamed, compact)
	}
}

// piece writes the lines of one statement. If compact is set, a run of zeros becomes one line.
func (w *writer) piece(p *piece, renamed map[string]string, compact bool) {
	w.quoteSource(p.pos)
	w.origin.pos = p.pos
	for i := 0; i < len(p.lines); {
		w.origin.pos = p.pos
		if i < p.entry {
			w.origin.pos = ir.Pos{}
		}
		w.origin.code = p.lines[i].code
		zeros := 0
		if compact {
			zeros = w.leadingZeros(p.lines[i:])
		}
		if zeros > 1 {
			w.println("\t.block %d", zeros)
			w.address += zeros
			i += zeros
		} else {
			w.line(p.lines[i], renamed)
			i++
		}
	}
	w.origin.code = nil
}

// quoteSource writes a line of the source as a comment, unless the last piece came from it too.
func (w *writer) quoteSource(pos ir.Pos) {
	sameLine := pos.Line == w.origin.pos.Line && pos.File == w.origin.pos.File
	if sameLine || pos.Line == 0 {
		return
	}
	source := ""
	if w.options.Source != nil {
		source = strings.TrimSpace(w.options.Source(pos))
	}
	w.comment("%d: %s", pos.Line, source)
}

func (w *writer) leadingZeros(lines []line) (count int) {
	zero := w.Ints(0)[0]
	for count < len(lines) && lines[count].item == zero {
		count++
	}
	return count
}

func (w *writer) line(l line, renamed map[string]string) {
	switch {
	case l.label != "":
		if s := w.owner[l.label]; s != nil && s.isCode() && s.name == l.label {
			w.origin.routine = s.name
		}
		w.println("%s:", w.labelHere(l.label, renamed))
	case l.beside != nil && w.home[l.beside.symbol] != w.origin.segment && renamed[l.beside.symbol] != "":
		w.errorf(positionOf(l.code),
			"label %s is in another overlay, so this order cannot reach it; keep the two in one run of machine orders", l.beside.label)
	case l.item != "":
		w.word(l, renamed)
	}
}

// labelHere returns what a label is called where it is being written: a segment's copies have their own names.
func (w *writer) labelHere(label string, renamed map[string]string) string {
	if w.origin.segment == inFastStore {
		return label
	}
	return cmp.Or(renamed[label], label)
}

// word writes a line that has an item. Most lines do, so it does without package fmt.
func (w *writer) word(l line, renamed map[string]string) {
	const itemWidth = 24 // before a comment
	w.text.WriteByte('\t')
	start := w.text.Len()
	writeRenamed(&w.text, l.item, renamed)
	if l.comment == "" {
		w.endLine()
	} else {
		width := utf8.RuneCountInString(w.text.String()[start:])
		w.text.WriteString(strings.Repeat(" ", max(itemWidth-width, 0)))
		w.comment("%s", l.comment)
	}
	w.address++
}
