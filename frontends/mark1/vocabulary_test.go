package mark1

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/internal/fronttest"
	"github.com/autocode/autocode/frontends/source"
)

func TestVocabularyHasEveryWord(t *testing.T) {
	var functions []string
	for m := squareRoot; m <= angle; m++ {
		functions = append(functions, fmt.Sprint("F", m))
	}
	fronttest.Covers(t, vocabulary(),
		fronttest.GrammarWords[instruction](),
		slices.Collect(maps.Keys(operators)),
		slices.Collect(maps.Keys(relations)),
		slices.Collect(maps.Keys(functionLetters)),
		functions,
		[]string{commentMark})
}

func TestFunctionLettersAreUnderTheirNumbers(t *testing.T) {
	for letter, m := range functionLetters {
		got := vocabulary().Find(letter).Word
		if got != fmt.Sprint("F", m) {
			t.Errorf("%s is F%d, but the card has it under %s", letter, m, got)
		}
	}
}

func TestVocabularyIsDocumented(t *testing.T) {
	tables := []string{"Instruction", "Function", "Prefix"}
	fronttest.Documented(t, vocabulary(), "../../docs/mark1-autocode.md", tables)
}

func TestShorthandsMeanTheirSymbols(t *testing.T) {
	const program = "1 v1 = v1 × 2\n→ 1, v1 ≥ 2\n→ 1, v1 ≤ -2\n→ 1, v1 ≠ 0\n(j1)"
	want, _ := withoutData([]*source.File{file(program)}, false)
	for _, s := range shorthands {
		typed := strings.ReplaceAll(program, s.Symbol, s.Typed)
		got, said := withoutData([]*source.File{file(typed)}, false)
		isSame := got != nil && got.String() == want.String()
		if typed == program || !isSame {
			t.Errorf("%s does not stand for %s: %v", s.Typed, s.Symbol, said)
		}
	}
}
