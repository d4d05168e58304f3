package univac

import (
	_ "embed"
	"fmt"
	"sync"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/card"
)

//go:embed card.txt
var cardText string

// referenceCard lets an order be looked up by its octal code too.
var referenceCard = sync.OnceValue(func() *machines.Card {
	c := card.OfMachine(cardText)
	for i, e := range c.Entries {
		if code, isOrder := codes[e.Word]; isOrder {
			c.Entries[i].Synonyms = []string{fmt.Sprintf("%02o", code)}
		}
	}
	return c
})
