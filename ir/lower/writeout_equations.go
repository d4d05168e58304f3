package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/equations"
)

func writeOutEquations(p *ir.Program) *ir.Program { return equations.WriteOut(p) }

// TooManySums reports whether more than a limit of sums lead to the arguments by which functions
// are looked up. [WriteOut] then does not follow their rounding, and the programmer should be told.
func TooManySums(p *ir.Program) (limit int, exceeded bool) {
	return equations.MaxFollowed, equations.TooManySums(writeOutTables(p))
}
