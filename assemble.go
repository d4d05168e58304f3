package autocode

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/frontends/source"
)

// maxAssembly, in bytes, has room for the disassembly of a full drum.
const maxAssembly = 8 << 20

// Assemble takes a program in a machine's own notation. The machine may be "" if the text
// has a .machine line. If the text is at fault, the error is a [Diagnostics].
func Assemble(f File, machine string) (*Program, error) {
	text, err := source.DecodeWithin(maxAssembly, f.Name, f.Data)
	if err != nil {
		return nil, err
	}
	if machine == "" {
		if machine = machineNamedIn(text.Text); machine == "" {
			return nil, fmt.Errorf("%s has no .machine line; name its machine, one of whirlwind, mercury and 1103a", f.Name)
		}
	}
	if _, err := Model(machine); err != nil {
		return nil, err
	}
	p := &Program{Machine: machine, name: f.Name, files: []*source.File{text}}
	p.target, _ = targetNamed(machine)
	if p.object, err = link.Assemble(p.target, f.Name, text.Text); err != nil {
		complaints := p.locate(diagnose(err, f.Name))
		for i, d := range complaints {
			complaints[i].Pos.Col = itemColumn(d.Line)
		}
		return nil, complaints
	}
	if p.object.ProgramWords == 0 {
		return nil, refuse(f.Name, "there is no order or number here to put on a tape")
	}
	p.tape = p.object.Tape
	return p, nil
}

func machineNamedIn(text string) string {
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, ";")
		if words := strings.Fields(line); len(words) == 2 && words[0] == ".machine" {
			return strings.ToLower(words[1])
		}
	}
	return ""
}

// itemColumn returns where a line's item starts, or else its first label.
func itemColumn(line string) int {
	line, _, _ = strings.Cut(line, ";")
	item := strings.TrimLeftFunc(line[strings.LastIndex(line, ":")+1:], unicode.IsSpace)
	if item == "" {
		item = strings.TrimLeftFunc(line, unicode.IsSpace)
	}
	return len([]rune(line[:len(line)-len(item)])) + 1
}
