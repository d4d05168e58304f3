package mercury

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// What the address of a machine order stands for, by its function.
type addressing int

const (
	literal addressing = iota
	jumping
	short
	long
)

func addressingOf(function int) addressing {
	switch {
	case slices.Contains([]int{8, 9, 18, 28, 29, 38, 48, 49, 59}, function):
		return jumping
	case function < 8, 20 <= function && function < 28, function == 60, function == 61, function == 63:
		return short
	case 40 <= function && function < 48, 50 <= function && function < 57, function == 64:
		return long
	}
	return literal
}

// order lowers a machine order. The back end checks the rest of what makes it one.
func (l *lowering) order(o *order) {
	digits, address := o.Function.Digits, strings.Join(o.Address, "")
	if len(digits) != 3 || strings.Contains(digits, ".") {
		l.Errorf(o.Function.Pos, "a label ends in a bracket, as in 7), and a machine order starts with three digits, as in 400 (x)")
		return
	}
	if digits == "592" && address == "0" && l.chapter.steps {
		l.endOfRates()
		return
	}
	l.out.Machine = "mercury"
	code, kind := &ir.Code{Pos: l.Pos, Order: digits}, addressingOf(o.Function.value()/10)
	l.Emit(code)
	if o.Operand == nil {
		code.Order += " " + address
		if function := o.Function.value() / 10; digits[2] == '0' || function < 8 || function == 18 {
			l.checkAddress(o, kind, address)
		}
		return
	}
	switch f := l.signed(o.Operand); {
	case kind == long && f.Index == "":
		l.alteredπ = l.alteredπ || f.Letter == "π" && digits[:2] == "41"
		code.Operand = l.real(o.Operand)
	case kind == short && f.Letter+f.Primed == "":
		code.Operand = l.integer(o.Operand)
	case kind != long && f.Number != "":
		code.Label = l.labelIn(o.Operand)
	default:
		wanted := map[addressing]string{long: "a variable or a constant", short: "an index or a whole number"}[kind]
		if wanted == "" {
			wanted = "a label; a plain number follows a comma"
		}
		l.Errorf(f.Pos, "in brackets, order %s takes %s", digits[:2], wanted)
	}
}

// A region is a part of the original's store that machine orders may rely on.
// Addresses are of registers; each long number takes two.
type region struct {
	name       string
	first, end int
	init       []ir.Expr
}

const firstIndex, firstMain, placeOfπ = 58, 16 * 64, 31*64 + 56

var regions = []region{
	{name: "working", first: 32, end: 40},
	{name: "page15", first: 15 * 64, end: firstMain},
	{name: "constants", first: placeOfπ + 2, end: 32 * 64, init: []ir.Expr{ir.RealConst(0), ir.RealConst(-1), ir.RealConst(-4e8)}},
}

// checkAddress sets aside the region that an order names, or warns that the
// original had something there which this compiler does not.
func (l *lowering) checkAddress(o *order, kind addressing, text string) {
	page, line, paged := strings.Cut(strings.TrimSuffix(text, "+"), ".")
	address, _ := strconv.Atoi(page)
	if n, _ := strconv.Atoi(line); paged {
		address = address*64 + n
	}
	for _, r := range regions {
		if kind >= short && r.first <= address && address < r.end {
			v := l.special(r.name)
			v.Len, v.Place, v.Init = (r.end-r.first)/2, fmt.Sprint(r.first), r.init
			return
		}
	}
	switch {
	case kind == literal:
	case kind == jumping:
		l.Warnf(o.Function.Pos, "orders are not where the original translator put them; jump to a label, as in %s (7)", o.Function.Digits)
	case address == placeOfπ:
		l.special("π")
	case firstIndex <= address && address < 64:
	case l.store == nil || address < firstMain || address >= firstMain+2*l.store.Len:
		l.Warnf(o.Function.Pos, "register %s does not hold what it did under the original translator; name a variable, as in 400 (x)", text)
	}
}

// fixPlaces puts the indices and main variables where machine orders expect them.
func (l *lowering) fixPlaces() {
	if l.out.Machine == "" {
		return
	}
	for i, name := range indices {
		l.index(string(name)).Place = fmt.Sprint(firstIndex+i/2, strings.Repeat("+", i%2))
	}
	l.special("π").Place = fmt.Sprint(placeOfπ)
	if l.store == nil {
		return
	}
	if l.store.Place = fmt.Sprint(firstMain); l.store.Len > periodVariables {
		l.Errorf(l.end, "a program with machine orders has room for %d main variables, not %d", periodVariables, l.store.Len)
	}
}
