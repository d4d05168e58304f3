// Package restate writes a program that came from Mercury Autocode back in that language,
// statement for statement. It works from the high form of the IR, and gives up at anything
// that the language's own front end would not have made.
package restate

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A writer is one program on its way back.
type writer struct {
	*core.Translation
	program  *ir.Program
	chapters []*chapter // in the order of the tape
	home     map[string]*chapter
	numbers  map[string]int // of the labels

	chapter *chapter
	cycles  []string // those that are open
	lines   []line
	stuck   bool // it has met something for which there is no word
}

// A chapter has the statements from its heading to its close.
type chapter struct {
	heading                    *ir.Directive
	number, programme, reading int
	body                       []ir.Stmt
	offsets                    map[string]int // of its groups in the main store, by their letters
}

// Write is a [core.Target]'s Restate.
func Write(t *core.Translation, p *ir.Program) (text string, ok bool) {
	main := p.Routine(ir.Main)
	start := slices.IndexFunc(main.Body, startsChapter)
	if start < 0 || !hasOnlyMain(p) {
		return "", false
	}
	w := &writer{Translation: t, program: p, home: map[string]*chapter{}, numbers: map[string]int{}}
	w.divide(w.dropDead(main.Body[start:]))
	if w.stuck {
		return "", false
	}
	w.numberLabels()
	for i, c := range w.chapters {
		w.writeChapter(c, w.chapters[:i])
	}
	text = w.page(main.Body[:start])
	return text, !w.stuck
}

// hasOnlyMain reports whether a program has no routines of its own, but for reading its data.
func hasOnlyMain(p *ir.Program) bool {
	isOther := func(r *ir.Routine) bool { return r.Name != ir.Main && r.Name != core.CarriedData }
	return p.PostMortem == "" && len(p.Routine(ir.Main).Locals) == 0 && !slices.ContainsFunc(p.Routines, isOther)
}

// require notes that the program cannot be written as it stands, unless ok.
func (w *writer) require(ok bool) bool {
	w.stuck = w.stuck || !ok
	return ok
}

func isDirective(s ir.Stmt, words ...string) bool {
	d, ok := s.(*ir.Directive)
	return ok && slices.Contains(words, d.Word)
}

func isHeading(s ir.Stmt) bool { return isDirective(s, "chapter", "unheaded") }

func startsChapter(s ir.Stmt) bool {
	label, ok := s.(*ir.Label)
	return ok && label.Chapter || isHeading(s)
}

// hasVerb reports whether s is a command or a transfer with one of some verbs.
func hasVerb(s ir.Stmt, verbs ...string) bool {
	switch s := s.(type) {
	case *ir.Command:
		return slices.Contains(verbs, s.Verb)
	case *ir.Transfer:
		return slices.Contains(verbs, s.Verb)
	}
	return false
}

// dropDead keeps every directive. It also keeps the statements whose mere presence changes
// how others are read: rmp, int step, and links.
func (w *writer) dropDead(body []ir.Stmt) []ir.Stmt {
	closes := map[ir.Pos]bool{}
	var statements []ir.Stmt
	for _, s := range body {
		if isDirective(s, "close") {
			closes[s.Position()] = true
		}
		if _, directive := s.(*ir.Directive); !directive {
			statements = append(statements, s)
		}
	}
	isEntry := func(s ir.Stmt) bool { return closes[s.Position()] || hasVerb(s, "rmp", "int.step", "link") }
	dead := map[ir.Stmt]bool{}
	for _, s := range statements {
		dead[s] = true
	}
	for _, s := range w.DropDead(statements, isEntry) {
		dead[s] = false
	}
	return slices.DeleteFunc(slices.Clone(body), func(s ir.Stmt) bool { return dead[s] })
}

// divide finds the chapters. The IR has the first chapter 0 in front, since the run starts
// there; on the tape a chapter 0 follows the others that are read with it.
func (w *writer) divide(body []ir.Stmt) {
	var c *chapter
	for _, s := range body {
		switch {
		case isHeading(s):
			c = newChapter(s.(*ir.Directive))
			w.chapters = append(w.chapters, c)
		case startsChapter(s):
		case w.require(c != nil):
			c.body = append(c.body, s)
		}
	}
	if !w.require(c != nil && w.chapters[0].number == 0) {
		return
	}
	isStart := func(c *chapter) int { return 1 - min(c.number, 1) }
	slices.SortStableFunc(w.chapters, func(a, b *chapter) int {
		return cmp.Or(a.reading-b.reading, isStart(a)-isStart(b))
	})
	for _, c := range w.chapters {
		c.offsets = map[string]int{}
		offset := 0
		for _, group := range w.groupsOf(c, nil) {
			c.offsets[group.Name] = offset
			offset += group.Numbers[0] + 1
		}
	}
}

