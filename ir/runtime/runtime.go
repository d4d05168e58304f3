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

// Auxiliary returns Mercury Autocode's auxiliary variables. They fill a drum, so
// a linker may leave out the last of them to make room for the program.
func Auxiliary() *ir.Var { return Library.Var("auxiliary") }

type library struct{}

func (library) Routine(name string) *ir.Routine { return contents().routines[name] }
func (library) Var(name string) *ir.Var         { return contents().vars[name] }

type index struct {
	program  *ir.Program
	routines map[string]*ir.Routine
	vars     map[string]*ir.Var
}

// contents reads the files as one text, so that they can use each other's names.
var contents = sync.OnceValue(func() index {
	const header = "ir 1\n"
	text := header
	names, _ := fs.Glob(files, "*.ir")
	for _, name := range names {
		part, _ := files.ReadFile(name)
		text += strings.TrimPrefix(string(part), header)
	}
	p, err := ir.Parse("library", text, nil)
	if err != nil {
		panic(err) // the text is part of the binary
	}
	x := index{p, map[string]*ir.Routine{}, map[string]*ir.Var{}}
	for _, r := range p.Routines {
		x.routines[r.Name] = r
	}
	for _, v := range p.Vars {
		x.vars[v.Name] = v
	}
	return x
})
