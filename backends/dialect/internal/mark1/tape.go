package mark1

import (
	"maps"
	"slices"

	"github.com/autocode/autocode/ir"
)

const numbersToALine = 8

// tape gives the labels their numbers, and adds the starting jump and the data.
func (p *page) tape() []ir.Stmt {
	p.dropIdleJumps()
	p.dropUnusedLabels()
	numbers := p.numberLabels()
	if slices.Max(slices.Collect(maps.Values(numbers))) > highestLabel {
		p.saveLabels()
		numbers = p.numberLabels()
	}
	for constant, label := range p.labels {
		constant.Value = float64(numbers[label])
	}
	var stored []*ir.TapeLine
	label := 0
	for _, s := range p.lines {
		switch s := s.(type) {
		case *ir.Label:
			label = numbers[s.Name]
		case *ir.TapeLine:
			s.Labelled = label > 0
			s.Label = label
			stored = append(stored, s)
			label = 0
		}
	}
	p.checkRoom(stored)

	var tape []ir.Stmt
	for _, in := range stored {
		tape = append(tape, in)
	}
	tape = append(tape, &ir.TapeLine{Opens: true, Closes: true, Operation: "j", Target: new(number(float64(stored[0].Label)))})
	return slices.Concat(tape, dataLines(p.tables), dataLines(p.Carried))
}

func dataLines(values []ir.Expr) (lines []ir.Stmt) {
	for row := range slices.Chunk(values, numbersToALine) {
		line := &ir.Numbers{}
		for _, value := range row {
			line.Values = append(line.Values, value.(*ir.Const))
		}
		lines = append(lines, line)
	}
	return lines
}

// dropIdleJumps drops each plain jump that leads to the next line, or that follows another.
func (p *page) dropIdleJumps() {
	var kept []ir.Stmt
	for i, s := range p.lines {
		in, _ := s.(*ir.TapeLine)
		followsJump := len(kept) > 0 && alwaysJumps(kept[len(kept)-1])
		if alwaysJumps(s) && (followsJump || leadsWith(p.lines[i+1:], p.labels[in.Target])) {
			delete(p.labels, in.Target)
			continue
		}
		kept = append(kept, s)
	}
	p.lines = kept
}

func alwaysJumps(s ir.Stmt) bool {
	in, ok := s.(*ir.TapeLine)
	return ok && in.Operation == "j" && len(in.Operands) == 0
}

// leadsWith reports whether the first instruction among some lines has a label.
func leadsWith(lines []ir.Stmt, name string) bool {
	for _, s := range lines {
		label, ok := s.(*ir.Label)
		if !ok || label.Name == name {
			return ok
		}
	}
	return false
}

func (p *page) dropUnusedLabels() {
	used := map[string]bool{startLabel: true}
	for _, label := range p.labels {
		used[label] = true
	}
	p.lines = slices.DeleteFunc(p.lines, func(s ir.Stmt) bool {
		label, ok := s.(*ir.Label)
		return ok && !used[label.Name]
	})
}

// checkRoom refuses a program that the Mark I could not have held, at the line where room runs out.
func (p *page) checkRoom(stored []*ir.TapeLine) {
	byLabel := func(a, b *ir.TapeLine) int { return a.Label - b.Label }
	labels := slices.MaxFunc(stored, byLabel).Label
	variables := max(p.used, p.below+len(p.variables))
	switch {
	case len(stored) > storedLines:
		p.RefuseForLength(stored[storedLines].Pos, "%s has room for %d lines of one operation each; the translation has %d, and runs out of room here",
			p.Title, storedLines, len(stored))
	case labels > highestLabel:
		first := slices.IndexFunc(stored, func(in *ir.TapeLine) bool { return in.Label > highestLabel })
		p.RefuseForLength(stored[first].Pos, "%s has %d labels; the translation needs %d, and runs out of them here",
			p.Title, highestLabel, labels)
	case variables > highestVariable:
		p.Crowded = true
		p.Refuse(p.FirstMention(p.Variables()[0]), "%s has %d variables, and the translation needs %d", p.Title, highestVariable, variables)
	}
}
