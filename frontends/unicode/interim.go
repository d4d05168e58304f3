package unicode

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// standIn asks something of a function, in the way that only lower.WriteOut understands.
func (l *lowering) standIn(name string, result ir.Type, args ...ir.Expr) ir.Expr {
	l.standIns = true
	return &ir.Call{Name: name, Args: args, Result: result}
}

func (l *lowering) writeOutStandIns() {
	if l.standIns {
		*l.out = *lower.WriteOut(l.out)
	}
}
