package lower

import "github.com/autocode/autocode/ir"

func writeOutWide(p *ir.Program) *ir.Program { return p }
