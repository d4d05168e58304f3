package equations

import (
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// A function whose values cannot be placed beforehand looks them up as the program runs. The library's
// routines cannot be given arrays, so each such function gets a copy of those that keep its values.
//
//go:embed cache.ir
var keeperText string

var keeperTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("keeper").Parse(keeperText))
})

// A history is the values of one argument that are retained: count of them in keys, newest first.
// slots says where in the function's array each belongs, and has 0 for its element 0.
type history struct{ keys, slots, count *ir.Var }

// A cache keeps the values of a function beside lists of their arguments.
type cache struct {
	*writer
	function  *ir.Var
	values    *ir.Var
	stem      string    // of the names in its copy of cache.ir
	histories []history // one for each position; that of a subscript is empty
}

func (w *writer) newCache(f *ir.Var) *cache {
	c := &cache{writer: w, function: f, values: w.arrayFor(f), stem: w.stemFor(f)}
	w.caches = append(w.caches, c)
	c.histories = make([]history, len(f.Sizes))
	for i, size := range f.Sizes {
		if !f.Arguments[i].Retained {
			continue
		}
		keys := w.variable(fmt.Sprint(c.stem, ".key", i+1), ir.Real)
		keys.First = 1
		keys.Len = size
		count := w.variable(fmt.Sprint(c.stem, ".count", i+1), ir.Range(0, size))
		slots := w.variable(fmt.Sprint(c.stem, ".slot", i+1), ir.Range(0, size))
		slots.Len = size + 1
		c.histories[i] = history{keys, slots, count}
	}
	return c
}

// cacheName matches what cache.ir puts after the stem of a name.
var cacheName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\.(held|keep|cell|(key|count|slot|within|find|newest)\d)$`)
})

// stemFor returns the function's name, unless the program has a name that cache.ir would make from it.
func (w *writer) stemFor(f *ir.Var) string {
	for name := range w.names {
		rest, ok := strings.CutPrefix(name, f.Name)
		if ok && cacheName().MatchString(rest) {
			return w.stemFor(&ir.Var{Name: w.fresh(f.Name + ".cache")})
		}
	}
	return f.Name
}

// isSimple reports whether the function has one position, whose own routines then do all that is needed.
func (c *cache) isSimple() bool { return len(c.histories) == 1 && c.histories[0].keys != nil }

// keepRoutine names the one that makes room for a value, and returns its index.
func (c *cache) keepRoutine() string {
	if c.isSimple() {
		return c.stem + ".newest1"
	}
	return c.stem + ".keep"
}

// has returns the index of a value, or 0 if it is not kept.
func (c *cache) has(args []ir.Expr) ir.Expr {
	if c.isSimple() {
		return &ir.Elem{Array: c.histories[0].slots, Index: c.look(c.stem+".find1", args)}
	}
	return c.look(c.stem+".cell", args)
}

// look calls a routine of cache.ir.
func (c *cache) look(routine string, args []ir.Expr) ir.Expr {
	call := &ir.Call{Name: routine, Result: ir.Range(0, lastIndex(c.values))}
	for i, arg := range args {
		if c.function.Arguments[i].Retained {
			call.Args = append(call.Args, arg, toleranceOf(arg))
		} else {
			call.Args = append(call.Args, Subscript(arg, c.function.Sizes[i]))
		}
	}
	return call
}

func lastIndex(array *ir.Var) int { return array.First + array.Len - 1 }

func (c *cache) fetch(_ *ir.Entry, args []ir.Expr) ir.Expr {
	index := &ir.Check{X: c.has(args), Min: c.values.First, Max: lastIndex(c.values), Cause: ir.NotKept}
	return &ir.Elem{Array: c.values, Index: index}
}

func (c *cache) store(_ ir.Stmt, args []ir.Expr, value ir.Expr) {
	// Keeping a new value may drop one that it is worked out from.
	value = c.hold(value)
	c.Assign(&ir.Elem{Array: c.values, Index: c.look(c.keepRoutine(), args)}, value)
}

func (c *cache) computed(*ir.Compute) {}

func (c *cache) count(position int) ir.Expr { return c.histories[position].count }

func (c *cache) argument(position int, k ir.Expr) ir.Expr {
	return &ir.Elem{Array: c.histories[position].keys, Index: k}
}

// addKeepers gives each cache its copy of cache.ir. It follows addTolerances, so that
// a function whose values are all stored under exact arguments needs no room for tolerances.
func (w *writer) addKeepers() {
	if len(w.caches) == 0 {
		return
	}
	inexact := map[string]bool{} // the routines that are ever given a tolerance
	noteCall := func(e ir.Expr) {
		if call, ok := e.(*ir.Call); ok && hasTolerance(call) {
			inexact[call.Name] = true
		}
	}
	for _, r := range w.out.Routines {
		for _, s := range r.Body {
			ir.WalkStmt(s, noteCall)
		}
	}
	for _, c := range w.caches {
		keeper := c.keeper(inexact[c.keepRoutine()])
		w.out.Vars = append(w.out.Vars, keeper.Vars...)
		w.out.Routines = append(w.out.Routines, keeper.Routines...)
	}
}

// hasTolerance reports whether a call that look made has one that is not zero. Its reals
// come in pairs: an argument, and its tolerance.
func hasTolerance(call *ir.Call) bool {
	reals := slices.DeleteFunc(slices.Clone(call.Args), func(e ir.Expr) bool { return ir.TypeOf(e).Int })
	for i := 1; i < len(reals); i += 2 {
		if !isZero(reals[i]) {
			return true
		}
	}
	return false
}

// A place is what cache.ir is told of one position of a function.
type place struct {
	N, Size      int
	Stride, Span int  // of one value of this position, and of all its values, in the function's array
	Kept         bool // it is an argument, not a subscript
}

func (c *cache) keeper(inexact bool) *ir.Program {
	var places []place
	span := c.values.Len
	for i, size := range c.function.Sizes {
		places = append(places, place{N: i + 1, Size: size, Stride: span / size, Span: span, Kept: c.function.Arguments[i].Retained})
		span /= size
	}
	var text strings.Builder
	err := keeperTemplate().Execute(&text, map[string]any{
		"F": c.stem, "Places": places, "Several": !c.isSimple(), "Inexact": inexact,
		"First": c.values.First, "Last": lastIndex(c.values), "Beyond": c.values.First + 2*c.values.Len,
	})
	if err != nil {
		panic(err) // the text is part of the binary
	}
	keeper, err := ir.Parse("cache.ir", text.String(), withHistories{runtime.Library, c.histories})
	if err != nil {
		panic(err)
	}
	return keeper
}

// withHistories lets cache.ir name a function's histories as it names the library's variables.
type withHistories struct {
	ir.Library
	histories []history
}

func (w withHistories) Var(name string) *ir.Var {
	for _, h := range w.histories {
		for _, v := range []*ir.Var{h.keys, h.slots, h.count} {
			if v != nil && v.Name == name {
				return v
			}
		}
	}
	return w.Library.Var(name)
}
