package mercury

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
)

// matrixArguments names those of φ8 to φ28 as the manual does: x is any number, m and n of
// φ8 and φ9 are places to print, and the rest are addresses and sizes. Unless A is among
// them, its address stands on the left.
var matrixArguments = map[string]string{
	"8":  "a' u v m n",
	"9":  "a' u v n",
	"10": "a' u",
	"11": "b' c' u",
	"12": "b' c' u",
	"13": "b' x c' u",
	"14": "b' x c' u",
	"15": "b' u",
	"16": "b' u v",
	"17": "b' u",
	"18": "b' u",
	"19": "b' x u",
	"20": "b' x u",
	"21": "b' d' u",
	"22": "b' d' u",
	"23": "b' x d' u",
	"24": "b' x d' u",
	"25": "a' u",
	"26": "b' c' u v w",
	"27": "b' c' u v w",
	"28": "b' m n",
}

// The operations that differ from the rest.
const (
	printFixed    = "8"
	printFloating = "9"
	readMatrix    = "10"
	determinant   = "25" // its result is a variable, and not a matrix
)

// operation lowers a numbered φ. left is nil unless it follows an equals sign.
func (l *lowering) operation(c *call, left *factor) {
	l.auxiliary = true
	n := strings.TrimLeft(c.Name.Value, "0")
	if (n == "6" || n == "7") && left == nil {
		if l.shaped(c, 1, 2, "φ"+n+" (address) x0, n") {
			l.drumTransfer(c, n == "7")
		}
		return
	}
	arguments, ok := matrixArguments[n]
	if !ok {
		l.Errorf(c.Name.Pos, "the operations are φ6 and φ7, which stand alone, and φ8 to φ28")
		return
	}
	names := strings.Fields(arguments)
	form := "φ" + n + "(" + strings.Join(names, ", ") + ")"
	leftSuits := left == nil
	switch {
	case names[0] != "a'":
		form = "a' = " + form
		leftSuits = left != nil
	case n == determinant:
		form = "x = " + form
		leftSuits = left != nil && left.Index == ""
	}
	if !leftSuits {
		l.Errorf(c.Name.Pos, "the form is %s", form)
		return
	}
	if !l.shaped(c, len(names), 0, form) {
		return
	}
	s := l.emitCommand("φ" + n)
	if left != nil && n != determinant {
		s.Operands = append(s.Operands, trees.AsReal(l.factor(left)))
	}
	for i, name := range names {
		value := l.real(c.Args[i])
		s.Operands = append(s.Operands, value)
		printing := n == printFixed || n == printFloating
		places, fixed := value.(*ir.Const)
		isPlaces := printing && (name == "m" || name == "n")
		if isPlaces && fixed {
			l.integralPart(c.Args[i].Pos, ir.RealConst(places.Value+0.5)) // for its warning
		}
	}
	switch n {
	case determinant:
		s.Results = []ir.Expr{l.target(left)}
	case readMatrix:
		s.Operands = append(s.Operands, l.data.Read(l.out))
	}
}

// drumTransfer is φ6, from the drum, or φ7, to it.
func (l *lowering) drumTransfer(c *call, toDrum bool) {
	count := l.integer(c.More[1])
	address := l.real(c.Args[0])
	row := l.row(c.More[0], ir.TypeOf(count).Max)
	if toDrum {
		l.emitCommand("φ7", append([]ir.Expr{address, count}, row...)...)
		return
	}
	l.emitCommand("φ6", address, count).Results = row
	if slices.Contains(row, ir.Expr(l.vars["π"])) {
		l.altersPi = true
	}
}

// row returns the first of a row of main variables. The special variables are not an array,
// so of those it returns as many as may be moved.
func (l *lowering) row(first *expression, most int) (row []ir.Expr) {
	f := first.Terms[0].Factors[0]
	if !f.isVariable() || f.Suffix != nil {
		return []ir.Expr{l.first(first)}
	}
	names := specials(l.single(first).Letter + f.Primed)
	for _, name := range names[:max(min(len(names), most), 1)] {
		row = append(row, l.special(name))
	}
	return row
}
