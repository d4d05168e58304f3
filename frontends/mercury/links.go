package mercury

import (
	"fmt"
	"maps"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A link, n) = 3), puts the place of a label in an index, and jump (n) goes there.
//
// Ordinarily the label's number stands for its place, which works on every machine.
// But machine orders may jump through the index, so in a program that has any, usePlaces
// goes back over these statements and gives the index a true address.

// computedJumps are a chapter's links, and its jumps through them.
type computedJumps struct {
	links []*ir.Assign
	jumps []*ir.Switch
	named map[int]*number // the labels that n) = 3) has named
	any   bool            // some other label may be meant, by n) = m) or by a machine order
}

func (l *lowering) link(k *link) {
	computed := &l.chapter.computed
	assign := &ir.Assign{Pos: l.Pos, Target: l.index(k.Index)}
	if k.Label == nil {
		computed.any = true
		assign.Value = l.index(k.From)
	} else {
		l.label(l.chapter, k.Label)
		computed.named[k.Label.value()] = k.Label
		assign.Value = ir.IntConst(k.Label.value())
	}
	computed.links = append(computed.links, assign)
	l.Emit(assign)
}

func (l *lowering) computedJump(index string) {
	computed := &l.chapter.computed
	computed.jumps = append(computed.jumps, l.Switch(l.index(index), ir.BadJump))
}

// finishComputedJumps tells each of the chapter's where it may go.
func (c *chapter) finishComputedJumps() {
	labels := c.computed.named
	if c.computed.any || len(labels) == 0 {
		labels = c.labels
	}
	cases := c.cases(labels)
	for _, s := range c.computed.jumps {
		s.Cases = cases
	}
}

// cases returns a switch's cases for some of the chapter's labels.
func (c *chapter) cases(labels map[int]*number) []ir.Case {
	var cases []ir.Case
	for _, n := range slices.Sorted(maps.Keys(labels)) {
		cases = append(cases, ir.Case{Value: n, Label: c.labelName(n)})
	}
	return cases
}

func (c *chapter) labelName(n int) string { return fmt.Sprint(c.prefix, n) }

// The machine orders that handle places. S is the short accumulator.
const (
	loadIndex     = "200" // S = an index
	storeIndex    = "210" // an index = S
	loadPlace     = "300" // S = the place of a label
	comparePlace  = "370" // test S against the place of a label
	jumpIfUnequal = "280" // jump if the two were not equal
)

// usePlaces rewrites the links and computed jumps of a program that has machine orders.
func (l *lowering) usePlaces() {
	replacements := map[ir.Stmt][]ir.Stmt{}
	for _, c := range l.chapters {
		for _, link := range c.computed.links {
			l.Pos = link.Pos
			replacements[link] = l.Aside(func() { l.storePlace(c, link) })
		}
		for _, jump := range c.computed.jumps {
			l.Pos = jump.Pos
			replacements[jump] = l.Aside(func() { l.jumpToPlace(jump) })
		}
	}
	body := l.Body
	l.Body = nil
	for _, s := range body {
		if replacements[s] != nil {
			l.Emit(replacements[s]...)
		} else {
			l.Emit(s)
		}
	}
}

// storePlace does a link's work with a true address.
func (l *lowering) storePlace(c *chapter, link *ir.Assign) {
	if n, known := link.Value.(*ir.Const); known {
		l.codeWithLabel(loadPlace, c.labelName(int(n.Value)))
		l.code(storeIndex, link.Target)
		return
	}
	labels := c.cases(c.labels)
	choice := &ir.Switch{Pos: l.Pos, X: link.Value}
	store := l.NewLabel("placed")
	// A number that labels nothing is kept as it is, and is a fault only if it is jumped to.
	l.Emit(choice)
	l.code(loadIndex, link.Value)
	for _, label := range labels {
		l.Goto(store)
		chosen := l.NewLabel("place")
		choice.Cases = append(choice.Cases, ir.Case{Value: label.Value, Label: chosen})
		l.Label(chosen)
		l.codeWithLabel(loadPlace, label.Label)
	}
	l.Label(store)
	l.code(storeIndex, link.Target)
}

// jumpToPlace compares the index with each place in turn, so that a stray value is a fault
// and not a wild jump.
func (l *lowering) jumpToPlace(jump *ir.Switch) {
	l.code(loadIndex, jump.X)
	for _, c := range jump.Cases {
		next := l.NewLabel("search")
		l.codeWithLabel(comparePlace, c.Label)
		l.codeWithLabel(jumpIfUnequal, next)
		l.Goto(c.Label)
		l.Label(next)
	}
	// A plain number stands for its label, as it does without machine orders.
	l.Emit(jump)
}

func (l *lowering) code(order string, operand ir.Expr) {
	l.Emit(&ir.Code{Pos: l.Pos, Order: order, Operand: operand})
}

func (l *lowering) codeWithLabel(order, label string) {
	l.Emit(&ir.Code{Pos: l.Pos, Order: order, Label: label})
}
