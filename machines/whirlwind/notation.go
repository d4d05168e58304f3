package whirlwind

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/operand"
)

// The operations, as digits 0 to 4 of an order.
const (
	opSI = iota // select in-out unit, or stop
	_           // unassigned
	opBI        // block transfer in
	opRD        // read
	opBO        // block transfer out
	opRC        // record
	opSD        // sum of digits (after 1954)
	opCF        // change fields (after 1954)
	opTS        // transfer to storage
	opTD        // transfer digits
	opTA        // transfer address
	opCK        // check
	opAB        // add BR
	opEX        // exchange
	opCP        // conditional program
	opSP        // subprogram
	opCA        // clear and add
	opCS        // clear and subtract
	opAD        // add
	opSU        // subtract
	opCM        // clear and add magnitude
	opSA        // special add
	opAO        // add one
	opDM        // difference of magnitudes
	opMR        // multiply and round
	opMH        // multiply and hold
	opDV        // divide
	opSL        // shift left
	opSR        // shift right
	opSF        // scale factor
	opCL        // cycle left
	opMD        // multiply digits
)

const (
	opShift   = 11     // places from the end of a word to its operation
	holdDigit = 0o1000 // in a shift or cycle: keep BR, rather than round or clear
	placeMask = 0o37   // and the number of places
)

// mnemonics is the order code. An operation that shifts has a second name for
// its form with holdDigit.
var mnemonics = [32]struct{ plain, hold string }{
	opSI: {plain: "si"}, opBI: {plain: "bi"}, opRD: {plain: "rd"}, opBO: {plain: "bo"},
	opRC: {plain: "rc"}, opSD: {plain: "sd"}, opCF: {plain: "cf"}, opTS: {plain: "ts"},
	opTD: {plain: "td"}, opTA: {plain: "ta"}, opCK: {plain: "ck"}, opAB: {plain: "ab"},
	opEX: {plain: "ex"}, opCP: {plain: "cp"}, opSP: {plain: "sp"}, opCA: {plain: "ca"},
	opCS: {plain: "cs"}, opAD: {plain: "ad"}, opSU: {plain: "su"}, opCM: {plain: "cm"},
	opSA: {plain: "sa"}, opAO: {plain: "ao"}, opDM: {plain: "dm"}, opMR: {plain: "mr"},
	opMH: {plain: "mh"}, opDV: {plain: "dv"}, opSF: {plain: "sf"}, opMD: {plain: "md"},
	opSL: {"slr", "slh"}, opSR: {"srr", "srh"}, opCL: {"clc", "clh"},
}

type symbols = func(name string) (int, bool)

// encode assembles an order, such as "ca x+1", or a number: "+10", "n3",
// "-label" or "1.46007".
func encode(item string, symbol symbols) ([]machines.Word, error) {
	item = strings.TrimSpace(item)
	name := item[:len(item)-len(strings.TrimLeft(item, "abcdefghijklmnopqrstuvwxyz"))]
	rest := item[len(name):]
	digit := rest != "" && '0' <= rest[0] && rest[0] <= '9'

	var w word
	var err error
	switch {
	case name == "p" && digit:
		w, err = encodeInteger("+"+rest, symbol)
	case name == "n" && digit:
		w, err = encodeInteger("-"+rest, symbol)
	case name == "" && digit:
		w, err = encodeOctal(item)
	case strings.HasPrefix(item, "+") || strings.HasPrefix(item, "-"):
		w, err = encodeInteger(item, symbol)
	case name != "" && (rest == "" || digit || rest[0] == ' ' || rest[0] == '\t'):
		w, err = encodeOrder(name, rest, symbol)
	default:
		err = fmt.Errorf("%q is neither an order, such as ca 040, nor a number, such as +10", item)
	}
	if err != nil {
		return nil, err
	}
	return []machines.Word{machines.Word(w)}, nil
}

// encodeInteger takes a sum with a leading sign, which is also that of a zero.
func encodeInteger(text string, symbol symbols) (word, error) {
	n, err := operand.Value(text, symbol)
	switch {
	case err != nil:
		return 0, err
	case n < -largest || n > largest:
		return 0, fmt.Errorf("%d does not fit a word, which holds from -%d to +%[2]d", n, largest)
	case n < 0 || n == 0 && text[0] == '-':
		return ^word(-n), nil
	}
	return word(n), nil
}

func encodeOctal(text string) (word, error) {
	if len(text) == len("1.46007") && text[1] == '.' {
		if n, err := strconv.ParseUint(text[:1]+text[2:], 8, 16); err == nil {
			return word(n), nil
		}
	}
	return 0, fmt.Errorf("%s is not a number: write a sign, as in +10, or a sign digit and five octal digits, as in 1.46007", text)
}

func encodeOrder(name, address string, symbol symbols) (word, error) {
	for op := range mnemonics {
		m := &mnemonics[op]
		if name != m.plain && name != m.hold {
			continue
		}
		w := word(op) << opShift
		if name == m.hold {
			w |= holdDigit
		}
		if address == "" && ignoresAddress(op) {
			return w, nil
		}
		x, err := operand.Value(address, symbol)
		switch {
		case err != nil:
			return 0, fmt.Errorf("%s: %w", name, err)
		case m.hold != "" && (x < 0 || x > placeMask):
			return 0, fmt.Errorf("%s %d: a shift is of 0 to %d places", name, x, placeMask)
		case x < 0 || x > addressMask:
			return 0, fmt.Errorf("%s: address %#o is outside the store, which runs from 0 to %#o", name, x, addressMask)
		}
		return w | word(x), nil
	}
	return 0, fmt.Errorf("there is no order %q", name)
}

func ignoresAddress(op int) bool { return op == opRD || op == opRC }

// symbolic writes a word as an order, or in octal if no order gives just that word.
func symbolic(w machines.Word, label func(int) string) string {
	op, x := int(word(w)>>opShift), int(w&addressMask)
	switch m := mnemonics[op]; {
	case m.plain == "" || m.hold != "" && x&^(holdDigit|placeMask) != 0:
		return formatWord(w)
	case m.hold != "" && x&holdDigit != 0:
		return m.hold + " " + strconv.Itoa(x&placeMask)
	case m.hold != "":
		return m.plain + " " + strconv.Itoa(x)
	case x == 0 && ignoresAddress(op):
		return m.plain
	case op == opSI || op == opCF || ignoresAddress(op):
		return m.plain + " " + formatAddress(x)
	default:
		return m.plain + " " + cmp.Or(label(x), formatAddress(x))
	}
}

func formatAddress(x int) string { return fmt.Sprintf("%#o", x) }

func formatWord(w machines.Word) string { return fmt.Sprintf("%d.%05o", w>>15&1, w&largest) }
