package walks

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// placeType holds any place in seven buffers of 64 reals, or a stride beyond them.
var placeType = ir.Range(-longestStride, 7*64+longestStride)

// An emitter writes the new body of a routine.
type emitter struct {
	ir.Builder
	Drum
	routine *ir.Routine
	labels  map[string]bool // those that are taken
	locals  []*ir.Var       // the places and ends, which its loops share
}

func newEmitter(r *rewriter, routine *ir.Routine) *emitter {
	e := &emitter{Drum: r.Drum, routine: routine, labels: map[string]bool{}}
	for _, s := range routine.Body {
		if label, ok := s.(*ir.Label); ok {
			e.labels[label.Name] = true
		}
	}
	return e
}

func (e *emitter) newLabel(stem string) string {
	for n := len(e.labels); ; n++ {
		name := fmt.Sprint(stem, ".", n)
		if !e.labels[name] {
			e.labels[name] = true
			return name
		}
	}
}

// local returns number n of the places and ends.
func (e *emitter) local(n int) *ir.Var {
	if n == len(e.locals) {
		v := &ir.Var{Name: fmt.Sprint("cursor.", n), Type: placeType}
		e.locals = append(e.locals, v)
		e.routine.Locals = append(e.routine.Locals, v)
	}
	return e.locals[n]
}

// redirectEntries gives a label of their own to the jumps that come into a loop from outside.
func (e *emitter) redirectEntries(l *loop) {
	body := e.routine.Body
	l.entries = map[int]string{}
	for to, s := range body[l.first : l.last+1] {
		for _, from := range l.jumpsTo(s) {
			if l.holds(from) {
				continue
			}
			if l.entries[to] == "" {
				l.entries[to] = e.newLabel("enter")
			}
			body[l.first+from] = redirected(body[l.first+from], s.(*ir.Label).Name, l.entries[to])
		}
	}
}

// redirected returns a copy of a jump, with one label in place of another.
func redirected(s ir.Stmt, old, label string) ir.Stmt {
	switch s := s.(type) {
	case *ir.Goto:
		return &ir.Goto{Pos: s.Pos, Label: label}
	case *ir.If:
		test := *s
		test.Label = label
		return &test
	case *ir.Switch:
		cases := slices.Clone(s.Cases)
		for i := range cases {
			if cases[i].Label == old {
				cases[i].Label = label
			}
		}
		return &ir.Switch{Pos: s.Pos, X: s.X, Cases: cases}
	}
	panic(ir.Unexpected(s))
}

func (e *emitter) loop(l *loop) {
	for i, w := range l.walks {
		w.place = e.local(2 * i)
		w.end = e.local(2*i + 1)
		if w.guessed {
			w.expected = &ir.Var{Name: e.newLabel("expected"), Extended: w.counter.Extended}
			e.routine.Locals = append(e.routine.Locals, w.expected)
		}
	}
	for at, s := range l.body {
		if s == nil {
			continue
		}
		e.Pos = s.Position()
		if at == 0 || l.entries[at] != "" {
			e.enter(l, at)
		}
		for _, w := range l.walks {
			e.beforeUse(l, w, at)
		}
		e.Emit(e.throughCursors(l, at))
		for _, w := range l.walks {
			if !w.regular && w.stepAt == at {
				e.stepUnlessEnded(w)
			}
		}
	}
}

// enter comes before a label that can be reached from outside. It sees that each walk's next test fails.
func (e *emitter) enter(l *loop, at int) {
	if at > 0 {
		e.Goto(l.body[at].(*ir.Label).Name)
	}
	if l.entries[at] != "" {
		e.Label(l.entries[at])
	}
	for _, w := range l.walks {
		end := 0
		if w.regular {
			end = w.stride // it is stepped before it is tested
		}
		e.Assign(w.place, ir.IntConst(0))
		e.Assign(w.end, ir.IntConst(end))
		if w.guessed {
			e.Assign(w.expected, ir.RealConst(0))
		}
	}
}

// shortOfEnd returns how a walk's place stands to its end while it is good. Inequality is the quickest to test.
func (w *walk) shortOfEnd() ir.Rel {
	switch {
	case w.stride > 1:
		return ir.Lt
	case w.stride < -1:
		return ir.Gt
	}
	return ir.Ne
}

func (e *emitter) stepUnlessEnded(w *walk) {
	ended := e.newLabel("ended")
	e.If(w.place, w.shortOfEnd().Not(), w.end, ended)
	e.Increase(w.place, w.stride)
	e.Label(ended)
}

// beforeUse makes a walk ready for the statement at a place.
func (e *emitter) beforeUse(l *loop, w *walk, at int) {
	if slices.Contains(w.tests, at) {
		e.test(l, w)
	}
	for _, c := range w.cursors {
		storesHere := slices.ContainsFunc(c.uses, func(u use) bool { return u.stores && u.at == at })
		if storesHere && !c.alwaysStores {
			e.markChanged(libraryElement("buffer.pin", ir.IntConst(c.number)))
		}
	}
}

