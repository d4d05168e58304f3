package tables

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
func (w *printer) head(h heading) {
	if h.text == "" {
		return
	}
	if !w.severalTapes() {
		w.once(func() { w.Text(h.text) })
		return
	}
	if w.headings[h] == 0 {
		w.headings[h] = len(w.headings) + 1
	} else {
		// Each WRITE begins its own report, even if that looks like the one before.
		w.once(func() { w.Assign(w.lastHeading(), ir.IntConst(0)) })
	}
	w.restoreHeading(h)
}

// once emits what the program does only the first time that it comes this way.
func (w *printer) once(body func()) {
	begun := w.variable("begun", ir.Range(0, 1))
	again := w.newLabel("begun")
	w.If(begun, ir.Gt, ir.IntConst(0), again)
	w.Assign(begun, ir.IntConst(1))
	body()
	w.Label(again)
}

// restoreHeading prints a heading that has its number, if another has come after it.
func (w *printer) restoreHeading(h heading) {
	if !w.severalTapes() || h.text == "" {
		return
	}
	number := w.headings[h]
	done := w.newLabel("headed")
	w.If(w.lastHeading(), ir.Eq, ir.IntConst(number), done)
	w.Assign(w.lastHeading(), ir.IntConst(number))
	// The mark lets a printer that lists several tapes on one page tell headings from rows.
	w.Do("unit.heading", ir.IntConst(1))
	w.Text(h.text)
	w.Do("unit.heading", ir.IntConst(0))
	w.Label(done)
}

// lastHeading returns the place that holds the number of the last heading on the present sheet.
func (w *printer) lastHeading() ir.Expr {
	sheet := runtime.Library.Var("write.sheet")
	if w.headed == nil {
		w.headed = w.variable("headed", ir.Real)
		w.headed.Len = sheet.Type.Max + 1
	}
	w.headed.Type = ir.Range(0, len(w.headings))
	return &ir.Elem{Array: w.headed, Index: sheet}
}
