package core

import (
	"maps"
	"slices"
	"strings"
)

// A notation says how a script spells its keys. Its first key decides.
type notation struct {
	decided, teletype bool
	inText            bool // the last level key on the teletype was TYPE
}

// Teletype reports whether the script is in the notation of RFC 216.
func (n *notation) Teletype() bool { return n.teletype }

// ForgetNotation lets the next key decide it afresh.
func (n *notation) ForgetNotation() { *n = notation{} }

// Spell writes a program to be read. On a teletype, text has no apostrophes, and so would be full of ties and SPACEs.
func (n *notation) Spell(keys []Key) string {
	if !n.teletype {
		return Script(keys)
	}
	visible := slices.DeleteFunc(slices.Clone(keys), func(k Key) bool { return k.IsUnquoted("SPACE") })
	return strings.ReplaceAll(Script(visible), string(tie), "")
}

// helpKey is on neither keyboard, and is never part of a list.
const helpKey = "HELP"

// IsQuit reports whether a line ends the script.
func IsQuit(line string) bool {
	word := strings.ToUpper(strings.TrimSpace(line))
	return word == "QUIT" || word == "EXIT"
}

// scanLines returns the keys of a script. A line that cannot be read is left out, with a problem.
func (c *Console) scanLines(script string, line int) (keys []Key) {
	for text := range strings.Lines(script) {
		if IsQuit(text) && !c.isText(text) {
			break
		}
		more, err := c.scanLine(text, line)
		if err != nil {
			c.problems = append(c.problems, err)
		}
		keys = append(keys, more...)
		line++
	}
	return keys
}

// isText reports whether a line that spells help or quit is only typing, as capitals are on a teletype.
func (n *notation) isText(line string) bool { return n.teletype && line != strings.ToLower(line) }

func (n *notation) scanLine(text string, line int) ([]Key, *Error) {
	bare := strings.TrimSpace(text)
	if strings.EqualFold(bare, helpKey) && !n.isText(text) {
		return []Key{{Kind: Operator, Name: helpKey, Pos: Pos{line, 1}}}, nil
	}
	hasKeys := bare != "" && bare[0] != '#'
	if hasKeys && !n.decided {
		n.decided = true
		n.teletype = bare[0] == ';'
	}
	if n.teletype {
		return n.scanTeletype(text, line)
	}
	return Scan(text, line)
}

// help lists the names of the keys.
func (c *Console) help() {
	advice := "Name keys with spaces between, as in: II LOAD A SIN DISPLAY RETURN"
	names := append([]string{"+", "-", "*", "/"}, Names()...)
	if c.teletype {
		advice = "A key is a semicolon, its name and a space, as in: ;2 ;LOAD A;SIN ;DISPLAY"
		names = slices.Sorted(maps.Keys(teletypeKeys))
	}
	dark := c.Dark
	c.Dark = false
	c.Show(advice)
	const namesToALine = 12
	for row := range slices.Chunk(names, namesToALine) {
		c.Show(strings.Join(row, " "))
	}
	c.Show("On a line of its own, help shows this and quit ends the sitting.\n")
	c.Dark = dark
}
