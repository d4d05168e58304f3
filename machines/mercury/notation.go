package mercury

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/lazy"
	"github.com/autocode/autocode/machines/internal/operand"
)

// symbols gives the value of a name.
type symbols = func(name string) (int, bool)

const (
	cellMarks   = "=>≠" // before n, to make a cell of n, 2n and n/2
	commentSign = ";"
)

// encode assembles an order, such as "420 32"; two cells, such as "=1 =2"; or a long number, such as "+1.5".
func encode(item string, symbol symbols) ([]machines.Word, error) {
	return (&encoder{symbol: symbol}).encode(item)
}

// wrapped tells of an address in an item that is beyond the reach of its order or cell.
func wrapped(item string, symbol symbols) string {
	e := encoder{symbol: symbol}
	if _, err := e.encode(item); err != nil {
		return ""
	}
	return e.wrapped
}

// An encoder assembles one item.
type encoder struct {
	symbol  symbols
	wrapped string // the warning of an address that did not fit
}

func (e *encoder) encode(item string) ([]machines.Word, error) {
	item = strings.TrimSpace(item)
	var w machines.Word
	var err error
	switch first, _ := utf8.DecodeRuneInString(item); {
	case first == '+' || first == '-':
		return encodeLong(item)
	case strings.ContainsRune(cellMarks, first):
		w, err = e.cells(item)
	default:
		w, err = e.order(item)
	}
	if err != nil {
		return nil, err
	}
	return []machines.Word{w}, nil
}

func (e *encoder) order(item string) (machines.Word, error) {
	rest := strings.TrimLeft(item, "0123456789")
	threeDigits := len(item)-len(rest) == 3
	setApart := rest == "" || strings.ContainsAny(rest[:1], " \t,")
	if !threeDigits || !setApart {
		return 0, fmt.Errorf("%q is not an order such as 420 32, cells such as =1 =2, or a number such as +1.5", item)
	}
	digits, _ := strconv.Atoi(item[:3])
	o := orderCode[digits/10]
	b := digits % 10
	switch {
	case o.time == 0:
		return 0, fmt.Errorf("there is no function %s", item[:2])
	case b > sac:
		return 0, fmt.Errorf("there is no B%d; the third digit of an order is 0 to 7", b)
	}

	text := strings.TrimPrefix(strings.TrimSpace(rest), ",")
	n, err := e.address(text, o.address)
	if o.address == short && n&quarter != 0 {
		o.bits |= twinBit
	}
	return join(cell(o.bits)<<3|cell(b), cell(n)&cellMask), err
}

// address returns an address in the units of its kind, and notes whether it wraps.
func (e *encoder) address(text string, kind addressKind) (int, error) {
	text = strings.TrimSpace(text)
	reach := quarter
	var n int
	var err error
	switch kind {
	case short:
		reach = 2 * quarter // with the order's twin
		n, err = shortAddress(text, e.symbol)
	case firstShort:
		n, err = shortAddress(text, e.symbol)
	case long:
		n, err = longAddress(text, e.symbol)
	default:
		n, err = mediumAddress(text, e.symbol)
	}
	// A small negative number is the usual way to write its complement.
	if n < -reach/2 || n >= reach {
		e.wrapped = fmt.Sprintf("%s is beyond reach here, and wraps round to %s", text, writeAddress(n&(reach-1), kind))
	}
	return n, err
}

// writeAddress is the inverse of address.
func writeAddress(n int, kind addressKind) string {
	switch kind {
	case short, firstShort:
		return strconv.Itoa(n/2) + strings.Repeat("+", n%2)
	case long:
		return strconv.Itoa(2 * n)
	}
	return strconv.Itoa(n)
}

func mediumAddress(text string, symbol symbols) (int, error) {
	if strings.HasSuffix(text, "+") {
		return 0, errors.New("only a short address can end with +, which names the right half")
	}
	return operand.Sum(text, symbol, decimal)
}

func shortAddress(text string, symbol symbols) (int, error) {
	text, right := strings.CutSuffix(text, "+")
	n, err := operand.Sum(text, symbol, decimal)
	if right {
		return 2*n + 1, err
	}
	return 2 * n, err
}

