package core

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// programLevels are the names under which the programs of USER L0 to USER LIX are kept: each is ten more.
var programLevels = append([]string{"X"}, userLevels...)

// UserLevel reads the level after USER, and returns its name in Programs. If there is none, it is the last that was named.
func (c *Console) UserLevel() string {
	i := slices.Index(levels, c.Peek().Level())
	if c.Peek().IsUnquoted("0") {
		i = 0
	}
	switch {
	case 0 <= i && i < len(programLevels):
		c.Next()
		c.userLevel = programLevels[i]
	case i > 0 || c.userLevel == "":
		c.Want("a level from L0 to IX")
	}
	return c.userLevel
}

// UserName spells a level of Programs, and the key that may follow it, as in 1971: "XI SQ" is "USER LI SQ".
func UserName(name string) string {
	level, key, _ := strings.Cut(name, " ")
	return strings.TrimSpace("USER L" + levels[slices.Index(programLevels, level)] + " " + key)
}

// variableKey takes a key that can hold a console program.
func (c *Console) variableKey() Key {
	if !c.Peek().Does(variable...) {
		c.Want("a variable key, such as + or SIN")
	}
	return c.Next()
}

// userKey runs the console program under a key of a user level; or, after STORE or DISPLAY, stores or shows it.
func (c *Console) userKey(level string, k Key) {
	stores, shows := k.Does("STORE"), k.Does("DISPLAY")
	if stores || shows || k.Kind == None {
		k = c.variableKey()
	}
	name := level + " " + k.Name
	keys, stored := c.Programs[name]
	switch {
	case !k.Does(variable...):
		c.Stray(k)
	case stores:
		c.storeList(name)
	case !stored && level == c.Level: // 1964's way to name it
		c.Fault("no console program is stored under %s", name)
	case !stored:
		answer := UserName(name) + " UNDEFINED"
		c.Show(answer)
		if !shows {
			c.Fault("%s: no console program is stored under that key", answer)
		}
	case shows:
		c.Show(c.Spell(keys))
	default:
		c.goHome() // USER is a level key, and so ends TYPE
		c.call(&program{name, keys}, 0)
	}
}

func (c *Console) storeList(name string) {
	if c.list == nil {
		c.Fault("there is no list to store; make one with LIST, its keys, and LIST again")
	}
	old := c.Programs
	c.Programs = With(old, name, slices.Clone(c.list))
	if err := c.System.Check(c); err != nil {
		c.Programs = old
		c.Fault("%v", err)
	}
}

// A File is what SYST STORE keeps under a name. It may hold only the programs of some user levels.
type File struct {
	Programs map[string]string
	Symbols  map[string]Figure `json:",omitempty"`
	Storage  json.RawMessage   `json:",omitempty"`
}

// Scripts writes out console programs, to be saved.
func Scripts(programs map[string][]Key) map[string]string {
	scripts := map[string]string{}
	for name, keys := range programs {
		scripts[name] = Script(keys)
	}
	return scripts
}

// Programs is the inverse of Scripts.
func Programs(scripts map[string]string) (map[string][]Key, error) {
	programs := map[string][]Key{}
	for name, script := range scripts {
		level, key, _ := strings.Cut(name, " ")
		wellNamed := slices.Contains(programLevels, level) && slices.Contains(variable, key)
		keys, bad := Scan(script, 0)
		if bad != nil || !wellNamed {
			return nil, fmt.Errorf("%q is not a console program under a level and a key", name)
		}
		programs[name] = keys
	}
	return programs, nil
}
