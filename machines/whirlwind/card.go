package whirlwind

import (
	_ "embed"
	"sync"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/card"
)

//go:embed card.txt
var cardText string

var referenceCard = sync.OnceValue(func() *machines.Card { return card.OfMachine(cardText) })
