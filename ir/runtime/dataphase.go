package runtime

import "github.com/autocode/autocode/ir"

// ReadDirectory names the routine with which a data phase begins.
const ReadDirectory = "data.directory"

// HasDataPhase reports whether a program reads its data by name, from a directory and tapes of values.
func HasDataPhase(p *ir.Program) bool {
	for _, r := range p.Routines {
		for _, s := range r.Body {
			do, ok := s.(*ir.Do)
			if ok && do.Call.Name == ReadDirectory {
				return true
			}
		}
	}
	return false
}
