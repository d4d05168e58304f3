package mercury

import (
	"slices"

	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
)

// dumps are where preserve copies every variable and index that the program uses, with
// a dump for each level. The original kept them among the auxiliary variables below 0.
// Here they have an array of their own, so that neither can spoil the other.
type dumps struct {
	*lowering
	scalars []*ir.Var
	size    int // of one dump
	deepest int // level

	all   *ir.Var // the dumps, end to end
	made  *ir.Var // for each level, 1 if its dump has been made
	first *ir.Var // which dump is level 0's; nil if no down is ever forgotten
	place *ir.Var // in all, of the next number to be copied
}

// addDumps makes the routines preserve and restore. It returns nil if neither is called.
func (l *lowering) addDumps(deepest int, forgets bool) *dumps {
	called := ir.Callees(&ir.Routine{Body: l.Body})
	if !slices.Contains(called, "preserve") && !slices.Contains(called, "restore") {
		return nil
	}
	d := &dumps{lowering: l, deepest: deepest}
	for _, v := range l.out.Vars {
		if isScalarName(v.Name) {
			d.scalars = append(d.scalars, v)
		}
	}
	d.size = len(d.scalars)
	if l.store != nil {
		d.size += l.store.Len
	}
	d.all = l.special("dump")
	d.all.Len = max(d.size, 1) * (deepest + 1)
	d.made = l.variable("dump.made", ir.Range(0, 1))
	d.made.Len = deepest + 1
	d.place = l.variable("dump.place", ir.Range(0, d.all.Len))
	if forgets {
		d.first = l.variable("dump.first", ir.Range(0, levels+1))
	}
	l.addRoutine("preserve", d.preserve)
	l.addRoutine("restore", d.restore)
	return d
}

// start returns the variable that says which dump is meant, set to the present level.
func (d *dumps) start() *ir.Var {
	which := d.variable("dump.level", ir.Range(0, 2*levels+1))
	d.Assign(which, &ir.Check{X: d.level(), Max: d.deepest, Cause: ir.BadReturn})
	return which
}

func (d *dumps) madeAt(level ir.Expr) ir.Expr { return &ir.Elem{Array: d.made, Index: level} }

func (d *dumps) preserve() {
	level := d.start()
	d.Assign(d.madeAt(level), ir.IntConst(1))
	d.copyAll(level, func(v, kept ir.Expr) { d.Assign(kept, trees.AsReal(v)) })
}

// restore takes the present level's dump. If that was never made, as when the called
// chapter has come back by across, it takes the nearest caller's.
func (d *dumps) restore() {
	level := d.start()
	d.Label("search")
	d.If(d.madeAt(level), ir.Gt, ir.IntConst(0), "found")
	d.If(level, ir.Gt, ir.IntConst(0), "caller")
	d.Fault(ir.NoDump)
	d.Label("caller")
	d.Increase(level, -1)
	d.Goto("search")

	d.Label("found")
	d.copyAll(level, func(v, kept ir.Expr) {
		if ir.TypeOf(v).Int {
			kept = indexOf(kept)
		}
		d.Assign(v, kept)
	})
}

// copyAll has move copy each variable to or from its place in a level's dump. It alters level.
func (d *dumps) copyAll(level *ir.Var, move func(v, kept ir.Expr)) {
	if d.first != nil {
		d.Assign(level, ir.Binary(ir.Add, level, d.first))
		d.wrapRound(level)
	}
	d.Assign(d.place, ir.Binary(ir.Mul, level, ir.IntConst(d.size)))
	kept := &ir.Elem{Array: d.all, Index: d.place}
	for _, v := range d.scalars {
		move(v, kept)
		d.Increase(d.place, 1)
	}
	if d.store == nil {
		return
	}
	count := d.variable("dump.count", ir.Range(0, d.size))
	d.Assign(count, ir.IntConst(0))
	d.Label("next")
	move(&ir.Elem{Array: d.store, Index: count}, kept)
	d.Increase(d.place, 1)
	d.Increase(count, 1)
	d.If(count, ir.Lt, ir.IntConst(d.store.Len), "next")
}

// forgetOldest gives level 0's dump to the deepest level. The dumps are long, so they
// stay where they are, and are counted round from a different one.
func (d *dumps) forgetOldest() {
	for level := range levels {
		d.Assign(d.madeAt(ir.IntConst(level)), d.madeAt(ir.IntConst(level+1)))
	}
	d.Assign(d.madeAt(ir.IntConst(levels)), ir.IntConst(0))
	d.Increase(d.first, 1)
	d.wrapRound(d.first)
}

// wrapRound brings the number of a dump back among those that there are.
func (d *dumps) wrapRound(n *ir.Var) {
	d.If(n, ir.Le, ir.IntConst(levels), "counted")
	d.Increase(n, -(levels + 1))
	d.Label("counted")
}
