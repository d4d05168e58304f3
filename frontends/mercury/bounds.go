package mercury

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// As in 1961, nothing checks at run time that a suffix stays in its group, or that a
// cycle meets its limit. This file warns of the cases that can be seen beforehand.
//
// It does add a check to read. Data that outruns the directives is the commonest way
// to leave the store, and beside the time of reading the check costs nothing.

// A boundsCheck goes through the main routine of a sound program.
type boundsCheck struct {
	*lowering
	facts   *ranges.Facts
	repeats map[string]ir.Stmt // by the name of their cycle
	spans   map[*ir.Var]span   // for the indices of the open cycles, where they are known
}

// A span is the least and the greatest of some values, such as those that a cycle gives its index.
type span struct{ least, greatest float64 }

func (l *lowering) checkBounds(plain *ir.Program) {
	body := plain.Routine(ir.Main).Body
	b := &boundsCheck{lowering: l, repeats: map[string]ir.Stmt{}, spans: map[*ir.Var]span{}}
	for _, s := range body {
		if repeat, ok := s.(*ir.Repeat); ok {
			b.repeats[repeat.Name] = s
		}
	}
	if l.store == nil && len(b.repeats) == 0 {
		return
	}
	b.facts = ranges.Analyse(plain)
	var open []*ir.Var
	for _, s := range body {
		switch s := s.(type) {
		case *ir.Loop:
			open = append(open, s.Counters[0].Var)
			b.cycle(s)
		case *ir.Repeat:
			delete(b.spans, open[len(open)-1])
			open = open[:len(open)-1]
		default:
			b.suffixes(s)
		}
		assign, isAssign := s.(*ir.Assign)
		if read := l.reads[s.Position()]; isAssign && read != nil {
			b.checkRead(read, assign)
		}
	}
}

// checkRead gives a read a check, unless its suffix is sure to stay within the store.
func (b *boundsCheck) checkRead(read *ir.Command, written *ir.Assign) {
	element, suffixed := read.Results[0].(*ir.Elem)
	if !suffixed {
		return
	}
	checked := b.withinStore(element.Array, element.Index)
	if !b.facts.At(written, element.Index).Within(ir.TypeOf(checked.Index)) {
		read.Results[0] = checked
	}
}

// known returns the value that an index expression always has at a statement, if it has but one.
func (b *boundsCheck) known(s ir.Stmt, e ir.Expr) (int, bool) {
	r := b.facts.At(s, e)
	return int(r.Lo), r.Lo == r.Hi
}

func (b *boundsCheck) cycle(head *ir.Loop) {
	c, repeat := head.Counters[0], b.repeats[head.Name]
	from, knowFrom := b.known(head, c.From)
	by, knowBy := b.known(repeat, c.By)
	to, knowTo := b.known(repeat, c.To)
	switch {
	case !knowFrom || !knowBy || !knowTo:
	case meets(from, by, to):
		b.spans[c.Var] = span{float64(min(from, to)), float64(max(from, to))}
	default:
		b.warnAt(head.Pos, "steps of %d from %d miss %d, and a cycle ends only on equality: the index will wrap round", by, from, to)
	}
}

// meets reports whether steps from one number land on another without wrapping round.
func meets(from, by, to int) bool {
	if from == to || by == 0 {
		return from == to
	}
	return (to-from)%by == 0 && (to-from)/by > 0
}

// suffixes warns once for each group that a statement strays from.
func (b *boundsCheck) suffixes(s ir.Stmt) {
	var warned []*ir.Var
	ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
		element, ok := e.(*ir.Elem)
		if !ok || element.Array.In == nil || slices.Contains(warned, element.Array) {
			return e
		}
		if suffix, strays := b.stray(s, element); strays {
			warned = append(warned, element.Array)
			b.warnOfStray(s, element.Array, suffix)
		}
		return e
	})
}

// stray returns a value outside its group that a free suffix takes, if there is good reason to expect one.
func (b *boundsCheck) stray(s ir.Stmt, e *ir.Elem) (suffix int, strays bool) {
	index := e.Index
	if sum, ok := index.(*ir.Op); ok {
		index = sum.X
	}
	v, free := index.(*ir.Var)
	r := b.facts.At(s, e.Index)
	if !free || r.Lo > r.Hi {
		return 0, false
	}

	// The range may be wider than the truth. Its ends can be trusted only if they are a cycle's.
	last := float64(e.Array.Len - 1)
	cycle, counted := b.spans[v]
	values := b.facts.At(s, v)
	reachesEnds := counted && cycle.least <= values.Lo && values.Hi <= cycle.greatest
	switch {
	case r.Lo > last:
		return int(r.Lo), true
	case r.Hi < 0:
		return int(r.Hi), true
	case reachesEnds && r.Hi > last:
		return int(r.Hi), true
	case reachesEnds && r.Lo < 0:
		return int(r.Lo), true
	}
	return 0, false
}

func (b *boundsCheck) warnOfStray(s ir.Stmt, group *ir.Var, suffix int) {
	consequence := "which is a variable of another group"
	if place := group.Offset + suffix; place < 0 || place >= b.store.Len {
		consequence = "which is outside every group, so anything may happen"
	}
	letter := group.Written()[0]
	b.warnAt(s.Position(), "the group is %[1]s0 to %[1]s%[2]d, and here its suffix can be %[3]d, %[4]s",
		letter, group.Len-1, suffix, consequence)
}
