// Package runtime is the portable run-time library: elementary functions, number
// layouts and the like, written once in the IR's text form for every machine.
//
// A back end supplies the routines declared primitive, and may replace any other
// with its own assembly. docs/runtime.md lists them.
//
// The routines suit reals of 24 to 30 bits, with exponents within ±256. They hold no
// constant beyond 2^±62, which is Whirlwind's range, and where they can they keep
// integers within Mercury's ten bits. A machine with more digits, a wider range or
// fewer characters gives its own versions of some of them to [With].
package runtime

import (
	"bytes"
	"embed"
	"io/fs"
	"sync"

	"github.com/autocode/autocode/ir"
)

//go:embed *.ir
var files embed.FS

// Library holds the routines and their variables. It is safe for concurrent use.
var Library ir.Library = newLibrary(files, nil)

// Is reports whether the library has a routine of that name with the attribute.
// Asking about a routine that a verified program calls parses nothing new.
func Is(name string, a ir.Attribute) bool { return Library.Routine(name).Is(a) }

// Auxiliary returns Mercury Autocode's auxiliary variables. They fill a drum, so a linker
// may give them less room than they declare; their [ir.Drum] says how they then lie.
func Auxiliary() *ir.Var { return Library.Var("auxiliary") }

// With returns [Library] with the declarations of some more *.ir files. A routine there takes the
// place of its namesake, and must have the same parameters. A variable must have a new name.
func With(files fs.FS) ir.Library { return newLibrary(files, Library) }

// A library is the declarations of some files, in front of those of another library.
type library struct {
	declarations func() index
	behind       ir.Library // nil for the portable one
}

func newLibrary(files fs.FS, behind ir.Library) *library {
	return &library{
		declarations: sync.OnceValue(func() index { return readIndex(files) }),
		behind:       behind,
	}
}

func (l *library) Routine(name string) *ir.Routine {
	if d := l.declarations().routines[name]; d != nil {
		return d.parsed(l).Routines[0]
	}
	if l.behind == nil {
		return nil
	}
	return l.behind.Routine(name)
}

func (l *library) Var(name string) *ir.Var {
	if d := l.declarations().vars[name]; d != nil {
		return d.parsed(l).Vars[0]
	}
	if l.behind == nil {
		return nil
	}
	return l.behind.Var(name)
}

// A declaration is the text of one routine or variable.
type declaration struct {
	file string
	text []byte

	once    sync.Once
	program *ir.Program
}

// parsed returns a program that holds only this declaration.
func (d *declaration) parsed(within ir.Library) *ir.Program {
	d.once.Do(func() {
		p, err := ir.Parse(d.file, "ir 1\n"+string(d.text), within)
		if err != nil {
			panic(err) // the text is part of the binary
		}
		d.program = p
	})
	return d.program
}

// An index finds declarations by name. A primitive is a routine.
type index struct{ routines, vars map[string]*declaration }

// readIndex cuts up the files, so that each routine and variable is parsed only if it
// is wanted. Parsing them all would take longer than the rest of a small compilation.
func readIndex(files fs.FS) index {
	all := index{routines: map[string]*declaration{}, vars: map[string]*declaration{}}
	names, _ := fs.Glob(files, "*.ir")
	for _, name := range names {
		data, _ := fs.ReadFile(files, name)
		for _, text := range cutDeclarations(data) {
			all.add(&declaration{file: name, text: text})
		}
	}
	return all
}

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
