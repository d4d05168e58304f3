package lower

import "github.com/autocode/autocode/ir"

func writeOutEquations(p *ir.Program) *ir.Program { return p }
