package lower

import "github.com/autocode/autocode/ir"

func writeOutTables(p *ir.Program) *ir.Program { return p }
