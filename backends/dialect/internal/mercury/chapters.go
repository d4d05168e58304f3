package mercury

import (
	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A chapter held 832 registers and 127 labels. The room here leaves a margin for a poor
// guess, and for the jumps to other chapters.
const (
	chapterRoom   = 700
	chapterLabels = 110
	lastChapter   = 21
)

// size guesses the registers that statements took under Brooker's translator, from the
// figures in his paper.
func (w *mercury) size(body []ir.Stmt) (registers int) {
	const perStatement, perCase = 2, 6
	for _, s := range body {
		registers += perStatement
		core.Visit(s, func(e ir.Expr) { registers += sizeOfNode(e) })
		switch s := s.(type) {
		case *ir.Text:
			registers += len(s.Text)
		case *ir.Switch:
			if w.links[core.LinkOf(s)] == nil {
				registers += perCase * len(s.Cases) // each is to be a test against a number
			}
		}
	}
	return registers
}

func sizeOfNode(e ir.Expr) (registers int) {
	switch e := e.(type) {
	case *ir.Const:
		return 3 // an order, and the two registers of the number
	case *ir.Call:
		return 5
	case *ir.Op:
		return operatorSizes[e.Kind]
	}
	return 1
}

// operatorSizes leaves out those that take no more than the orders for their operands.
var operatorSizes = map[ir.OpKind]int{ir.Div: 4, ir.Add: 1, ir.Sub: 1}

// withinCycle is the cost of a cut that cannot be made.
const withinCycle = 1 << 20

// costsOfCuts says, for the place before each statement, how many loops a cut there would divide.
func (w *mercury) costsOfCuts() []int {
	costs := make([]int, len(w.Body)+1)
	span := func(top, bottom, cost int) {
		costs[top+1] += cost
		costs[bottom+1] -= cost
	}
	places := w.LabelPlaces()
	for i, s := range w.Body {
		for _, label := range ir.Jumps(s) {
			if places[label] < i {
				span(places[label], i, 1)
			}
		}
	}
	for _, l := range w.Loops() {
		span(l.Head, l.Foot, withinCycle)
	}
	for i := range w.Body {
		costs[i+1] += costs[i]
	}
	return costs
}

// cut divides the statements into chapters, between cycles, and where it can, outside any
// stretch that a jump repeats.
func (w *mercury) cut() (chapters [][]ir.Stmt) {
	costs := w.costsOfCuts()
	for start := 0; start < len(w.Body); {
		if len(chapters) == lastChapter {
			w.RefuseForLength(w.Body[start].Position(), "%s has room for %d chapters, and the translation has filled them by here", w.Title, lastChapter)
		}
		end := w.endOfChapter(start, costs)
		chapters = append(chapters, w.Body[start:end])
		start = end
	}
	return chapters
}

func (w *mercury) endOfChapter(start int, costs []int) int {
	registers, labels := 0, 0
	best := -1 // the cheapest place to cut so far
	for end := start + 1; end <= len(w.Body); end++ {
		last := w.Body[end-1]
		_, isLabel := last.(*ir.Label)
		registers += w.size(w.Body[end-1 : end])
		labels += len(ir.Jumps(last))
		if isLabel {
			labels++
		}
		if best > 0 && (registers > chapterRoom || labels > chapterLabels) {
			break
		}
		if isLabel || costs[end] >= withinCycle {
			continue
		}
		// A chapter should not be cut so early as to be mostly empty.
		if best < 0 || costs[end] <= costs[best] || registers < chapterRoom/2 {
			best = end
		}
	}
	return best
}
