package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/commands"
	"github.com/autocode/autocode/ir/lower/internal/equations"
	"github.com/autocode/autocode/ir/lower/internal/instructions"
	"github.com/autocode/autocode/ir/lower/internal/tables"
	"github.com/autocode/autocode/ir/lower/internal/tape"
)

// WriteOut returns a verified program without its phrases, the statements that only some
// dialects have. Loops, steps and prints are left. No pass changes the program that it is given.
func WriteOut(p *ir.Program) *ir.Program {
	return equations.WriteOut(withOnlyEquations(p)) // last, since it follows the flow of the whole program
}

func withOnlyEquations(p *ir.Program) *ir.Program {
	p = tables.WriteOut(p)
	p = commands.WriteOut(p)
	p = instructions.WriteOut(p)
	return tape.Lower(p)
}

// KeptValues is for a debugger. Its result finds a function's value by the arguments, in the
// array that [WriteOut] gives the function. read gives the present value of an element of any variable.
func KeptValues(p *ir.Program) func(function string, args []float64, read func(*ir.Var, int) float64) (offset int, kept bool) {
	return equations.Find(withOnlyEquations(p))
}

// TooManySums reports whether more than a limit of sums lead to the arguments by which functions
// are looked up. [WriteOut] then does not follow their rounding, and the programmer should be told.
func TooManySums(p *ir.Program) (limit int, exceeded bool) {
	return equations.MaxFollowed, equations.TooManySums(tables.WriteOut(p))
}

// WithPlainIndices is for a translation, in which double-length arithmetic would take pages.
// If p is a tape of [ir.TapeLine], it is written out with a plain real for each index that
// has no known bound, unless the program shows that it needs more digits. The places are those
// at which such an index may then be rounded. Any other program is returned as it is.
func WithPlainIndices(p *ir.Program) (*ir.Program, []ir.Pos) { return tape.LowerPlainly(p) }

// WithSingleIndices is for a machine whose reals are exact within ±2³⁸. If p is a tape of [ir.TapeLine],
// it is written out with one real, and not two, for a wide index. Any other program is returned as it is.
func WithSingleIndices(p *ir.Program) *ir.Program { return tape.LowerSingly(p) }

// WithWideIndices is for a debugger, which may give an index any value. If p is a tape of
// [ir.TapeLine], it is written out with every index wide. Any other program is returned as it is.
func WithWideIndices(p *ir.Program) *ir.Program { return tape.LowerWidely(p) }
