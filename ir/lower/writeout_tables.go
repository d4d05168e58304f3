package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/tables"
)

// writeOutTables must come before writeOutEquations, which works out the values that it prints.
func writeOutTables(p *ir.Program) *ir.Program { return tables.WriteOut(p) }
