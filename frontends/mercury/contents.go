package mercury

import (
	"strings"

	"github.com/autocode/autocode/ir"
)

// The place of a label was an address, which depended on the original translator. So a
// program that uses a place as a number, or a number as a place, cannot do what it did
// then. This file follows what each index holds through the program, to warn of those.

// A content is what an index holds, by whatever way a statement is reached.
type content struct {
	kind    contentKind
	chapter *chapter // of a place
}

type contentKind int

const (
	unset       contentKind = iota // nothing yet, which agrees with anything
	plainNumber                    // the result of index arithmetic
	labelPlace                     // given by a link
	uncertain                      // either, or from a source that might keep either
)

// contents has one for each index.
type contents [len(indices)]content

// indexNumber returns which of the source's indices e is, or -1.
func indexNumber(e ir.Expr) int {
	v, ok := e.(*ir.Var)
	if !ok || len(v.Name) != 1 {
		return -1
	}
	return strings.Index(indices, v.Name)
}

// A contentFlow finds the contents before each statement of a body.
type contentFlow struct {
	body      []ir.Stmt
	chapterOf map[ir.Pos]*chapter // of each link and computed jump, by its place
	labels    map[string]int      // their positions in the body
	loops     map[string]int      // likewise
	before    []*contents         // nil for a statement that is not reached
	work      []int
}

func (l *lowering) warnOfMisusedPlaces(plain *ir.Program) {
	f := &contentFlow{body: plain.Routine(ir.Main).Body, chapterOf: map[ir.Pos]*chapter{}}
	for _, c := range l.chapters {
		for _, s := range c.computed.links {
			f.chapterOf[s.Pos] = c
		}
		for _, s := range c.computed.jumps {
			f.chapterOf[s.Pos] = c
		}
	}
	if len(f.chapterOf) == 0 {
		return
	}
	f.trace()
	for i, s := range f.body {
		if f.before[i] == nil {
			continue
		}
		jump, isSwitch := s.(*ir.Switch)
		if isSwitch && f.chapterOf[s.Position()] != nil {
			l.checkJumpThrough(jump, f.chapterOf[s.Position()], f.before[i])
		} else if f.chapterOf[s.Position()] != nil || !onlyCarries(s) {
			l.checkNumbersIn(s, f.before[i])
		}
	}
}

func (l *lowering) checkJumpThrough(jump *ir.Switch, in *chapter, now *contents) {
	name := ir.Format(jump.X)
	switch held := now[indexNumber(jump.X)]; {
	case held.kind == plainNumber:
		l.warnAt(jump.Pos, "%[1]s holds a plain number here, and not the place of a label; set it by %[1]s) = 3) or %[1]s) = m)", name)
	case held.kind == labelPlace && held.chapter != in:
		l.warnAt(jump.Pos, "%s holds the place of a label in chapter %d, which means nothing in this one; use across, or down and up",
			name, held.chapter.number)
	}
}

func (l *lowering) checkNumbersIn(s ir.Stmt, now *contents) {
	warned := false
	ir.WalkStmt(s, func(e ir.Expr) {
		i := indexNumber(e)
		if i >= 0 && now[i].kind == labelPlace && !warned {
			l.warnAt(s.Position(), "%s holds the place of a label here, and as a number that is not what the original translator made it",
				ir.Format(e))
			warned = true
		}
	})
}

// onlyCarries reports whether s does no more with an index than copy it, or test
// whether it equals another. Those work whatever stands for a place.
func onlyCarries(s ir.Stmt) bool {
	switch s := s.(type) {
	case *ir.Assign:
		value := s.Value
		if op, ok := value.(*ir.Op); ok && op.Kind == ir.Float {
			value = op.X
		}
		element, suffixed := s.Target.(*ir.Elem)
		return indexNumber(value) >= 0 && !(suffixed && element.Index == value)
	case *ir.If:
		equality := s.Rel == ir.Eq || s.Rel == ir.Ne
		return equality && indexNumber(s.X) >= 0 && indexNumber(s.Y) >= 0
	}
	return false
}

func (f *contentFlow) trace() {
	f.labels = map[string]int{}
	f.loops = map[string]int{}
	for i, s := range f.body {
		switch s := s.(type) {
		case *ir.Label:
			f.labels[s.Name] = i
		case *ir.Loop:
			f.loops[s.Name] = i
		}
	}
	f.before = make([]*contents, len(f.body))
	f.arrive(0, contents{})
	for len(f.work) > 0 {
		i := f.work[0]
		f.work = f.work[1:]
		s := f.body[i]
		after := f.after(s, *f.before[i])
		for _, label := range ir.Jumps(s) {
			f.arrive(f.labels[label], after)
		}
		if repeat, ok := s.(*ir.Repeat); ok {
			f.arrive(f.loops[repeat.Name]+1, after)
		}
		if ir.GoesOn(s) && i+1 < len(f.body) {
			f.arrive(i+1, after)
		}
	}
}

// arrive notes one way of reaching statement i, and puts it on the list if that brings anything new.
func (f *contentFlow) arrive(i int, now contents) {
	if was := f.before[i]; was != nil {
		for k := range now {
			now[k] = now[k].merge(was[k])
		}
		if now == *was {
			return
		}
	}
	f.before[i] = &now
	f.work = append(f.work, i)
}

// after returns the contents once s has been obeyed.
func (f *contentFlow) after(s ir.Stmt, now contents) contents {
	if mayAlterAnyIndex(s) {
		for i := range now {
			now[i] = content{kind: uncertain}
		}
	}
	for _, v := range ir.Stores(s) {
		if i := indexNumber(v); i >= 0 {
			now[i] = f.stored(s, now)
		}
	}
	return now
}

func mayAlterAnyIndex(s ir.Stmt) bool {
	switch s := s.(type) {
	case *ir.Code:
		return true
	case *ir.Do:
		return s.Call.Name == "restore"
	}
	return false
}

// stored returns what a statement puts in an index.
func (f *contentFlow) stored(s ir.Stmt, now contents) content {
	if c := f.chapterOf[s.Position()]; c != nil {
		return content{labelPlace, c}
	}
	if assign, ok := s.(*ir.Assign); ok {
		if from := indexNumber(assign.Value); from >= 0 {
			return now[from]
		}
		// A subsequence may keep its link in a variable, and fetch it back by int pt.
		if _, fromReal := assign.Value.(*ir.Call); fromReal {
			return content{kind: uncertain}
		}
	}
	return content{kind: plainNumber}
}

// merge returns the content where a path that has c meets one that has d.
func (c content) merge(d content) content {
	switch {
	case c == d || d.kind == unset:
		return c
	case c.kind == unset:
		return d
	}
	return content{kind: uncertain}
}
