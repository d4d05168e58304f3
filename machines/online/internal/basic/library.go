package basic

import (
	"cmp"
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// systLevel obeys the SYST level.
func systLevel(c *core.Console, k core.Key) {
	if k.Kind != core.Operator {
		c.Stray(k)
		return
	}
	c.Spend(len(c.Programs) + len(c.Library))
	switch k.Name {
	case "STORE":
		storeFile(c)
	case "LOAD":
		loadFile(c)
	case "DEL":
		deleteFile(c)
	case "DISPLAY": // the names of the files
		showAll(c, slices.Sorted(maps.Keys(c.Library)), "NO FILES")
	case "EVAL", "MAX": // the names of the console programs, or their texts too
		showPrograms(c, k.Does("MAX"))
	case "NEG": // delete a user level
		c.Programs = withLevel(c.Programs, userLevel(c), nil, "")
	case "SUB": // replace the first by a copy of the second
		to, from := userLevel(c), userLevel(c)
		c.Programs = withLevel(c.Programs, to, c.Programs, from)
	case "REFL": // interchange two
		a, b := userLevel(c), userLevel(c)
		c.Programs = withLevel(withLevel(c.Programs, a, c.Programs, b), b, c.Programs, a)
	case "SUM":
		c.Lost("the billing charges")
	case "UP", "DOWN":
		c.Lost("signing on and off")
	default:
		c.Stray(k)
	}
}

// userLevel takes USER and a level. The comma between two may be left out, and so may USER.
func userLevel(c *core.Console) string {
	c.Take(",")
	c.TakeKey("USER")
	if c.Peek().Level() == "" {
		c.Want("a user level, as in USER LI")
	}
	return c.UserLevel()
}

// withLevel returns programs in which one level's are replaced by those of a level in source.
func withLevel[P any](programs map[string]P, to string, source map[string]P, from string) map[string]P {
	result := map[string]P{}
	for name, p := range programs {
		if !strings.HasPrefix(name, to+" ") {
			result[name] = p
		}
	}
	for name, p := range source {
		key, onLevel := strings.CutPrefix(name, from+" ")
		if onLevel {
			result[to+" "+key] = p
		}
	}
	return result
}

func showPrograms(c *core.Console, withText bool) {
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(c.Programs)) {
		line := core.UserName(name)
		if withText {
			line += ": " + c.Spell(c.Programs[name])
		}
		lines = append(lines, line)
	}
	showAll(c, lines, "NO USER PROGRAMS")
}

func showAll(c *core.Console, lines []string, none string) {
	if len(lines) == 0 {
		c.Show(none)
	}
	for _, line := range lines {
		c.Spend(len(line))
		c.Show(line)
	}
}

// subfile takes the user level that may be named, and then a file's name as far as RETURN.
func subfile(c *core.Console) (level, name string) {
	if c.Peek().Does("USER") {
		level = userLevel(c)
	}
	c.SkipSpaces()
	for c.Peek().Kind >= core.Operand && !c.Peek().IsUnquoted("RETURN", "SPACE", "BACK") {
		name += strings.ToUpper(c.Next().Name)
		if !c.Peek().Joined {
			break
		}
	}
	if name == "" {
		c.Want("the name of a file, in apostrophes if it is also a key's")
	}
	return level, name
}

func storedFile(c *core.Console, name string) core.File {
	f, stored := c.Library[name]
	if !stored {
		c.Fault("there is no file %s in the library; SYST DISPLAY lists them", name)
	}
	return f
}

// storeFile keeps one user level, or else all the storage, programs and symbols.
func storeFile(c *core.Console) {
	level, name := subfile(c)
	scripts := core.Scripts(c.Programs)
	f := c.Library[name]
	if level != "" {
		f.Programs = withLevel(f.Programs, level, scripts, level)
	} else {
		storage, err := json.Marshal(c.System.Storage())
		if err != nil {
			c.Fault("%v", err)
		}
		c.Spend(len(storage))
		f = core.File{Programs: scripts, Symbols: c.Symbols, Storage: storage}
	}
	c.Library = core.With(c.Library, name, f)
}

// loadFile puts back one user level, or else whatever the file holds.
func loadFile(c *core.Console) {
	level, name := subfile(c)
	f := storedFile(c, name)
	programs, err := core.Programs(f.Programs)
	isWhole := level == "" && f.Storage != nil
	if isWhole {
		err = cmp.Or(err, core.CheckSymbols(f.Symbols), loadStorage(c, f.Storage))
	}
	switch {
	case err != nil:
		c.Fault("file %s is damaged: %v", name, err)
	case isWhole:
		c.Programs, c.Symbols = programs, f.Symbols
	case level != "":
		requireLevel(c, f, level, name)
		c.Programs = withLevel(c.Programs, level, programs, level)
	default:
		for program := range programs {
			level, _, _ := strings.Cut(program, " ")
			c.Programs = withLevel(c.Programs, level, programs, level)
		}
	}
}

func requireLevel(c *core.Console, f core.File, level, name string) {
	if len(withLevel(nil, level, f.Programs, level)) == 0 {
		c.Fault("file %s has no programs of %s", name, core.UserName(level))
	}
}

func loadStorage(c *core.Console, saved []byte) error {
	c.Spend(len(saved))
	storage := c.System.Storage()
	reflect.ValueOf(storage).Elem().SetZero() // or the decoder would add to the old maps
	return cmp.Or(json.Unmarshal(saved, storage), c.System.Check(c))
}

// deleteFile deletes a file, or only one of its user levels.
func deleteFile(c *core.Console) {
	level, name := subfile(c)
	f := storedFile(c, name)
	library := maps.Clone(c.Library)
	delete(library, name)
	if level != "" {
		requireLevel(c, f, level, name)
		f.Programs = withLevel(f.Programs, level, nil, "")
		library[name] = f
	}
	c.Library = library
}
