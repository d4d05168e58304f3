package mercury

import (
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/card"
)

//go:embed card.txt
var cardText string

// referenceCard lets a function be looked up with any b digit, as an order has it.
var referenceCard = sync.OnceValue(func() *machines.Card {
	c := card.OfMachine(cardText)
	for i := range c.Entries {
		e := &c.Entries[i]
		if e.Kind != "order" {
			continue
		}
		e.Form = strings.Replace(e.Form, " ", "b ", 1)
		for b := range sac + 1 {
			e.Synonyms = append(e.Synonyms, fmt.Sprint(e.Word, b))
		}
	}
	return c
})
