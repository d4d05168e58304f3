package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/instructions"
)

// WriteOut returns a verified program without its phrases, the statements that only some
// dialects have. Loops, steps and prints are left. No pass changes the program that it is given.
func WriteOut(p *ir.Program) *ir.Program {
	passes := []func(*ir.Program) *ir.Program{
		writeOutTables,
		writeOutMatrices,
		instructions.WriteOut,
		writeOutTape,
		writeOutEquations, // last, since it follows the flow of the whole program
	}
	for _, pass := range passes {
		p = pass(p)
	}
	return p
}
