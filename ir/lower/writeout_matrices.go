package lower

import "github.com/autocode/autocode/ir"

func writeOutMatrices(p *ir.Program) *ir.Program { return p }