func longAddress(text string, symbol symbols) (int, error) {
	n, err := mediumAddress(text, symbol)
	if n%2 != 0 {
		return 0, fmt.Errorf("a long number needs an even address, and %s is %d", strings.TrimSpace(text), n)
	}
	return n / 2, err
}

// decimal reads a whole number, or page.line.
func decimal(text string) (int, error) {
	part := func(digits string) (int, error) {
		const bits = 24 // far more than any address has, and too few for a sum to overflow
		n, err := strconv.ParseUint(digits, 10, bits)
		switch {
		case errors.Is(err, strconv.ErrRange):
			return 0, fmt.Errorf("%s is too large", text)
		case err != nil:
			return 0, fmt.Errorf("%s is neither a decimal number nor page.line", text)
		}
		return int(n), nil
	}
	before, after, paged := strings.Cut(text, ".")
	n, err := part(before)
	if err != nil || !paged {
		return n, err
	}
	line, err := part(after)
	if err != nil {
		return 0, err
	}
	if line >= pageSize {
		return 0, fmt.Errorf("%s is not an address: a page has lines 0 to %d", text, pageSize-1)
	}
	return n*pageSize + line, nil
}

func (e *encoder) cells(item string) (machines.Word, error) {
	var cells [2]cell
	for i := 0; item != ""; i++ {
		if i == len(cells) {
			return 0, fmt.Errorf("a word has only two cells; put %s on the next line", item)
		}
		mark, size := utf8.DecodeRuneInString(item)
		text := item[size:]
		if end := strings.IndexAny(text, cellMarks); end >= 0 {
			text, item = text[:end], text[end:]
		} else {
			item = ""
		}
		kind := plain
		switch mark {
		case '>':
			kind = firstShort
		case '≠':
			kind = long
		}
		n, err := e.address(text, kind)
		if err != nil {
			return 0, err
		}
		cells[i] = cell(n) & cellMask
	}
	return join(cells[0], cells[1]), nil
}

var longConstant = lazy.Pattern(`^([+-](?:\d+\.?\d*|\.\d+))(?:\s*,\s*([+-]?\d{1,4}))?$`)

func encodeLong(item string) ([]machines.Word, error) {
	parts := longConstant().FindStringSubmatch(item)
	if parts == nil {
		return nil, fmt.Errorf("%q is not a long number such as +1.5 or -123.456,25", item)
	}
	text := parts[1]
	if parts[2] != "" {
		text += "e" + parts[2]
	}
	// Going by way of the nearest float64 would round twice.
	if exact, ok := new(big.Rat).SetString(text); ok {
		v, accuracy := new(big.Float).SetPrec(fractionBits).SetRat(exact).Float64()
		if words, ok := Long(v); ok && accuracy == big.Exact {
			return words[:], nil
		}
	}
	return nil, fmt.Errorf("%s is out of range: a long number is 0, or from 4.4,-78 to 5.7,76 in size", item)
}

// symbolic writes a word as an order, or as two cells if its function is unassigned.
func symbolic(w machines.Word, label func(int) string) string {
	left, n := split(w)
	f, b := fields(left)
	if f.number == unassigned {
		return fmt.Sprintf("=%d =%d", left, n)
	}
	address := int(n)
	var name, half string
	switch orderCode[f.number].address {
	case literal:
		address = signed(n)
	case long:
		address *= 2
		name = label(address)
	case short, firstShort:
		address = int(f.base+n) / 2
		name = label(address)
		if n%2 != 0 {
			half = "+"
		}
	case plain:
		if jumpsToAddress(f, b, address) {
			name = label(address)
		}
	}
	return fmt.Sprintf("%02d%d %s%s", f.number, b, cmp.Or(name, strconv.Itoa(address)), half)
}

// jumpsToAddress guesses whether an order's address is the place of another order.
// A small address in a jump through a B register is usually a mere offset from a link.
func jumpsToAddress(f *function, b cell, address int) bool {
	const largestOffset = 8
	modified := b != 0 && f.number != countingJump
	isOffset := modified && address <= largestOffset
	return slices.Contains(jumps, int(f.number)) && !isOffset
}

func formatWord(w machines.Word) string {
	left, right := split(w)
	return fmt.Sprintf("%4d %4d", left, right)
}
