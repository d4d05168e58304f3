package mark1

import (
	_ "embed"
	"strings"
	"sync"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/card"
)

//go:embed card.txt
var cardText string

// referenceCard lets a function be looked up with the stand-ins for ½ and £.
var referenceCard = sync.OnceValue(func() *machines.Card {
	c := card.OfMachine(cardText)
	for i := range c.Entries {
		e := &c.Entries[i]
		for standIn, meant := range standIns {
			if strings.ContainsRune(e.Word, meant) {
				e.Synonyms = append(e.Synonyms, strings.Replace(e.Word, string(meant), string(standIn), 1))
			}
		}
	}
	return c
})
