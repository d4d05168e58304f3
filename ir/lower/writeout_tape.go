package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/tape"
)

// writeOutTape rewrites a Mark I tape, with all its indices exact.
func writeOutTape(p *ir.Program) *ir.Program { return tape.Lower(p) }

// WithPlainIndices is for a translation, in which double-length arithmetic would take pages.
// If p is a tape of [ir.TapeLine], it is written out with a plain real for each index that
// has no known bound, unless the program shows that it needs more digits. The places are those
// at which such an index may then be rounded. Any other program is returned as it is.
func WithPlainIndices(p *ir.Program) (*ir.Program, []ir.Pos) { return tape.LowerPlainly(p) }
