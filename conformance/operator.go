package conformance

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/backends/runner"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// operate adds a line to the case's script. It keeps the number that it has in
// the case's file, so that a mistake is reported there.
func (c *Case) operate(lineNumber int, line string) {
	for len(c.script) < lineNumber-1 {
		c.script = append(c.script, "")
	}
	c.script = append(c.script, line)
}

// operatorHeadings are those that stand for a line of script, with the action of each.
var operatorHeadings = map[string]string{"switch": "set", "start": "start"}

func (c *Case) hasOperator() bool { return c.script != nil }

// scriptFile returns nil if the case has no operator.
func (c *Case) scriptFile() *autocode.File {
	if !c.hasOperator() {
		return nil
	}
	return &autocode.File{Name: c.File, Data: []byte(strings.Join(c.script, "\n"))}
}

// actions reads the script for one machine.
func (c *Case) actions(machine string) ([]runner.Action, []*ir.Error) {
	model, err := autocode.Model(machine)
	if err != nil {
		return nil, []*ir.Error{{Pos: ir.Pos{Line: c.Line}, Message: err.Error()}}
	}
	console := runner.Console{Model: model, Suggest: source.DidYouMean}
	return console.ReadScript(c.File, strings.Join(c.script, "\n"))
}

// checkScript notes each mistake in a case's script, on the first of its machines that finds any.
func (p *parser) checkScript(c *Case) {
	if !c.hasOperator() {
		return
	}
	if c.machines == nil || slices.Contains(c.machines, autocode.Reference) {
		p.note(c.Line, errors.New("a case with switches, a start or a script must name its machines, and each needs a console"))
		return
	}
	for _, machine := range c.machines {
		_, mistakes := c.actions(machine)
		for _, mistake := range mistakes {
			p.note(mistake.Pos.Line, errors.New(mistake.Message))
		}
		if mistakes != nil {
			return
		}
	}
}

// unfinished is the failure of a case whose run ended before its script did.
func unfinished(action ir.Pos) error {
	return fmt.Errorf("the run ended before the action on line %d was due", action.Line)
}
