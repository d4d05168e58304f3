package core

import (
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
	if word, topic, ok := askedForHelp(bare); ok && !n.isText(word) {
		return []Key{{Kind: Operator, Name: helpKey, Word: topic, Pos: Pos{line, 1}}}, nil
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
