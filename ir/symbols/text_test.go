package symbols_test

import (
	"fmt"
	"testing"

	"github.com/autocode/autocode"
)

// The text form carries the symbols, so a program's IR is debugged by the source's names.
func TestIRTextIsDebuggedAsItsSourceIs(t *testing.T) {
	for _, c := range []struct {
		name, source string
		values       map[string]string // at the label
		label        string
		line         int
	}{
		{"p.lz", "n = 2, x|2 = 7, y|n = 9,\n4 z = 1, STOP", map[string]string{"x|n": "[7]", "y|2": "[9]"}, "4", 2},
		{"p.mk1", "1 n1 = 99999999999\n2 H\n(j1)", map[string]string{"n1": "[9.9999999999e+10]"}, "2", 2},
		{
			"p.mer", "chapter 1\nb → 2\n2) b2 = 5\nπ = 2\n3) end\nclose\nchapter 0\nb → 1\nb1 = 4\nacross 2/1\nclose",
			map[string]string{"b": "[0 4 5]", "pi": "[2]"}, "3/1", 5,
		},
		{
			"p.uni", "UNICODE PROGRAM .\nDIMENSION Z(2,2) .\nSTART .\n2B = 6 .\nZ(2,1) = 5 .\nPI = 3 .\n2.5 STOP .\nEND OF TAPE .",
			map[string]string{"2B": "[6]", "Z(2,1)": "[5]", "PI": "[3]"}, "2.5", 7,
		},
	} {
		source := compile(t, c.name, c.source)
		for _, p := range []*autocode.Program{source, compile(t, "p.ir", source.IR())} {
			if places := p.Labelled(c.label); len(places) != 1 || places[0].Line != c.line {
				t.Errorf("%s: label %s is at %v, want line %d", c.name, c.label, places, c.line)
			}
			session := runTo(t, p, c.line)
			for name, want := range c.values {
				_, read, err := session.Variable(name)
				if err != nil {
					t.Errorf("%s: %v", c.name, err)
				} else if got := fmt.Sprint(read()); got != want {
					t.Errorf("%s: %s is %s, want %s", c.name, name, got, want)
				}
			}
		}
	}
}

func compile(t *testing.T, name, text string) *autocode.Program {
	t.Helper()
	p, err := autocode.Compile(t.Context(), autocode.Options{Machine: "1103a", Plain: true}, autocode.File{Name: name, Data: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func runTo(t *testing.T, p *autocode.Program, line int) *autocode.Session {
	t.Helper()
	session, err := p.Start(autocode.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	arrived := func(next autocode.Place) bool { return next.First && next.Line == line }
	result, err := session.Run(t.Context(), autocode.DefaultMaxSteps, arrived)
	if result != nil || err != nil {
		t.Fatalf("the program did not come to line %d: %v %v", line, result, err)
	}
	return session
}