// test turns a walk's page if it has reached its end, or if its counter is not as was guessed.
func (e *emitter) test(l *loop, w *walk) {
	ready, wrong := e.newLabel("ready"), e.newLabel("wrong")
	if w.guessed {
		e.Assign(w.expected, ir.Binary(ir.Add, w.expected, ir.RealConst(float64(w.by))))
		e.If(w.expected, ir.Ne, w.counter, wrong)
	}
	if w.regular && w.stride != 0 {
		e.Increase(w.place, w.stride)
	}
	e.If(w.place, w.shortOfEnd(), w.end, ready)
	if w.guessed {
		e.Label(wrong)
		e.Assign(w.expected, w.counter)
	}
	e.turnPage(l, w)
	e.findEnd(w)
	e.Label(ready)
}

// turnPage works out a walk's subscript, brings in its pages, and sets its place.
func (e *emitter) turnPage(l *loop, w *walk) {
	origin := e.origin(w.cursors[0].array)
	address := ir.Binary(ir.Add, w.subscript, ir.IntConst(origin))
	if c, known := w.subscript.(*ir.Const); known {
		address = ir.IntConst(int(c.Value) + origin)
	}
	if l.fixed {
		e.Do("buffer.split", address)
		e.Assign(w.place, runtime.Library.Var("buffer.offset"))
	}
	for _, c := range w.cursors {
		number := ir.IntConst(c.number)
		if l.fixed {
			e.Do("buffer.fix", number, ir.IntConst((e.origin(c.array)-origin)/e.PageReals))
			origin = e.origin(c.array)
		} else {
			e.Assign(w.place, &ir.Call{Name: "buffer.walk", Args: []ir.Expr{address, number}, Result: placeType})
		}
		if c.alwaysStores {
			e.markChanged(runtime.Library.Var("buffer.at"))
		}
	}
}

// findEnd follows turnPage. A walk ends with its page, or sooner if a bound or an inexact term says so.
func (e *emitter) findEnd(w *walk) {
	if w.stride == 0 {
		e.Assign(w.end, ir.Binary(ir.Add, w.place, ir.IntConst(1)))
		return
	}
	room := runtime.Library.Var("buffer.room")
	offset := runtime.Library.Var("buffer.offset")
	onwards := ir.Add
	if w.stride > 0 {
		e.Assign(room, ir.Binary(ir.Sub, ir.IntConst(e.PageReals), offset))
	} else {
		e.Assign(room, ir.Binary(ir.Add, offset, ir.IntConst(1)))
		onwards = ir.Sub
	}
	for _, b := range w.bounds {
		value := ir.Unary(ir.Float, withoutChecks(b.value))
		if b.stride > 0 {
			e.Do("buffer.limit", ir.Binary(ir.Sub, ir.RealConst(float64(b.within.Max)), value))
		} else {
			e.Do("buffer.limit", ir.Binary(ir.Sub, value, ir.RealConst(float64(b.within.Min))))
		}
	}
	for _, term := range w.terms {
		e.Do("buffer.exact", term)
	}
	e.Assign(w.end, ir.Binary(onwards, w.place, room))
}

func (e *emitter) markChanged(buffer ir.Expr) {
	e.Assign(libraryElement("buffer.changed", buffer), ir.IntConst(1))
}

func libraryElement(array string, index ir.Expr) ir.Expr {
	return &ir.Elem{Array: runtime.Library.Var(array), Index: index}
}

// throughCursors returns the statement at a place, with the buffers in place of its elements that have cursors.
func (e *emitter) throughCursors(l *loop, at int) ir.Stmt {
	loads := map[ir.Expr]ir.Expr{}
	var store ir.Expr
	for _, w := range l.walks {
		for _, c := range w.cursors {
			for _, u := range c.uses {
				switch {
				case u.at != at:
				case u.stores:
					store = e.inBuffer(l, w, c, u)
					loads[u.element] = store
				default:
					loads[u.element] = e.inBuffer(l, w, c, u)
				}
			}
		}
	}
	var load func(ir.Expr) ir.Expr
	load = func(x ir.Expr) ir.Expr {
		value := loads[x]
		if value == nil {
			return ir.MapOperands(x, load)
		}
		if t := ir.TypeOf(x); t.Int { // the drum holds only reals
			return &ir.Check{X: ir.Unary(ir.Floor, value), Min: t.Min, Max: t.Max, Cause: ir.Overflow}
		}
		return value
	}
	s := ir.MapExprs(l.body[at], load)
	if store == nil {
		return s
	}
	a := *s.(*ir.Assign)
	a.Target = store
	if ir.TypeOf(a.Value).Int {
		a.Value = ir.Unary(ir.Float, a.Value)
	}
	return &a
}

// inBuffer returns the element of the buffers that a use means.
func (e *emitter) inBuffer(l *loop, w *walk, c *cursor, u use) ir.Expr {
	offset := u.offset
	if l.fixed {
		offset += c.number * e.PageReals
	}
	return libraryElement("drum.page", ir.Binary(ir.Add, w.place, ir.IntConst(offset)))
}
