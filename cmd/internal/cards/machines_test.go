package cards

import (
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

func TestEveryMachineHasACard(t *testing.T) {
	for _, name := range autocode.Models().Names() {
		if _, err := OfMachine(name); err != nil {
			t.Error(err)
		}
	}
}

func TestOrdersAndKeysAreFoundByAnySpelling(t *testing.T) {
	for _, c := range []struct {
		of                  func(string) (*Card, error)
		subject, word, want string
	}{
		{OfMachine, "mercury", "427", "A = A + L"},
		{OfMachine, "1103a", "71", "Multiply"},
		{OfMachine, "whirlwind", "CA", "Clear and add"},
		{OfConsole, "STL", "stor", "Keep Y"},
	} {
		card, err := c.of(c.subject)
		if err != nil {
			t.Fatal(err)
		}
		e, err := card.Lookup(c.word)
		if err != nil || !strings.Contains(e.Meaning, c.want) {
			t.Errorf("%s %s: got %v, %v", c.subject, c.word, e, err)
		}
	}
}
