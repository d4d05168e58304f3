// Package opt improves programs without knowing the machine that will run them.
//
// It works on the IR after lower.Expand. Results may change in their last
// digits, and no loop is ever run at compile time.
package opt

import "github.com/autocode/autocode/ir"

// Optimise returns an improved copy of p. holds reports whether a number is
// within the range of the target's reals.
func Optimise(p *ir.Program, holds func(float64) bool) *ir.Program {
	out := *p
	out.Routines = nil
	for _, r := range p.Routines {
		improved := *r
		improved.Body = nil
		for _, s := range r.Body {
			improved.Body = append(improved.Body, folder{holds}.statement(s))
		}
		out.Routines = append(out.Routines, &improved)
	}
	return &out
}
