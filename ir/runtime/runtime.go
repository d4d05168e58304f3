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
	"embed"
	"io/fs"
	"strings"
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
	if parse := declarations()["routine "+name]; parse != nil {
		return parse().Routines[0]
	}
	return nil
}

func (library) Var(name string) *ir.Var {
	if parse := declarations()["var "+name]; parse != nil {
		return parse().Vars[0]
	}
	return nil
}

// declarations cuts up the files, so that each routine and variable is parsed only if it
// is wanted. Parsing them all would take longer than the rest of a small compilation.
var declarations = sync.OnceValue(func() map[string]func() *ir.Program {
	all := map[string]func() *ir.Program{}
	names, _ := fs.Glob(files, "*.ir")
	for _, file := range names {
		data, _ := files.ReadFile(file)
		for _, part := range cutDeclarations(string(data)) {
			all[keyOf(part)] = sync.OnceValue(func() *ir.Program {
				p, err := ir.Parse(file, "ir 1\n"+part, Library)
				if err != nil {
					panic(err) // the text is part of the binary
				}
				return p
			})
		}
	}
	return all
})

// keyOf returns "var NAME" or "routine NAME" for a declaration. A primitive is a routine.
func keyOf(declaration string) string {
	kind, rest, _ := strings.Cut(declaration, " ")
	if kind == "primitive" {
		kind = "routine"
	}
	name := rest[:strings.IndexAny(rest, " ([")]
	return kind + " " + name
}

// cutDeclarations relies on each starting at the margin, and running to the next.
func cutDeclarations(text string) (parts []string) {
	start := -1 // of the present declaration, once there is one
	at := 0
	for line := range strings.Lines(text) {
		word, _, _ := strings.Cut(line, " ")
		if word == "var" || word == "routine" || word == "primitive" {
			if start >= 0 {
				parts = append(parts, text[start:at])
			}
			start = at
		}
		at += len(line)
	}
	return append(parts, text[start:])
}
