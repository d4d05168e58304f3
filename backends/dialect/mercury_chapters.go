package dialect

import "github.com/autocode/autocode/ir"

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
	for _, s := range body {
		registers += 2
		visit(s, func(e ir.Expr) {
			switch e := e.(type) {
			case *ir.Const:
				registers += 3
			case *ir.Call:
				registers += 5
			case *ir.Op:
				registers += map[ir.OpKind]int{ir.Div: 4, ir.Add: 1, ir.Sub: 1}[e.Kind]
			default:
				registers++
			}
		})
		switch s := s.(type) {
		case *ir.Text:
			registers += len(s.Text)
		case *ir.Switch:
			if w.links[linkOf(s)] == nil {
				registers += 6 * len(s.Cases) // each is to be a test against a number
			}
		}
	}
	return registers
}

// cut divides the statements into chapters, between cycles, and where it can, outside any
// stretch that a jump repeats.
func (w *mercury) cut() (chapters [][]ir.Stmt) {
	crossing, places := make([]int, len(w.Body)+1), map[string]int{}
	for i, s := range w.Body {
		if l, ok := s.(*ir.Label); ok {
			places[l.Name] = i
		}
		for _, label := range ir.Jumps(s) {
			if top, back := places[label]; back {
				crossing[top+1]++
				crossing[i+1]--
			}
		}
	}
	const never = 1 << 20
	for _, l := range w.loops() {
		crossing[l.head+1] += never
		crossing[l.foot+1] -= never
	}
	for i := range w.Body {
		crossing[i+1] += crossing[i]
	}
	for start := 0; start < len(w.Body); {
		registers, labels, best := 0, 0, -1
		for end := start + 1; end <= len(w.Body); end++ {
			_, label := w.Body[end-1].(*ir.Label)
			registers, labels = registers+w.size(w.Body[end-1:end]), labels+len(ir.Jumps(w.Body[end-1]))
			if label {
				labels++
			}
			if best > 0 && (registers > chapterRoom || labels > chapterLabels) {
				break
			}
			// A chapter should not be cut so early as to be mostly empty.
			if !label && crossing[end] < never && (best < 0 || crossing[end] <= crossing[best] || registers < chapterRoom/2) {
				best = end
			}
		}
		chapters, start = append(chapters, w.Body[start:best]), best
		if len(chapters) == lastChapter && start < len(w.Body) {
			w.refuse(w.Body[start].Position(), "%s has room for %d chapters, and the translation has filled them by here", w.title, lastChapter)
		}
	}
	return chapters
}
