package ir

import "slices"

// A phrase is a statement of the high form that only some dialects have words for. The
// translator keeps it for those; for anything else, lower.WriteOut rewrites it first.
// Each kind describes itself, so all that this package knows of it stands in one file.
type phrase interface {
	Stmt

	// rebuilt returns a copy, with value applied to each expression that the statement
	// evaluates, and place to each variable or element that it stores in.
	rebuilt(value, place func(Expr) Expr) Stmt

	write(w *printer)
	verify(v *verifier)
}

// A jumpingPhrase is one that may jump to labels of its routine.
type jumpingPhrase interface {
	jumps() []string
}

// A leavingPhrase is one after which control never goes on to the next statement.
type leavingPhrase interface {
	leaves()
}

var phraseForms = slices.Concat(equationForms, tableForms, commandForms, instructionForms, tapeForms)

func unchanged(e Expr) Expr { return e }

// mapEvaluated is [MapExprs] for a phrase.
func mapEvaluated(s phrase, f func(Expr) Expr) Stmt {
	return s.rebuilt(f, func(place Expr) Expr { return MapOperands(place, f) })
}

// evaluatedBy returns the expressions of a phrase, with the subscripts of what it stores in.
func evaluatedBy(s phrase) (all []Expr) {
	mapEvaluated(s, func(e Expr) Expr {
		all = append(all, e)
		return e
	})
	return all
}

// partsOf returns what a phrase evaluates, and what it stores in.
func partsOf(s phrase) (values, places []Expr) {
	gather := func(into *[]Expr) func(Expr) Expr {
		return func(e Expr) Expr {
			*into = append(*into, e)
			return e
		}
	}
	s.rebuilt(gather(&values), gather(&places))
	return values, places
}
