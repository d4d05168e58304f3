package lower

import "github.com/autocode/autocode/ir"

func writeOutSubroutines(p *ir.Program) *ir.Program { return p }
