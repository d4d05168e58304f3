package opt

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// compareDirectly turns "e = x - y; if e < 0", which is all that Laning and Zierler's CP can
// say, into "if x < y". It does so only if that leaves e unread, and so its store dead.
func (o *program) compareDirectly() {
	direct := map[*ir.If]*ir.If{} // what could stand for each such test
	read := map[*ir.Var]bool{}    // by any other statement
	for _, r := range o.Routines {
		var previous ir.Stmt
		for _, s := range r.Body {
			if test := directTest(previous, s); test != nil {
				direct[s.(*ir.If)] = test
			} else {
				noteReads(s, read)
			}
			previous = s
		}
	}
	o.rewrite(func(s ir.Stmt) ir.Stmt {
		test, _ := s.(*ir.If)
		if direct[test] != nil && !read[ir.VariableOf(test.X)] {
			return direct[test]
		}
		return s
	})
}

// directTest returns a comparison of x with y, if one statement works out x - y and the next
// tests its sign; or else nil.
func directTest(first, second ir.Stmt) *ir.If {
	difference, assigns := first.(*ir.Assign)
	test, tests := second.(*ir.If)
	if !assigns || !tests {
		return nil
	}
	x, y := ranges.Compared(difference, test)
	if x == test.X || !harmless(difference.Value) {
		return nil
	}
	return &ir.If{Pos: test.Pos, X: x, Rel: test.Rel, Y: y, Label: test.Label}
}
