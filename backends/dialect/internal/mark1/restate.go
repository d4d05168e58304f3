package mark1

import (
	"maps"
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

const unreachableWarning = "this can never be obeyed, so it is left out"

// restate tidies a program that is already a tape.
func restate(t *core.Translation, p *ir.Program) (string, bool) {
	tape := copyOf(p.Routine(ir.Main).Body)
	if tape == nil || !canJoinData(tape) {
		return "", false
	}
	if stored := onePart(tape); stored != nil {
		dead := unreachable(stored)
		tape = slices.DeleteFunc(tape, func(s ir.Stmt) bool { return dead[s] })
		for s := range dead {
			t.Warn(s.Position(), unreachableWarning)
		}
		renumber(instructionsIn(tape))
	}
	return text(t, tape, remarksOn(t, tape), filledLines(p)), true
}

// copyOf returns a tape whose instructions may be altered, or nil if the statements are no tape.
func copyOf(body []ir.Stmt) (tape []ir.Stmt) {
	for _, s := range body {
		switch s := s.(type) {
		case *ir.TapeLine:
			in := *s
			if in.Target != nil {
				in.Target = new(*in.Target)
			}
			tape = append(tape, &in)
		case *ir.Numbers:
			tape = append(tape, s)
		default:
			return nil
		}
	}
	return tape
}

func instructionsIn(tape []ir.Stmt) (list []*ir.TapeLine) {
	for _, s := range tape {
		if in, ok := s.(*ir.TapeLine); ok {
			list = append(list, in)
		}
	}
	return list
}

// canJoinData reports whether any data that was given apart means the same at the end of the tape.
// It does not if it was to serve an earlier part, or if it would not be taken for data there.
func canJoinData(tape []ir.Stmt) bool {
	last, endsInData := tape[len(tape)-1].(*ir.Numbers)
	if !endsInData || !last.Apart {
		return true
	}
	if onePart(tape) != nil {
		return true
	}
	hasOwnNumbers := false
	for _, s := range tape {
		if line, ok := s.(*ir.Numbers); ok {
			hasOwnNumbers = hasOwnNumbers || !line.Apart
		}
	}
	instructions := instructionsIn(tape)
	final := instructions[len(instructions)-1]
	endsWithStart := final.Closes && final.Operation == "j"
	endsCleanly := endsWithStart && last.Unreadable == ""
	return endsCleanly && (hasOwnNumbers || !readsEarly(instructions))
}

// readsEarly reports whether a number may be read before the last bracket is reached.
func readsEarly(instructions []*ir.TapeLine) bool {
	open, mayRead := false, false
	for _, in := range instructions {
		if in.Opens && mayRead {
			return true
		}
		open = open || in.Opens
		startsOrReads := in.Operation == "j" || in.Operation == "I"
		mayRead = mayRead || open && startsOrReads
		open = open && !in.Closes
	}
	return false
}

// onePart returns the instructions of an ordinary tape, which has its stored lines, one starting jump,
// and then only data. On any other, what a label means depends on how far the tape has been read.
func onePart(tape []ir.Stmt) []*ir.TapeLine {
	instructions := instructionsIn(tape)
	start := instructions[len(instructions)-1]
	if !start.Opens || !alwaysJumps(start) {
		return nil
	}
	labels := map[int]bool{}
	for _, in := range instructions[:len(instructions)-1] {
		usedAgain := in.Labelled && labels[in.Label]
		if in.Opens || in.Operation == "T" || usedAgain {
			return nil
		}
		labels[in.Label] = labels[in.Label] || in.Labelled
	}
	return instructions
}

func isComputedJump(in *ir.TapeLine) bool { return in.Operation == "j" && in.Target.Kind == anIndex }

// unreachable returns the lines of an ordinary tape that can never be obeyed. An H can be passed.
func unreachable(instructions []*ir.TapeLine) map[ir.Stmt]bool {
	dead := map[ir.Stmt]bool{}
	places := map[int]int{}
	for i, in := range instructions {
		dead[in] = true
		if in.Labelled {
			places[in.Label] = i
		}
	}
	for ahead := []int{len(instructions) - 1}; len(ahead) > 0; ahead = ahead[1:] {
		in := instructions[ahead[0]]
		if !dead[in] {
			continue
		}
		delete(dead, in)
		if !alwaysJumps(in) {
			ahead = append(ahead, ahead[0]+1)
		}
		switch {
		case isComputedJump(in):
			ahead = slices.AppendSeq(ahead, maps.Values(places))
			clear(places)
		case in.Operation == "j":
			ahead = append(ahead, placesOf(places, in)...)
		}
	}
	return dead
}

// placesOf returns where a jump to a fixed label leads, if that is listed.
func placesOf(places map[int]int, jump *ir.TapeLine) []int {
	place, listed := places[int(jump.Target.Value)]
	if !listed {
		return nil
	}
	return []int{place}
}

// renumber makes the labels rise down the page, unless an index may hold one.
func renumber(instructions []*ir.TapeLine) {
	if slices.ContainsFunc(instructions, isComputedJump) {
		return
	}
	labelled := slices.DeleteFunc(slices.Clone(instructions), func(in *ir.TapeLine) bool { return !in.Labelled })
	if slices.IsSortedFunc(labelled, func(a, b *ir.TapeLine) int { return a.Label - b.Label }) {
		return
	}
	now := map[float64]float64{}
	for i, in := range labelled {
		now[float64(in.Label)] = float64(i + 1)
		in.Label = i + 1
	}
	for _, in := range instructions {
		if in.Operation == "j" {
			in.Target.Value = now[in.Target.Value]
		}
	}
}
