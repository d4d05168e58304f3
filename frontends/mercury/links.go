package mercury

import (
	"fmt"
	"maps"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A link, n) = 3), puts the place of a label in an index, and jump (n) goes there.

// computedJumps are a chapter's links, and its jumps through them.
type computedJumps struct {
	links []*ir.Command
	jumps []*ir.Transfer
	named map[int]*number // the labels that n) = 3) has named
	any   bool            // some other label may be meant, by n) = m) or by a machine order
}

func (l *lowering) link(k *link) {
	computed := &l.chapter.computed
	s := l.emitCommand("link")
	s.Results = []ir.Expr{l.index(k.Index)}
	computed.links = append(computed.links, s)
	if k.Label == nil {
		computed.any = true
		s.Operands = []ir.Expr{l.index(k.From)}
		return
	}
	computed.named[k.Label.value()] = k.Label
	s.Operands = []ir.Expr{ir.IntConst(k.Label.value())}
	s.Cases = []ir.Case{{Value: k.Label.value(), Label: l.label(l.chapter, k.Label)}}
}

func (l *lowering) computedJump(index string) {
	computed := &l.chapter.computed
	computed.jumps = append(computed.jumps, l.emitTransfer("jump", l.index(index)))
}

// finishComputedJumps tells each of a chapter's where it may go. Among machine orders
// n) = m) gives a true address, so it too must know every label.
func (l *lowering) finishComputedJumps(c *chapter) {
	all := c.cases(c.labels)
	cases := c.cases(c.computed.named)
	if c.computed.any || len(cases) == 0 {
		cases = all
	}
	for _, s := range c.computed.jumps {
		s.Cases = cases
	}
	for _, s := range c.computed.links {
		if s.Cases == nil && l.out.Machine != "" {
			s.Cases = all
		}
	}
}

// cases returns a switch's cases for some of the chapter's labels.
func (c *chapter) cases(labels map[int]*number) []ir.Case {
	var cases []ir.Case
	for _, n := range slices.Sorted(maps.Keys(labels)) {
		cases = append(cases, ir.Case{Value: n, Label: c.labelName(n)})
	}
	return cases
}

func (c *chapter) labelName(n int) string { return fmt.Sprint(c.prefix, n) }
