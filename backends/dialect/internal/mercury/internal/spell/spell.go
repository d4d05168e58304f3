// Package spell has the forms of Mercury Autocode that both of its writers use.
package spell

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// Functions gives the name of each of the library's functions that takes and gives variables.
var Functions = map[string]string{
	"sqrt": "sqrt", "sin": "sin", "cos": "cos", "tan": "tan", "exp": "exp", "ln": "log", "entier": "int pt", "fraction": "fr pt",
	"sign.plus": "sign", "angle": "arctan", "radius": "radius",
}

// Function returns the name of any of the library's functions, or "" if the language has none.
func Function(routine string) string {
	switch routine {
	case "index":
		return Functions["entier"]
	case "parity":
		return routine
	}
	return Functions[routine]
}

var functionStart = lazy.Pattern(`^[fx]?(divide|mod|log|max|parity|poly)\(`)

// LooksLikeFunction reports whether a right-hand side that starts with a product would be taken for a function.
func LooksLikeFunction(text string) bool { return functionStart().MatchString(text) }

// Relation returns the sign for one. The keyboard had no < or ≤.
func Relation(t *core.Translation, rel ir.Rel) string {
	period := [...]string{ir.Eq: "=", ir.Ne: "≠", ir.Lt: "<", ir.Ge: "≥", ir.Gt: ">", ir.Le: "≤"}
	ascii := [...]string{ir.Eq: "=", ir.Ne: "#", ir.Lt: "<", ir.Ge: ">=", ir.Gt: ">", ir.Le: "<="}
	return t.Spell(period[rel], ascii[rel])
}

var pairSigns = map[string]string{"add": "+", "subtract": "-", "multiply": "*", "divide": "/"}

// IsDoubleLength reports whether the verb of an [ir.Command] is for such numbers.
func IsDoubleLength(verb string) bool { return strings.HasPrefix(verb, "double.") }

// Pairs writes a statement for complex or double-length numbers, given its verb and the
// halves of its result and operands.
func Pairs(t *core.Translation, verb string, halves []string) string {
	var pairs []string
	for two := range slices.Chunk(halves, 2) {
		pair := "(" + strings.Join(two, ", ") + ")"
		if IsDoubleLength(verb) {
			pair = "(" + pair + ")"
		}
		pairs = append(pairs, pair)
	}
	_, operation, _ := strings.Cut(verb, ".")
	switch {
	case verb == "double.divide" && pairs[1] == "((1, 0))":
		return pairs[0] + " = 1 / " + pairs[2]
	case pairSigns[operation] != "":
		return pairs[0] + " = " + pairs[1] + " " + pairSigns[operation] + " " + pairs[2]
	case Functions[operation] != "":
		return pairs[0] + t.Spell(" = φ ", " = F ") + Functions[operation] + " " + pairs[1]
	}
	return pairs[0] + " = " + pairs[1]
}

// Data writes a line of numbers, parted as the period's tapes were by two spaces.
func Data(numbers []ir.Expr) string {
	var words []string
	for _, e := range numbers {
		v, _ := core.Constant(e)
		words = append(words, core.Decimal(v))
	}
	return strings.Join(words, "  ")
}

// Layout is the format of an ir.Print that the statement print stands for.
const Layout = "print.mercury"
