package generate

import (
	"math/big"
	"slices"
)

// A retainedFunction is written in UNICODE's functional notation, and keeps its last values.
type retainedFunction struct {
	number     int
	dimensions []int // how many values of each argument are kept

	// A function of one argument may have a defining equation, and another for one argument alone.
	dummy      variable
	definition expr
	special    expr // that argument, or nil
	atSpecial  expr
}

// A retained is the value of a function for some arguments.
type retained struct {
	function  *retainedFunction
	arguments []expr
}

// A compute is a COMPUTE, of a function that has a defining equation.
type compute struct {
	function *retainedFunction
	argument expr
}

// keptValues are what a function has at present.
type keptValues struct {
	arguments [maxArguments][]*number // of each, the least recently computed first
	values    map[[maxArguments]*number]number
}

const maxArguments = 2

func (r *run) keptBy(f *retainedFunction) *keptValues {
	if r.kept[f] == nil {
		r.kept[f] = &keptValues{values: map[[maxArguments]*number]number{}}
	}
	return r.kept[f]
}

// same reports whether two arguments are one. They are if they differ only by rounding.
// If they really differ, but by only some roundings, the ruling does not say.
func (r *run) same(x, y number) bool {
	const allowance = 32
	difference := number{new(big.Rat).Sub(x.exact, y.exact), allowance * (x.bound + y.bound)}
	return difference.exact.Sign() == 0 || r.sign(difference) == 0
}

func (r *run) find(x number, among []*number) int {
	found := -1
	for i, y := range among {
		if r.same(x, *y) {
			found = i
		}
	}
	return found
}

func (v retained) value(r *run) number {
	kept := r.keptBy(v.function)
	var key [maxArguments]*number
	for i, argument := range v.arguments {
		at := r.find(argument.value(r), kept.arguments[i])
		if at >= 0 {
			key[i] = kept.arguments[i][at]
		}
	}
	x, ok := kept.values[key]
	if !r.within(ok) {
		return exactly(0)
	}
	return x
}

func (v retained) store(r *run, x number) {
	kept := r.keptBy(v.function)
	var key [maxArguments]*number
	for i, argument := range v.arguments {
		fresh := argument.value(r)
		key[i] = &fresh
		list := kept.arguments[i]
		at := r.find(fresh, list)
		if at >= 0 {
			key[i] = list[at]
			list = slices.Delete(list, at, at+1)
		}
		list = append(list, key[i])
		kept.arguments[i] = list[max(0, len(list)-v.function.dimensions[i]):]
	}
	kept.values[key] = x
}

// obey gives the argument to the equation in a working location, so the variable itself is unchanged.
func (c compute) obey(r *run) {
	f := c.function
	argument := c.argument.value(r)
	equation := f.definition
	if f.special != nil && r.same(argument, f.special.value(r)) {
		equation = f.atSpecial
	}
	before := f.dummy.value(r)
	f.dummy.store(r, argument)
	x := equation.value(r)
	f.dummy.store(r, before)
	retained{f, []expr{known(argument)}}.store(r, x)
}
