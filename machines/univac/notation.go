package univac

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/lazy"
	"github.com/autocode/autocode/machines/internal/operand"
)

// symbols gives the value of a name.
type symbols = func(name string) (int, bool)

var codes = func() map[string]uint {
	byName := map[string]uint{}
	for code, op := range operations {
		if op.name != "" {
			byName[op.name] = uint(code)
		}
	}
	return byName
}()

// floatingNumber matches a signed number with a point or a power of ten.
var floatingNumber = lazy.Pattern(`^[+-]((\d+\.\d*|\.\d+)([eE][+-]?\d+)?|\d+[eE][+-]?\d+)$`)

func formatAddress(a int) string { return fmt.Sprintf("%05o", a) }

func formatWord(w word) string {
	return fmt.Sprintf("%02o %05o %05o", opField(w), uField(w), vField(w))
}

// symbolic writes a word as an order, or in octal if its operation is illegal.
func symbolic(w word, label func(int) string) string {
	op := operations[opField(w)]
	if op.name == "" {
		return formatWord(w)
	}
	field := func(name string, value uint) string {
		isOperand := strings.Contains(op.references, name)
		isTarget := strings.Contains(jumps[opField(w)], name)
		switch {
		case isOperand && value == regA:
			return "A"
		case isOperand && value == regQ:
			return "Q"
		case isOperand || isTarget:
			return cmp.Or(label(int(value)), formatAddress(int(value)))
		}
		return formatAddress(int(value))
	}
	return op.name + " " + field("u", uField(w)) + " " + field("v", vField(w))
}

// encode assembles an order, such as "TP x A", or a number: "+10", "-1.5e3" or twelve octal digits.
func encode(item string, symbol symbols) ([]machines.Word, error) {
	w, err := encodeWord(strings.TrimSpace(item), withRegisters(symbol))
	if err != nil {
		return nil, err
	}
	return []machines.Word{w}, nil
}

// withRegisters adds A and Q to the names.
func withRegisters(symbol symbols) symbols {
	return func(name string) (int, bool) {
		switch {
		case name == "A":
			return regA, true
		case name == "Q":
			return regQ, true
		case symbol == nil:
			return 0, false
		}
		return symbol(name)
	}
}

// reserved tells of the registers' names.
func reserved(name string) string {
	if name == "A" || name == "Q" {
		return "a register, and as an operand always means that"
	}
	return ""
}

// wrapped tells of an order's negative operand. With the code 00 a word is a constant, for adding to orders.
func wrapped(item string, symbol symbols) string {
	parts := orderParts(item)
	code, err := operationCode(parts[0])
	if err != nil || code == 0 {
		return ""
	}
	for _, text := range parts[1:] {
		n, _ := encodeField(text, withRegisters(symbol))
		if n < 0 {
			return fmt.Sprintf("%s is negative, so it wraps round to %s and takes 1 from the field before it", text, formatAddress(n&fieldMask))
		}
	}
	return ""
}

func orderParts(item string) []string {
	return strings.FieldsFunc(item, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}

func encodeWord(item string, symbol symbols) (word, error) {
	signed := strings.HasPrefix(item, "+") || strings.HasPrefix(item, "-")
	switch {
	case item == "-0":
		return wordMask, nil
	case signed && floatingNumber().MatchString(item):
		return encodeFloat(item)
	case signed:
		return encodeInteger(item, symbol)
	case isDigits(item, wordBits/3):
		return octal(item)
	}
	return encodeOrder(item, symbol)
}

func encodeFloat(item string) (word, error) {
	v, err := strconv.ParseFloat(item, 64)
	digits, _, _ := strings.Cut(strings.ToLower(item), "e")
	vanished := v == 0 && strings.ContainsAny(digits, "123456789")
	if w, ok := Float(v); ok && err == nil && !vanished {
		return w, nil
	}
	return 0, fmt.Errorf("%s is outside the range of a floating word, 1.47e-39 to 1.70e38", item)
}

func encodeInteger(item string, symbol symbols) (word, error) {
	n, err := operand.Sum(item, symbol, func(digits string) (int, error) {
		base := 10
		if digits[0] == '0' {
			base = 8
		}
		n, err := strconv.ParseUint(digits, base, wordBits)
		if err != nil {
			return 0, fmt.Errorf("%s is not a number in base %d that fits in a word", digits, base)
		}
		return int(n), nil
	})
	if err == nil && max(n, -n) > largest {
		err = fmt.Errorf("%s does not fit in a word, which holds up to %d", item, largest)
	}
	return fromInteger(int64(n)), err
}

// encodeOrder adds the fields up, so that a negative one borrows from the next.
func encodeOrder(item string, symbol symbols) (word, error) {
	parts := orderParts(item)
	if len(parts) == 0 {
		return 0, errors.New("an order or number is missing")
	}
	code, err := operationCode(parts[0])
	if err != nil {
		return 0, err
	}
	var fields [2]int
	if len(parts)-1 > len(fields) {
		return 0, fmt.Errorf("%s has more than two operands; write each without spaces inside it", parts[0])
	}
	before, _, hasComma := strings.Cut(item, ",")
	betweenOperands := len(parts) == 3 && len(strings.Fields(before)) == 2 && strings.Count(item, ",") == 1
	if hasComma && !betweenOperands {
		return 0, errors.New("a comma may stand only between two operands")
	}
	for i, text := range parts[1:] {
		fields[i], err = encodeField(text, symbol)
		if err != nil {
			return 0, err
		}
	}
	return fromInteger(int64(code)<<(2*fieldBits) + int64(fields[0])<<fieldBits + int64(fields[1])), nil
}

func operationCode(text string) (word, error) {
	if code, ok := codes[strings.ToUpper(text)]; ok {
		return word(code), nil
	}
	if isDigits(text, 2) {
		return octal(text)
	}
	return 0, fmt.Errorf("%s is not an operation; a number needs a sign, or twelve octal digits", text)
}

func encodeField(text string, symbol symbols) (int, error) {
	if isDigits(text, fieldBits/3) {
		n, err := octal(text)
		return int(n), err
	}
	n, err := operand.Value(text, symbol)
	if err == nil && max(n, -n) > fieldMask {
		err = fmt.Errorf("%s does not fit in the 15 bits of an address", text)
	}
	return n, err
}

func isDigits(text string, n int) bool {
	return len(text) == n && strings.Trim(text, "0123456789") == ""
}

func octal(digits string) (word, error) {
	w, err := strconv.ParseUint(digits, 8, wordBits)
	if err != nil {
		return 0, fmt.Errorf("%s is not octal, as a number of %d digits must be here", digits, len(digits))
	}
	return w, nil
}
