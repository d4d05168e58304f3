package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/commands"
)

func writeOutMatrices(p *ir.Program) *ir.Program { return commands.WriteOut(p) }
