// Package runtime is the portable run-time library: elementary functions, number
// layouts and the like, written once in the IR's text form for every machine.
//
// A back end supplies the routines declared primitive, and may replace any other
// with its own assembly. docs/runtime.md lists them.
//
// The routines suit reals of 24 to 30 bits. They hold no constant beyond 2^±62,
// which is Whirlwind's range, and where they can they keep integers within
// Mercury's ten bits.
package runtime

import (
	"bytes"
	"embed"
	"sync"

	"github.com/autocode/autocode/ir"
)

//go:embed *.ir
var files embed.FS

// Library holds the routines and their variables. It is safe for concurrent use.
var Library ir.Library = library{}

// Is reports whether the library has a routine of that name with the attribute.
// Asking about a routine that a verified program calls parses nothing new.
func Is(name string, a ir.Attribute) bool { return Library.Routine(name).Is(a) }

// Auxiliary returns Mercury Autocode's auxiliary variables. They fill a drum, so a linker
// may give them less room than they declare; their [ir.Drum] says how they then lie.
func Auxiliary() *ir.Var { return Library.Var("auxiliary") }

type library struct{}

func (library) Routine(name string) *ir.Routine {
	if d := declarations().routines[name]; d != nil {
		return d.parsed().Routines[0]
	}
	return nil
}

func (library) Var(name string) *ir.Var {
	if d := declarations().vars[name]; d != nil {
		return d.parsed().Vars[0]
	}
	return nil
}

// A declaration is the text of one routine or variable.
type declaration struct {
	file string
	text []byte

	once    sync.Once
	program *ir.Program
}

// parsed returns a program that holds only this declaration.
func (d *declaration) parsed() *ir.Program {
	d.once.Do(func() {
		p, err := ir.Parse(d.file, "ir 1\n"+string(d.text), Library)
		if err != nil {
			panic(err) // the text is part of the binary
		}
		d.program = p
	})
	return d.program
}

// An index finds declarations by name. A primitive is a routine.
type index struct{ routines, vars map[string]*declaration }

// declarations cuts up the files, so that each routine and variable is parsed only if it
// is wanted. Parsing them all would take longer than the rest of a small compilation.
var declarations = sync.OnceValue(func() index {
	all := index{routines: map[string]*declaration{}, vars: map[string]*declaration{}}
	entries, _ := files.ReadDir(".")
	for _, entry := range entries {
		data, _ := files.ReadFile(entry.Name())
		for _, text := range cutDeclarations(data) {
			all.add(&declaration{file: entry.Name(), text: text})
		}
	}
	return all
})

func (all index) add(d *declaration) {
	kind, rest, _ := bytes.Cut(d.text, []byte(" "))
	name := string(rest[:bytes.IndexAny(rest, " ([")])
	if string(kind) == "var" {
		all.vars[name] = d
	} else {
		all.routines[name] = d
	}
}

// cutDeclarations relies on each starting at the margin, and running to the next.
func cutDeclarations(text []byte) (parts [][]byte) {
	start := -1 // of the present declaration, once there is one
	at := 0
	for line := range bytes.Lines(text) {
		word, _, _ := bytes.Cut(line, []byte(" "))
		switch string(word) {
		case "var", "routine", "primitive":
			if start >= 0 {
				parts = append(parts, text[start:at])
			}
			start = at
		}
		at += len(line)
	}
	return append(parts, text[start:])
}
