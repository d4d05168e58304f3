package lower

import (
	"strconv"

	"github.com/autocode/autocode/ir"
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

// fresh takes a name that starts with stem.
func (n names) fresh(stem string) string {
	name := stem
	for i := len(n); n[name]; i++ {
		name = stem + "." + strconv.Itoa(i)
	}
	n[name] = true
	return name
}

func element(array *ir.Var, index int) ir.Expr {
	return &ir.Elem{Array: array, Index: ir.IntConst(index)}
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
	if c, ok := e.(*ir.Const); ok {
		return nil, int(c.Value)
	}
	sum := ir.Operation(e, ir.Add, ir.Sub)
	if sum == nil || !ir.IsConstant(sum.Y) {
		return e, 0
	}
	rest, constant = Split(sum.X)
	last := int(sum.Y.(*ir.Const).Value)
	if sum.Kind == ir.Sub {
		return rest, constant - last
	}
	return rest, constant + last
}

func boundsOf(array *ir.Var) ir.Type { return ir.Range(array.First, array.First+array.Len-1) }
