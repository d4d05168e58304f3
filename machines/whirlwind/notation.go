package whirlwind

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/operand"
)

// symbols gives the value of a name.
type symbols = func(name string) (int, bool)

// encode assembles an order, such as "ca x+1", or a number: "+10", "n3",
// "-label" or "1.46007".
func encode(item string, symbol symbols) ([]machines.Word, error) {
	item = strings.TrimSpace(item)
	name := item[:len(item)-len(strings.TrimLeft(item, "abcdefghijklmnopqrstuvwxyz"))]
	rest := item[len(name):]
	digit := rest != "" && '0' <= rest[0] && rest[0] <= '9'
	nameStandsApart := rest == "" || rest[0] == ' ' || rest[0] == '\t'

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
	case name != "" && (digit || nameStandsApart):
		w, err = encodeOrder(name, rest, symbol)
	default:
		err = fmt.Errorf("%q is neither an order, such as ca 040, nor a number, such as +10", item)
	}
	if err != nil {
		return nil, err
	}
	return []machines.Word{machines.Word(w)}, nil
}

// reserved tells of a name such as p1 or n3, which alone on a line is a number.
func reserved(name string) string {
	sign, isSign := map[byte]string{'p': "+", 'n': "-"}[name[0]]
	digits := name[1:]
	if !isSign || digits == "" || strings.Trim(digits, "0123456789") != "" {
		return ""
	}
	return "the number " + sign + digits + ", and means that where it stands alone"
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
	m := mnemonics[op]
	shifts := m.hold != ""
	strayDigits := shifts && x&^(holdDigit|placeMask) != 0
	switch {
	case m.plain == "" || strayDigits:
		return formatWord(w)
	case shifts && x&holdDigit != 0:
		return m.hold + " " + strconv.Itoa(x&placeMask)
	case shifts:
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

func formatWord(w machines.Word) string {
	return fmt.Sprintf("%d.%05o", w>>fractionDigits&1, w&largest)
}
