package core

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines"
)

// helpKey is on neither keyboard, and is never part of a list.
const helpKey = "HELP"

// askedForHelp takes apart a line that is "help" or "help KEY". With a key it must be in small letters,
// since after TYPE a line such as HELP ME is text.
func askedForHelp(line string) (word, topic string, ok bool) {
	words := strings.Fields(line)
	switch len(words) {
	case 1:
		return words[0], "", strings.EqualFold(words[0], helpKey)
	case 2:
		return words[0], words[1], words[0] == strings.ToLower(helpKey)
	}
	return "", "", false
}

// help lists the system's keys, or explains one, even while the display is off.
func (c *Console) help(topic string) {
	card, err := c.Card()
	if err != nil {
		c.Fault("%v", err)
	}
	lines := c.listKeys(card)
	if topic != "" {
		lines = c.explainKey(card, topic)
	}
	dark := c.Dark
	c.Dark = false
	c.Show(strings.Join(lines, "\n") + "\n")
	c.Dark = dark
}

func (c *Console) listKeys(card *machines.Card) []string {
	advice := "Name keys with spaces between, as in: II LOAD A SIN DISPLAY RETURN"
	var names []string
	for _, e := range card.Entries {
		names = append(names, e.Word)
	}
	if c.teletype {
		advice = "A key is a semicolon, its name and a space, as in: ;2 ;LOAD A;SIN ;DISPLAY"
		names = slices.Sorted(maps.Keys(teletypeKeys))
	}
	lines := []string{advice}
	const namesToALine = 12
	for row := range slices.Chunk(names, namesToALine) {
		lines = append(lines, strings.Join(row, " "))
	}
	return append(lines, "On a line of its own, help shows this, help SQ explains that key, and quit ends the sitting.")
}

func (c *Console) explainKey(card *machines.Card, name string) []string {
	name = cmp.Or(strings.TrimPrefix(name, ";"), name)
	if c.teletype {
		name = cmp.Or(teletypeKeys[strings.ToUpper(name)], name)
	}
	e := card.Find(name)
	if e == nil {
		c.Refuse("this system has no key %s; help alone lists those that it has", name)
	}
	lines := []string{e.Form, e.Meaning, "For example:"}
	for line := range strings.Lines(e.Example) {
		lines = append(lines, "  "+strings.TrimSpace(line))
	}
	return append(lines, "Source: "+e.Section)
}
