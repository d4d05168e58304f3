package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
)

// readerData returns the data that a program has not been given already, by being compiled.
func readerData(files []autocode.File, o autocode.Options) *autocode.File {
	if autocode.IsTape(files[0]) || isAssembly(files[0]) {
		return o.Data
	}
	return nil
}

func isAssembly(f autocode.File) bool { return strings.EqualFold(filepath.Ext(f.Name), ".asm") }

// prepare loads object tapes, or assembles or compiles source.
func prepare(c *cli.Context, o autocode.Options, files []autocode.File) (*autocode.Program, error) {
	switch tape := slices.IndexFunc(files, autocode.IsTape); {
	case tape < 0 && c.IsSet("part"):
		return nil, usageError(c.Command, "--part chooses a part of an object tape, which %s is not", files[0].Name)
	case len(files) == 1 && isAssembly(files[0]):
		return autocode.Assemble(files[0], o.Machine)
	case tape < 0:
		o.UseReader = true
		return autocode.Compile(c.Context, o, files...)
	case slices.ContainsFunc(files, isSource) || len(o.Corrections)+len(o.Library) > 0:
		return nil, usageError(c.Command, "%s is an object tape, so it is the whole program; give data with --data", files[tape].Name)
	}
	return loadTapes(c, files)
}

func isSource(f autocode.File) bool { return !autocode.IsTape(f) }
