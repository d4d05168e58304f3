package unicode

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// A WRITE prints its heading once, but no row may stand under the title of another tape. So a
// program with several tapes notes whose heading it last put on each sheet of paper, and a
// WRITE that finds another's puts its own again.
// A Uniservo is a sheet to itself; on a machine without any, all tapes share the one page.

// A heading is the title and the column headings of a WRITE, on its tape.
type heading struct {
	tape int
	text string
}

// head begins the report of a WRITE, or takes it up again.
func (s *scope) head(h heading) {
	if !s.printer.severalTapes() {
		s.once(func() { s.Text(h.text) })
		return
	}
	if s.printer.headings[h] == 0 {
		s.printer.headings[h] = len(s.printer.headings) + 1
	} else {
		// Each WRITE begins its own report, even if that looks like the one before.
		s.once(func() { s.Assign(s.lastHeading(), ir.IntConst(0)) })
	}
	s.restoreHeading(h)
}

// once emits what the program does only the first time that it comes this way.
func (s *scope) once(body func()) {
	begun := s.variable(s.prefix+"begun", ir.Range(0, 1))
	again := s.NewLabel("begun")
	s.If(begun, ir.Gt, ir.IntConst(0), again)
	s.Assign(begun, ir.IntConst(1))
	body()
	s.Label(again)
}

// restoreHeading prints a heading that has its number, if another has come after it.
func (s *scope) restoreHeading(h heading) {
	if !s.printer.severalTapes() {
		return
	}
	number := s.printer.headings[h]
	done := s.NewLabel("headed")
	s.If(s.lastHeading(), ir.Eq, ir.IntConst(number), done)
	s.Assign(s.lastHeading(), ir.IntConst(number))
	// The mark lets a printer that lists several tapes on one page tell headings from rows.
	s.Do("unit.heading", ir.IntConst(1))
	s.Text(h.text)
	s.Do("unit.heading", ir.IntConst(0))
	s.Label(done)
}

// lastHeading returns the place that holds the number of the last heading on the present sheet.
func (l *lowering) lastHeading() ir.Expr {
	p := &l.printer
	if p.headed == nil {
		p.headed = l.variable("headed", ir.Real)
		p.headed.Len = lastTape + 1
	}
	p.headed.Type = ir.Range(0, len(p.headings))
	return &ir.Elem{Array: p.headed, Index: runtime.Library.Var("write.sheet")}
}
