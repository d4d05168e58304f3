package mercury

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/internal/fronttest"
)

func TestVocabularyIsComplete(t *testing.T) {
	operations := []string{"φ6", "φ7"}
	for n := range matrixArguments {
		operations = append(operations, "φ"+n)
	}
	fronttest.Covers(t, vocabulary(), fronttest.GrammarWords[line](), words, functionNames, operations, strings.Split(signs, ""))
}

// The card of a matrix operation must name the arguments that the compiler takes.
func TestMatrixFormsInVocabulary(t *testing.T) {
	for n, arguments := range matrixArguments {
		want := "φ" + n + "(" + strings.ReplaceAll(arguments, " ", ", ") + ")"
		got := vocabulary().Find("φ" + n).Form
		if !strings.HasSuffix(got, want) {
			t.Errorf("the form is %s, want %s", got, want)
		}
	}
}

func TestVocabularyIsDocumented(t *testing.T) {
	fronttest.Documented(t, vocabulary(), "../../docs/mercury-autocode.md", []string{"Symbol", "Statement", "Form"})
}

func TestShorthandsAreAccepted(t *testing.T) {
	for _, s := range shorthands {
		typed := scanPieces("y = " + s.Typed + "sin(x)")
		meant := scanPieces("y = " + s.Symbol + "sin(x)")
		if len(typed) != len(meant) || typed[2].value != meant[2].value {
			t.Errorf("%s is not read as %s", s.Typed, s.Symbol)
		}
	}
}
