package lower

import (
	"strconv"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// A builder collects the statements of a routine that is being rewritten.
type builder struct {
	ir.Builder
	labels names
}

func newBuilder(r *ir.Routine) builder {
	b := builder{labels: names{}}
	for _, s := range r.Body {
		if l, ok := s.(*ir.Label); ok {
			b.labels[l.Name] = true
		}
	}
	return b
}

// here puts a new label before the next statement.
func (b *builder) here(stem string) string {
	name := b.labels.fresh(stem)
	b.Label(name)
	return name
}

// names is a set of names that are taken.
type names map[string]bool

func (n names) fresh(stem string) string {
	name := stem
	for i := len(n); n[name]; i++ {
		name = stem + "." + strconv.Itoa(i)
	}
	n[name] = true
	return name
}

// call returns a call of one of the library's functions.
func call(name string, args ...ir.Expr) ir.Expr {
	return &ir.Call{Name: name, Args: args, Result: *runtime.Library.Routine(name).Result}
}

func element(array *ir.Var, index int) ir.Expr {
	return &ir.Elem{Array: array, Index: ir.IntConst(index)}
}

func isConst(e ir.Expr) bool {
	_, ok := e.(*ir.Const)
	return ok
}

// plus returns the integer e + n, merging n with a constant that e ends in.
func plus(e ir.Expr, n int) ir.Expr {
	e, offset := Split(e)
	switch {
	case e == nil:
		return ir.IntConst(offset + n)
	case offset+n == 0:
		return e
	}
	return ir.Binary(ir.Add, e, ir.IntConst(offset+n))
}

// Split takes apart an integer expression of the form rest ± constant. The rest
// is nil if e is a constant; the constant is 0 if e has no such form.
func Split(e ir.Expr) (rest ir.Expr, constant int) {
	switch e := e.(type) {
	case *ir.Const:
		return nil, int(e.Value)
	case *ir.Op:
		c, ok := e.Y.(*ir.Const)
		if !ok || e.Kind != ir.Add && e.Kind != ir.Sub {
			break
		}
		rest, constant = Split(e.X)
		if e.Kind == ir.Sub {
			return rest, constant - int(c.Value)
		}
		return rest, constant + int(c.Value)
	}
	return e, 0
}
