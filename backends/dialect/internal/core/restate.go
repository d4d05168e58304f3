package core

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// UnreachableWarning is for a statement of the source that is dropped.
const UnreachableWarning = "this can never be obeyed, so it is left out"

// restate returns the program as it stands, or nil if the target lacks a word for any of it.
func restate(p *ir.Program, to *Target, ascii bool) *Result {
	if to.Restate == nil {
		return nil
	}
	t := newTranslation(p, to, ascii)
	text, ok := to.Restate(t, p)
	if !ok || t.Errors != nil {
		return nil
	}
	return &Result{Text: text, Warnings: t.warnings(), Renamed: t.Renamed, Restated: true}
}

// DropDead returns a body of the high form without the programmer's jumps to the next line,
// and without the statements that can never be obeyed, of which it warns.
//
// Statements that share a Pos are one statement of the source, and stay or go together.
// Control is taken to arrive at the top, and at each statement for which isEntry, if given,
// is true. A body with machine orders is left alone, since those can jump anywhere.
func (t *Translation) DropDead(body []ir.Stmt, isEntry func(ir.Stmt) bool) []ir.Stmt {
	if slices.ContainsFunc(body, isOrder) {
		return body
	}
	kept := keptStatements(body, isEntry)
	var out []ir.Stmt
	for i, s := range body {
		switch {
		case kept[i]:
			out = append(out, s)
		case !isMarker(s) && s.Position().Line > 0:
			t.Warn(s.Position(), UnreachableWarning)
		}
	}
	return withoutIdleJumps(out, isEntry)
}

func isOrder(s ir.Stmt) bool {
	_, ok := s.(*ir.Code)
	return ok
}

// isMarker reports whether s only names a place.
func isMarker(s ir.Stmt) bool {
	switch s.(type) {
	case *ir.Label, *ir.Mark:
		return true
	}
	return false
}

// keptStatements says which can be reached, or belong with one that can. Whatever a kept
// statement leads to is kept too, so that no label is missed.
func keptStatements(body []ir.Stmt, isEntry func(ir.Stmt) bool) []bool {
	next := successors(body)
	starts := []int{0}
	together := map[ir.Pos][]int{}
	for i, s := range body {
		if isEntry != nil && isEntry(s) {
			starts = append(starts, i)
		}
		if s.Position().Line > 0 {
			together[s.Position()] = append(together[s.Position()], i)
		}
	}
	for _, group := range together {
		for k, i := range group {
			next[i] = append(next[i], group[(k+1)%len(group)])
		}
	}
	for _, pair := range headsAndFeet(body) {
		next[pair.head] = append(next[pair.head], pair.foot)
		next[pair.foot] = append(next[pair.foot], pair.head)
	}
	return reachable(next, starts...)
}

// withoutIdleJumps drops each jump that is a whole statement of the source, and leads only
// to where control would go anyway. Any label that it bore passes to the next statement.
func withoutIdleJumps(body []ir.Stmt, isEntry func(ir.Stmt) bool) (out []ir.Stmt) {
	parts := map[ir.Pos]int{}
	for _, s := range body {
		if !isMarker(s) {
			parts[s.Position()]++
		}
	}
	var ahead []string // the labels of the next statement that stays
	for _, s := range slices.Backward(body) {
		jump, isJump := s.(*ir.Goto)
		label, isLabel := s.(*ir.Label)
		idle := isJump && parts[jump.Pos] == 1 && slices.Contains(ahead, jump.Label)
		switch {
		case idle && (isEntry == nil || !isEntry(s)):
			continue
		case isLabel && !label.Chapter:
			ahead = append(ahead, label.Name)
		default:
			ahead = nil
		}
		out = append(out, s)
	}
	slices.Reverse(out)
	return out
}
