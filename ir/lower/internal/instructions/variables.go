package instructions

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A name identifies a variable.
type name struct {
	letter    string
	subscript int // or one of these two
}

const (
	unsubscripted = -1
	indexed       = -2 // by a letter, so not known until the program runs
)

func plain(letter string) name { return name{letter, unsubscripted} }

// nameOf takes a scalar or an element.
func nameOf(e ir.Expr) name {
	letter := strings.TrimSuffix(ir.VariableOf(e).Name, "_")
	element, ok := e.(*ir.Elem)
	if !ok {
		return plain(letter)
	}
	if number, fixed := element.Index.(*ir.Const); fixed {
		return name{letter, int(number.Value)}
	}
	return name{letter, indexed}
}

var raised = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// String returns n as PRINT types it, as far as that is known.
func (n name) String() string {
	if n.subscript == unsubscripted {
		return n.letter
	}
	text := n.letter + "|"
	if n.subscript != indexed {
		text += raised.Replace(strconv.Itoa(n.subscript))
	}
	return text
}

// identifier returns n's name in the IR.
func (n name) identifier() string {
	switch n.subscript {
	case unsubscripted:
		return n.letter
	case indexed:
		return n.letter + "_"
	}
	return fmt.Sprintf("%s_%d", n.letter, n.subscript)
}

// symbol tells the debugger and the translator how n is written.
func (n name) symbol() ir.Symbol {
	switch n.subscript {
	case unsubscripted:
		return ir.Symbol{}
	case indexed:
		return ir.Symbol{Names: []string{n.letter}, Element: n.letter + "|#"}
	}
	return ir.Symbol{Names: []string{fmt.Sprintf("%s|%d", n.letter, n.subscript)}, Element: n.letter + "|#"}
}

// A family is all the subscripted variables of one letter. It needs an array
// only if it is indexed; otherwise each member is a variable by itself.
type family struct {
	declared *ir.Var
	indexed  bool
	members  map[int]bool // those named by number
	first    *statement   // to touch any member
}

// findFamilies notes the elements that s names.
func (p *program) findFamilies(s *statement) {
	if s.Order == ir.OrderAssign {
		return
	}
	ir.RewriteStmt(s.Instruction, func(e ir.Expr) ir.Expr {
		element, ok := e.(*ir.Elem)
		if !ok {
			return e
		}
		n := nameOf(element)
		if p.families[n.letter] == nil {
			p.families[n.letter] = &family{declared: element.Array, members: map[int]bool{}, first: s}
		}
		f := p.families[n.letter]
		if n.subscript == indexed {
			f.indexed = true
		} else if s.Order != ir.OrderTable {
			f.members[n.subscript] = true
		}
		return e
	})
}

func (l *lowering) real(x float64) ir.Expr { return &ir.Const{Pos: l.Pos, Value: x} }

// expression returns e with the variables of the program that is being made.
func (l *lowering) expression(e ir.Expr) ir.Expr {
	if ir.VariableOf(e) == nil {
		return ir.MapOperands(e, l.expression)
	}
	n := nameOf(e)
	if n.subscript != indexed {
		return l.fixed(n)
	}
	return &ir.Elem{Array: l.array(n.letter), Index: l.expression(e.(*ir.Elem).Index)}
}

// fixed returns a variable that is not indexed by a letter.
func (l *lowering) fixed(n name) ir.Expr {
	if n.subscript != unsubscripted && l.families[n.letter].indexed {
		return &ir.Elem{Array: l.array(n.letter), Index: &ir.Const{Pos: l.Pos, Value: float64(n.subscript), Int: true}}
	}
	return l.named(n)
}

func (l *lowering) array(letter string) *ir.Var {
	v := l.named(name{letter, indexed})
	v.Len = l.families[letter].declared.Len
	v.Sparse = l.families[letter].declared.Sparse
	return v
}
