package commands

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// dumps are where preserve copies every variable and index that the program uses, with
// a dump for each level. The original kept them among the auxiliary variables below 0.
// Here they have an array of their own, so that neither can spoil the other.
type dumps struct {
	*writing
	routines map[string]string // the names of the two, by their verbs

	scalars []*ir.Var
	arrays  []*ir.Var
	size    int // of one dump
	last    int // the deepest level that has one

	all   *ir.Var // the dumps, end to end
	made  *ir.Var // for each level, 1 if its dump has been made
	first *ir.Var // which dump is level 0's; nil if no down is ever forgotten
	place *ir.Var // in all, of the next number to be copied
}

// addDumps makes the routines for preserve and restore, if the program has either.
func (w *writing) addDumps() {
	commands := w.withVerb("preserve", "restore")
	if commands == nil {
		return
	}
	d := &dumps{writing: w, last: min(w.deepest, levels)}
	for _, v := range w.out.Vars {
		if v.Len == 0 && !v.Symbol.Hidden {
			d.scalars = append(d.scalars, v)
			d.size++
		}
	}
	for _, s := range commands {
		for _, first := range slices.Concat(s.Operands, s.Results) {
			d.addArray(ir.VariableOf(first))
		}
	}
	d.all = w.real("dump")
	d.all.Len = max(d.size, 1) * (d.last + 1)
	d.made = w.variable("dump.made", ir.Range(0, 1))
	d.made.Len = d.last + 1
	d.place = w.variable("dump.place", ir.Range(0, d.all.Len))
	if w.deepest > levels {
		d.first = w.variable("dump.first", ir.Range(0, levels+1))
	}
	d.routines = map[string]string{
		"preserve": w.addRoutine("preserve", d.preserve),
		"restore":  w.addRoutine("restore", d.restore),
	}
	w.dumps = d
}

func (d *dumps) addArray(array *ir.Var) {
	if !slices.Contains(d.arrays, array) {
		d.arrays = append(d.arrays, array)
		d.size += array.Len
	}
}

// start returns the variable that says which dump is meant, set to the present level.
func (d *dumps) start() *ir.Var {
	which := d.variable("dump.level", ir.Range(0, 2*levels+1))
	d.Assign(which, &ir.Check{X: d.level(), Max: d.last, Cause: ir.BadReturn})
	return which
}

func (d *dumps) madeAt(level ir.Expr) ir.Expr { return &ir.Elem{Array: d.made, Index: level} }

func (d *dumps) preserve() {
	level := d.start()
	d.Assign(d.madeAt(level), ir.IntConst(1))
	d.copyAll(level, func(v, kept ir.Expr) { d.Assign(kept, asReal(v)) })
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
		switch t := ir.TypeOf(v); {
		case t == ir.Index:
			kept = indexOf(kept)
		case t.Int:
			kept = &ir.Check{X: ir.Unary(ir.Floor, kept), Min: t.Min, Max: t.Max, Cause: ir.NoDump}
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
	for _, array := range d.arrays {
		count := d.variable("dump.count", ir.Range(0, d.size))
		subscript := ir.Expr(count)
		if array.First != 0 {
			subscript = ir.Binary(ir.Add, count, ir.IntConst(array.First))
		}
		next := d.newLabel("next")
		d.Assign(count, ir.IntConst(0))
		d.Label(next)
		move(&ir.Elem{Array: array, Index: subscript}, kept)
		d.Increase(d.place, 1)
		d.Increase(count, 1)
		d.If(count, ir.Lt, ir.IntConst(array.Len), next)
	}
}

// forgetOldestDump gives level 0's dump to the deepest level. The dumps are long, so they
// stay where they are, and are counted round from a different one.
func (d *dumps) forgetOldestDump() {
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
