package mercury

import (
	"math"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// levels is how many downs may be waiting for their ups. The original allowed two.
const levels = 4

func (l *lowering) level() *ir.Var { return l.variable("level", ir.Range(0, levels)) }

func (l *lowering) links() ir.Expr {
	v := l.index("links")
	v.First, v.Len = 1, levels
	return &ir.Elem{Array: v, Index: l.level()}
}

// resetπ does what any change of chapter did.
func (l *lowering) resetπ() {
	l.Assign(l.special("π"), ir.RealConst(math.Pi))
	l.resets = append(l.resets, l.Body[len(l.Body)-1])
}

func (l *lowering) transfer(t *transfer) {
	back := l.newLabel("back")
	if t.Word == "down" {
		l.Assign(l.level(), &ir.Check{X: ir.Binary(ir.Add, l.level(), ir.IntConst(1)), Min: 1, Max: levels, Cause: ir.BadReturn})
		l.Assign(l.links(), l.returnTo(&l.downs, back, t.Label.Pos))
	}
	l.resetπ()
	l.enter(t)
	if t.Word == "down" {
		l.Label(back)
	}
}

// enter jumps to another chapter. If an rmp reads a new chapter of that number,
// which is meant depends on how far the tape has been read.
func (l *lowering) enter(t *transfer) {
	programme, n := l.chapter.programme, t.Chapter.value()
	if t.Programme != nil {
		programme = t.Programme.value()
	} else if n == 0 {
		programme = 0
	}
	var cases []ir.Case
	var nearest *chapter
	for reading := l.chapter.reading; reading <= max(l.readings-1, l.chapter.reading); reading++ {
		// A chapter that has been replaced is never obeyed again.
		if l.find(l.chapter.programme, l.chapter.number, reading) != l.chapter {
			break
		}
		if c := l.find(programme, n, reading); c != nil {
			if nearest = c; c.labels[t.Label.value()] != nil {
				cases = append(cases, ir.Case{Value: reading, Label: l.label(c, t.Label)})
			}
		}
	}
	switch {
	case nearest == nil && t.Programme != nil:
		l.Errorf(t.Chapter.Pos, "there is no chapter %s in a programme -%d; put that programme on the tape, before chapter 0", t.Chapter.Digits, programme)
	case nearest == nil:
		l.Errorf(t.Chapter.Pos, "there is no chapter %s", t.Chapter.Digits)
	case cases == nil:
		l.label(nearest, t.Label)
	case !slices.ContainsFunc(cases, func(c ir.Case) bool { return c.Label != cases[0].Label }):
		l.Goto(cases[0].Label)
	default:
		l.Switch(l.index("reading"), ir.BadJump).Cases = cases
	}
}

func (l *lowering) up() {
	link := l.index("link")
	l.Assign(l.level(), &ir.Check{X: l.level(), Min: 1, Max: levels, Cause: ir.BadReturn})
	l.Assign(link, l.links())
	l.Increase(l.level(), -1)
	l.resetπ()
	l.downs.jumps = append(l.downs.jumps, l.Switch(link, ir.BadReturn))
}

// readMore enters the next chapter 0, or stops if the tape has no more.
func (l *lowering) readMore() {
	reading := l.index("reading")
	next := &ir.Switch{Pos: l.Pos, X: reading}
	for n := l.chapter.reading + 1; n < l.readings; n++ {
		next.Cases = append(next.Cases, ir.Case{Value: n, Label: l.find(0, 0, n).start()})
	}
	l.Increase(reading, 1)
	l.resetπ()
	l.Emit(next)
	l.Stop()
}

// addDumps makes the routines preserve and restore, if they are called. They copy
// every variable and index that the program uses, with a dump for each level.
func (l *lowering) addDumps() {
	called := ir.Callees(&ir.Routine{Body: l.Body})
	if !slices.Contains(called, "preserve") && !slices.Contains(called, "restore") {
		return
	}
	scalars := slices.DeleteFunc(slices.Clone(l.out.Vars), func(v *ir.Var) bool {
		return len([]rune(strings.TrimSuffix(v.Name, "'"))) > 1
	})
	size := len(scalars)
	if l.store != nil {
		size += l.store.Len
	}
	deepest := min(len(l.downs.places), levels)
	dump := l.special("dump")
	dump.Len = max(size, 1) * (deepest + 1)
	at := l.variable("dump.place", ir.Range(0, dump.Len))
	k := l.variable("dump.count", ir.Range(0, size))
	place := &ir.Elem{Array: dump, Index: at}
	l.Pos = ir.Pos{}
	for _, name := range []string{"preserve", "restore"} {
		move := func(v ir.Expr) {
			switch {
			case name == "preserve":
				l.Assign(place, asReal(v))
			case ir.TypeOf(v).Int:
				l.Assign(v, indexOf(place))
			default:
				l.Assign(v, place)
			}
			l.Increase(at, 1)
		}
		l.out.Routines = append(l.out.Routines, &ir.Routine{Name: name, Body: l.Aside(func() {
			level := &ir.Check{X: l.level(), Max: deepest, Cause: ir.BadReturn}
			l.Assign(at, ir.Binary(ir.Mul, level, ir.IntConst(size)))
			for _, v := range scalars {
				move(v)
			}
			if l.store != nil {
				l.Assign(k, ir.IntConst(0))
				l.Label("next")
				move(&ir.Elem{Array: l.store, Index: k})
				l.Increase(k, 1)
				l.If(k, ir.Lt, ir.IntConst(l.store.Len), "next")
			}
		})})
	}
}
