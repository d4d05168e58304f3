package online

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/card"
	"github.com/autocode/autocode/machines/online/internal/core"
)

//go:embed cards
var cardFiles embed.FS

// cardParts names the files that make each system's card.
func cardParts(system string) []string {
	if system == "stl" {
		return []string{system}
	}
	return []string{system, "basic"}
}

// Card returns the reference card of a system's keys. An entry's meaning has a line for each level on which it differs.
func Card(system string) (*machines.Card, error) {
	if !slices.Contains(Systems(), system) {
		return nil, noSuchSystem(system)
	}
	var text []byte
	for _, part := range cardParts(system) {
		more, err := cardFiles.ReadFile("cards/" + part + ".txt")
		if err != nil {
			return nil, err
		}
		text = append(text, more...)
	}
	c := card.Read(string(text))
	for i, e := range c.Entries {
		c.Entries[i].Synonyms = core.Synonyms(e.Word)
	}
	return c, nil
}

func noSuchSystem(system string) error {
	return fmt.Errorf("there is no system %q; choose from %s", system, strings.Join(Systems(), ", "))
}