func newChapter(heading *ir.Directive) *chapter {
	n := heading.Numbers
	if heading.Word == "unheaded" {
		return &chapter{heading: heading, reading: n[0]}
	}
	return &chapter{heading: heading, number: n[0], programme: n[1], reading: n[2]}
}

// groupsOf returns the directives that reserve a chapter's groups, with those that it copies.
// The chapters that are asking are not asked in their turn.
func (w *writer) groupsOf(c *chapter, asking []*chapter) (groups []*ir.Directive) {
	const mostGroups = len(variableLetters) // a bound is all that is needed
	asking = append(asking, c)
	for _, s := range c.body {
		d, ok := s.(*ir.Directive)
		switch {
		case !ok || len(groups) > mostGroups:
		case d.Word == "reserve":
			groups = append(groups, d)
		case d.Word == "variables":
			from := w.lender(c, d.Numbers[0])
			if from != nil && !slices.Contains(asking, from) {
				groups = append(groups, w.groupsOf(from, asking)...)
			}
		}
	}
	return groups
}

// lender returns the chapter that c means by variables n: the latest before it, or else the next chapter 0.
func (w *writer) lender(c *chapter, n int) *chapter {
	here := slices.Index(w.chapters, c)
	for _, other := range slices.Backward(w.chapters[:here]) {
		if other.number == n && (other.programme == c.programme || n == 0) {
			return other
		}
	}
	for _, other := range w.chapters[here:] {
		if other.number == 0 && n == 0 {
			return other
		}
	}
	return nil
}

// numberLabels makes each chapter's rise, unless their numbers matter: to a computed jump, to
// the callers of a library programme, or because an rmp may put another chapter in its place.
func (w *writer) numberLabels() {
	rereads := w.chapters[len(w.chapters)-1].reading > 0
	for _, c := range w.chapters {
		var labels []*ir.Label
		var numbers []int
		for _, s := range c.body {
			if label, ok := s.(*ir.Label); ok {
				labels = append(labels, label)
				numbers = append(numbers, w.writtenNumber(label))
			}
		}
		computes := slices.ContainsFunc(c.body, func(s ir.Stmt) bool { return hasVerb(s, "link", "jump") })
		if !computes && !rereads && c.programme == 0 {
			numbers = core.Rising(numbers, ir.Index.Max)
		}
		for i, label := range labels {
			w.home[label.Name] = c
			w.numbers[label.Name] = numbers[i]
		}
	}
}

func (w *writer) writtenNumber(label *ir.Label) int {
	names := label.Written()
	if !w.require(len(names) > 0) {
		return 0
	}
	n, err := strconv.Atoi(names[0])
	w.require(err == nil && n > 0)
	return n
}

// label returns the number of one in the present chapter.
func (w *writer) label(name string) int {
	w.require(w.home[name] == w.chapter)
	return w.numbers[name]
}

func (w *writer) writeChapter(c *chapter, before []*chapter) {
	w.chapter = c
	continuesProgramme := len(before) > 0 && before[len(before)-1].programme == c.programme
	if c.programme != 0 && !continuesProgramme {
		above := c.heading.Pos
		above.Line--
		w.put(above, "programme -%d", c.programme)
	}
	if c.heading.Word == "chapter" {
		w.put(c.heading.Pos, "chapter %d", c.number)
	}
	for i, s := range c.body {
		if !c.isImpliedStop(i) {
			w.statement(s)
		}
	}
	w.require(len(w.cycles) == 0)
}

// isImpliedStop reports whether statement i is the stop that comes of running off the end of
// the chapter. That has no line of its own.
func (c *chapter) isImpliedStop(i int) bool {
	stop, ok := c.body[i].(*ir.Stop)
	if !ok {
		return false
	}
	if i+1 < len(c.body) {
		return isDirective(c.body[i+1], "close") && c.body[i+1].Position() == stop.Pos
	}
	if i == 0 {
		return c.heading.Word == "chapter" && c.heading.Pos == stop.Pos
	}
	_, labelled := c.body[i-1].(*ir.Label)
	return !labelled && c.body[i-1].Position() == stop.Pos
}
