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
	literal addressing = iota // a number, used as it stands
	jumping                   // the place of an order
	short                     // a register of ten bits
	long                      // a number of forty
)

func addressingOf(function int) addressing {
	between := func(first, last int) bool { return first <= function && function <= last }
	switch {
	case slices.Contains([]int{8, 9, 18, 28, 29, 38, 48, 49, 59}, function):
		return jumping
	case between(0, 7), between(20, 27), between(60, 61), function == 63:
		return short
	case between(40, 47), between(50, 56), function == 64:
		return long
	}
	return literal
}

// The functions that matter here, beyond the kind of their address.
const (
	storeB        = 1
	storeShort    = 21
	storeLong     = 41
	readCharacter = 60
	readSector    = 68
	writeSector   = 69
	firstChannel  = 90 // from here to lastChannel, the B digit names a channel: 0 is the exponent of A
	sendToChannel = 91 // the only one of those that does not read
	lastChannel   = 97
)

// function returns the order's first two digits, and b its third.
func (o *order) function() int { return o.Function.value() / 10 }
func (o *order) b() int        { return o.Function.value() % 10 }

// stores reports whether the order alters its operand.
func (o *order) stores() bool {
	return slices.Contains([]int{storeB, storeShort, storeLong}, o.function())
}

func (o *order) readsTape() bool {
	f := o.function()
	usesChannel := firstChannel <= f && f <= lastChannel && o.b() != 0
	return f == readCharacter || usesChannel && f != sendToChannel
}

// packsIndices reports whether the order takes four indices together as one long number.
func (o *order) packsIndices() bool {
	address := o.register()
	return addressingOf(o.function()) == long && firstIndex <= address && address < endOfIndices
}

// register returns the one that a fixed address names, be that written as 970 or as 15.10.
func (o *order) register() int {
	text := strings.TrimSuffix(strings.Join(o.Address, ""), "+")
	first, second, paged := strings.Cut(text, ".")
	address, _ := strconv.Atoi(first)
	if !paged {
		return address
	}
	line, _ := strconv.Atoi(second)
	return address*pageLength + line
}

// hasOrder reports whether any of the program's machine orders passes a test.
func (t *tape) hasOrder(test func(*order) bool) bool {
	for _, c := range t.chapters {
		for _, s := range c.lines {
			if s.Order != nil && test(s.Order) {
				return true
			}
		}
	}
	return false
}

// modified reports whether a B register is added to the address. In some
// functions the B digit names the register that is worked on instead.
func (o *order) modified() bool {
	worksOnB := o.function() < 8 || o.function() == 18
	return o.b() != 0 && !worksOnB
}

// order lowers a machine order. The back end checks the rest of what makes it one.
func (l *lowering) order(o *order) {
	digits := o.Function.Digits
	address := strings.Join(o.Address, "")
	if len(digits) != 3 || strings.Contains(digits, ".") {
		l.Errorf(o.Function.Pos, "a label ends in a bracket, as in 7), and a machine order starts with three digits, as in 400 (x)")
		return
	}
	if digits == "592" && address == "0" && l.chapter.steps {
		l.emitTransfer("int.return")
		return
	}
	l.out.Machine = "mercury"
	kind := addressingOf(o.function())
	code := &ir.Code{Pos: l.Pos, Order: digits}
	l.Emit(code)
	if l.drumOrder == nil && (o.function() == readSector || o.function() == writeSector) {
		l.drumOrder = o
	}
	if o.Operand == nil {
		code.Order += " " + address
		switch {
		case !o.modified():
			l.checkAddress(o, kind, address)
		case kind == jumping && strings.Trim(address, "0") != "":
			l.Warnf(o.Function.Pos, "this counts registers from a place, "+
				"and statements have not the lengths that the original translator gave them; jump to the place itself")
		}
		return
	}
	switch f := l.signed(o.Operand); {
	case kind == long && f.Index == "":
		if f.Letter == "π" && o.function() == storeLong {
			l.altersPi = true
		}
		code.Operand = l.real(o.Operand)
	case kind == short && !f.isVariable():
		code.Operand = l.tenBits(o.Operand)
		if beyond := ir.Operation(code.Operand, ir.Wrap); beyond != nil && ir.IsConstant(beyond.X) {
			code.Operand = ir.IntConst(wrap(int(beyond.X.(*ir.Const).Value)))
		}
	case kind != long && f.Number != "":
		code.Label = l.labelIn(o.Operand)
		if kind == literal {
			l.chapter.computed.any = true // the place may find its way into an index
		}
	default:
		l.Errorf(f.Pos, "in brackets, order %s takes %s", digits[:2], kind.operand())
	}
}

// operand says, for a message, what such an order may have in brackets.
func (a addressing) operand() string {
	switch a {
	case long:
		return "a variable or a constant"
	case short:
		return "an index or a whole number"
	}
	return "a label; a plain number follows a comma"
}

// warnOfSharedDrum is for a program that reaches the drum both by its own orders and by φ.
func (l *lowering) warnOfSharedDrum() {
	if l.drumOrder != nil && l.auxiliary {
		l.Warnf(l.drumOrder.Function.Pos, "the auxiliary variables are not always in the sectors where the original translator kept them; "+
			"reach them by φ6 and φ7 alone")
	}
}

// A region is a part of the original's store that machine orders may rely on.
// Addresses are of registers; each long number takes two.
type region struct {
	name       string
	first, end int
	init       []ir.Expr
}

// The original's store, in registers.
const (
	pageLength   = 64
	firstIndex   = 58
	endOfIndices = 64
	firstMain    = 16 * pageLength
	placeOfPi    = 31*pageLength + 56
)

var regions = []region{
	{name: "working", first: 32, end: 40},
	{name: "page15", first: 15 * pageLength, end: firstMain},
	{name: "constants", first: placeOfPi + 2, end: 32 * pageLength, init: []ir.Expr{ir.RealConst(0), ir.RealConst(-1), ir.RealConst(-4e8)}},
}

// checkAddress sets aside the region that an order names, or warns that the
// original had something there which this compiler does not.
func (l *lowering) checkAddress(o *order, kind addressing, text string) {
	address := o.register()
	inStore := kind == short || kind == long
	for _, r := range regions {
		if inStore && r.first <= address && address < r.end {
			v := l.special(r.name)
			v.Len = (r.end - r.first) / 2
			v.Place = fmt.Sprint(r.first)
			v.Init = r.init
			return
		}
	}
	switch {
	case kind == literal:
	case kind == jumping:
		l.Warnf(o.Function.Pos, "orders are not where the original translator put them; jump to a label, as in %s (7)", o.Function.Digits)
	case address == placeOfPi:
		l.special("π")
	case firstIndex <= address && address < endOfIndices:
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
	l.special("π").Place = fmt.Sprint(placeOfPi)
	if l.store == nil {
		return
	}
	l.store.Place = fmt.Sprint(firstMain)
	if l.store.Len > periodVariables {
		l.Errorf(l.end, "a program with machine orders has room for %d main variables, not %d", periodVariables, l.store.Len)
	}
}
