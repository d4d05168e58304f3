package machines

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/autocode/autocode/machines/internal/operand"
)

// This is the assembler's second pass, which has every name's definition at hand.

// resolveDefinitions evaluates each waiting definition after those it uses.
func (a *assembler) resolveDefinitions() {
	const maxDepth = 1000 // so that a long chain of definitions cannot exhaust the stack
	waiting := make(map[string]deferred, len(a.definitions))
	for _, d := range a.definitions {
		waiting[d.name] = d
	}
	depth := 0
	var resolve func(name string) (int, bool)
	resolve = func(name string) (int, bool) {
		d, ok := waiting[name]
		if !ok || depth == maxDepth {
			return a.lookUp(name)
		}
		delete(waiting, name) // so that a circle of definitions ends
		depth++
		n, err := operand.Value(d.text, resolve)
		depth--
		if err != nil {
			a.number = d.number
			a.errorf("%s has no value: %v", name, err)
		}
		a.Symbols[name] = n
		return n, true
	}
	for _, d := range a.definitions {
		resolve(d.name)
	}
}

func (a *assembler) resolveItems() {
	lookUp := a.lookUp // bound once, to save an allocation for each item
	for _, d := range a.items {
		a.number = d.number
		line := &a.Lines[d.index]
		words, err := a.model.Encode(d.text, lookUp)
		switch {
		case err != nil:
			a.errorf("%v", err)
		case len(words) != len(line.Words):
			a.errorf("the size of this item depends on a name defined later; define it earlier")
		default:
			line.Words = words
			a.checkWrapped(d.text)
		}
	}
}

// resolveShared comes after resolveItems, which replaces whole words.
func (a *assembler) resolveShared() {
	for _, d := range a.shared {
		a.number = d.number
		words, err := a.model.Encode(d.text, a.lookUp)
		if err != nil {
			a.errorf("%v", err)
			continue
		}
		a.Lines[d.index].Words[0] |= words[0]
		a.checkWrapped(d.text)
	}
}

func (a *assembler) resolveStart() {
	a.Image.Start = a.model.Origin
	if a.start.number != 0 {
		a.number = a.start.number
		a.Image.Start, _ = a.argument("start", a.start.text, a.model.CoreSize-1)
	} else if i := slices.IndexFunc(a.Lines, func(l Line) bool { return l.Drum == inCore }); i >= 0 {
		a.Image.Start = a.Lines[i].Address
	}
}

// blocks gathers the words for core or for the drum, and reports overlaps.
func (a *assembler) blocks(onDrum bool) []Block {
	place := func(l *Line) int { return l.Address }
	describe := func(n int) string { return "address " + a.model.Address(n) }
	if onDrum {
		place = func(l *Line) int { return l.Drum }
		describe = func(n int) string { return fmt.Sprint("drum word ", n) }
	}
	lines := make([]*Line, 0, len(a.Lines))
	for i := range a.Lines {
		if l := &a.Lines[i]; onDrum == (l.Drum != inCore) {
			lines = append(lines, l)
		}
	}
	slices.SortStableFunc(lines, func(x, y *Line) int { return cmp.Compare(place(x), place(y)) })

	var blocks []Block
	var last *Line
	end := -1      // the place after the last line
	reported := -2 // the last word of the latest overlap; at first, not even next to place 0
	for _, l := range lines {
		if place(l) < end {
			if place(l) > reported+1 { // once for each stretch
				a.number = max(l.Number, last.Number)
				a.errorf("%s is already filled by line %d", describe(place(l)), min(l.Number, last.Number))
			}
			reported = place(l) + len(l.Words) - 1
			continue
		}
		if place(l) > end {
			blocks = append(blocks, Block{Address: place(l)})
		}
		b := &blocks[len(blocks)-1]
		b.Words = append(b.Words, l.Words...)
		last = l
		end = place(l) + len(l.Words)
	}
	return blocks
}
