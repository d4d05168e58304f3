package dialect

import (
	"slices"
	"strings"
	"unicode"

	"github.com/autocode/autocode/ir"
)

// layoutOnly are the library's routines that print no value of the program's.
var layoutOnly = []string{"unit", "hoot", "write.line", "table.end", "print.superscript", "print.whole", "print.argument"}

// mercuryLayout is the one format whose places, spaces and new lines a target can keep.
const mercuryLayout = "print.mercury"

// plain returns the program without its marks, its post-mortem and its layout. A Text
// that is left is a caption, or else white space in Mercury's layout.
func (t *translation) plain(p *ir.Program) *ir.Program {
	out := &ir.Program{Vars: p.Vars}
	keepSpace := t.name == "mercury" && !slices.ContainsFunc(p.Routines, func(r *ir.Routine) bool {
		return slices.ContainsFunc(r.Body, func(s ir.Stmt) bool {
			print, ok := s.(*ir.Print)
			return ok && print.Format != mercuryLayout
		})
	})
	for _, r := range p.Routines {
		printing := map[ir.Pos]bool{}
		for _, s := range r.Body {
			if _, ok := s.(*ir.Print); ok {
				printing[s.Position()] = true
			}
		}
		plain := *r
		plain.Body = slices.DeleteFunc(slices.Clone(r.Body), func(s ir.Stmt) bool {
			switch s := s.(type) {
			case *ir.Code:
				t.refuse(s.Pos, "a machine order cannot be translated; put ordinary statements in its place")
			case *ir.Do:
				return slices.Contains(layoutOnly, s.Call.Name)
			case *ir.Text:
				return !t.keeps(s, printing[s.Pos], keepSpace)
			}
			_, mark := s.(*ir.Mark)
			return mark
		})
		out.Routines = append(out.Routines, &plain)
	}
	return out
}

// keeps reports whether a text is carried over. Among a statement's values only a whole
// line of words is a caption; the rest is names and signs, which the target supplies.
func (t *translation) keeps(s *ir.Text, amongValues, keepSpace bool) bool {
	switch {
	case strings.TrimSpace(s.Text) == "":
		return keepSpace
	case amongValues && (!strings.HasSuffix(s.Text, "\n") || !strings.ContainsFunc(s.Text, unicode.IsLetter)):
		return false
	case !t.text:
		t.warn(s.Pos, t.title+" cannot print text, so this text is left out")
	}
	return t.text
}

// captionLines returns the lines of a caption that are not empty.
func captionLines(text string) []string {
	return slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
}

// separateViews makes arrays of their own from Mercury's groups, if they do not overlap
// and no suffix is seen to stray. Otherwise the program is given the one store behind them.
func (u *unit) separateViews() {
	vars := u.variables()
	views := slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return v.In == nil })
	if len(views) == 0 {
		return
	}
	apart := true
	own := map[*ir.Var]*ir.Var{}
	for i, v := range views {
		own[v] = &ir.Var{Name: v.Name, First: v.First, Len: v.Len}
		for _, w := range views[:i] {
			if w.In == v.In && w.Offset == v.Offset && w.First == v.First && w.Len == v.Len {
				own[v] = own[w]
			} else if w.In == v.In && w.Offset < v.Offset+v.Len && v.Offset < w.Offset+w.Len {
				apart = false
			}
		}
		apart = apart && !slices.Contains(vars, v.In) && v.In.Init == nil && !v.Type.Int
	}
	u.analyse()
	for _, s := range u.Body {
		visit(s, func(e ir.Expr) {
			if e, ok := e.(*ir.Elem); ok && e.Array.In != nil {
				index := e.Index
				if check, ok := index.(*ir.Check); ok {
					index = check.X
				}
				// A range as wide as an index says only that nothing is known.
				r, bounds := u.facts.At(s, index), ir.Range(e.Array.First, e.Array.First+e.Array.Len-1)
				apart = apart && (r.Within(bounds) || !r.Within(ir.Range(-400, 490)))
			}
		})
	}
	u.rewrite(func(s ir.Stmt) {
		u.Emit(ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
			switch e, ok := e.(*ir.Elem); {
			case ok && e.Array.In != nil && apart:
				return &ir.Elem{Array: own[e.Array], Index: e.Index}
			case ok && e.Array.In != nil:
				return &ir.Elem{Array: e.Array.In, Index: shifted(e.Index, e.Array.Offset-e.Array.First)}
			}
			return e
		}))
	})
}
