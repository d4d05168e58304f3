package mark1

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/operand"
)

// A character is five bits of a line, or a row of tape.
const (
	characterBits = 5
	characterMask = 1<<characterBits - 1

	addressCharacters = addressBits / characterBits
	lineCharacters    = lineBits / characterBits
)

// alphabet has the characters for 0 to 31.
var alphabet = []rune(`/E@A:SIU½DRJNFCKTZLWHYPQOBG"MXV£`)

// standIns are for keyboards that have only ASCII.
var standIns = map[rune]rune{'#': '½', '$': '£'}

// magneticMnemonic begins the item for a magnetic word.
const magneticMnemonic = "MAG"

// symbols gives the value of a name.
type symbols = func(name string) (int, bool)

// backwards writes so many characters of a number, the lowest first.
func backwards(n uint64, characters int) string {
	text := make([]rune, characters)
	for i := range text {
		text[i] = alphabet[n>>(i*characterBits)&characterMask]
	}
	return string(text)
}

// readBackwards is the inverse of backwards. It counts 0 characters if the text has any that is not of the alphabet.
func readBackwards(text string) (n uint64, characters int) {
	for _, r := range text {
		if meant, ok := standIns[r]; ok {
			r = meant
		}
		value := slices.Index(alphabet, r)
		if value < 0 {
			return 0, 0
		}
		n |= uint64(value) << (characters * characterBits)
		characters++
	}
	return n, characters
}

func formatWord(w machines.Word) string { return backwards(w, lineCharacters) }

// formatAddress takes a third character for a line of the drum that needs it.
func formatAddress(address int) string {
	if address >= addresses {
		return backwards(uint64(address), addressCharacters+1)
	}
	return backwards(uint64(address), addressCharacters)
}

// numeral reads anything from an address to a long line.
func numeral(text string) (machines.Word, bool) {
	n, characters := readBackwards(text)
	return n, addressCharacters <= characters && characters <= 2*lineCharacters
}

// A function is written as the last two characters of an order that has B0.
const functionInPair = functionShift - addressBits

func functionName(f function) string { return backwards(uint64(f)<<functionInPair, 2) }

func readFunction(text string) (function, bool) {
	n, characters := readBackwards(text)
	return function(n >> functionInPair), characters == 2 && n%(1<<functionInPair) == 0
}

func readLine(text string) (line, bool) {
	n, characters := readBackwards(text)
	return line(n), characters == lineCharacters
}

// firstField splits an item at its first space.
func firstField(item string) (field, rest string) {
	end := strings.IndexFunc(item, unicode.IsSpace)
	if end < 0 {
		return item, ""
	}
	return item[:end], strings.TrimSpace(item[end:])
}

// mnemonic returns the function that begins an item, or all of a line in four characters.
func mnemonic(item string) (text, word string) {
	if whole, ok := readLine(item); ok {
		f := whole >> functionShift
		if beats[f] == 0 {
			return item, ""
		}
		return item, functionName(f)
	}
	field, _ := firstField(item)
	if f, ok := readFunction(field); ok {
		return field, functionName(f)
	}
	if field == magneticMnemonic {
		return field, field
	}
	return "", ""
}

func reserved(name string) string {
	if f, ok := readFunction(name); ok && beats[f] != 0 {
		return "a function"
	}
	if name == magneticMnemonic {
		return "the mark of a magnetic word"
	}
	return ""
}

func encode(item string, symbol symbols) ([]machines.Word, error) {
	w, err := (&encoder{symbol: symbol}).item(item)
	if err != nil {
		return nil, err
	}
	return []machines.Word{machines.Word(w)}, nil
}

// wrapped tells of an address that is beyond ten bits.
func wrapped(item string, symbol symbols) string {
	e := encoder{symbol: symbol}
	if _, err := e.item(item); err != nil {
		return ""
	}
	return e.wrapped
}

// An encoder assembles one item.
type encoder struct {
	symbol  symbols
	wrapped string // the warning of an address that did not fit
}

func (e *encoder) item(item string) (line, error) {
	item = strings.TrimSpace(item)
	if whole, ok := readLine(item); ok {
		return whole, nil
	}
	field, rest := firstField(item)
	if f, ok := readFunction(field); ok {
		return e.order(f, rest)
	}
	if field == magneticMnemonic {
		return e.magnetic(rest)
	}
	if isSum(item) {
		n, err := e.within(item, "a short line", -1<<(lineBits-1), lineMask)
		return line(n) & lineMask, err
	}
	return 0, fmt.Errorf("%q is not a line such as VETA, an order such as TA x,7, a number such as +5, or a magnetic word such as MAG 20,2,0", item)
}

// isSum reports whether an item is meant for a number. A lone name in capitals is more likely a mistyped line.
func isSum(item string) bool {
	name, rest := operand.Name(item)
	if name != "" && rest == "" {
		return name != strings.ToUpper(name)
	}
	return strings.IndexAny(strings.TrimSpace(rest), "+-") == 0 || strings.IndexAny(item, "0123456789") == 0
}

func (e *encoder) order(f function, operands string) (line, error) {
	switch {
	case beats[f] == 0:
		return 0, fmt.Errorf("there is no function %s", functionName(f))
	case operands == "" && usesAddress(f):
		return 0, fmt.Errorf("%s needs an address", functionName(f))
	case operands == "":
		return order(f, 0), nil
	}
	addressText, bText, hasB := strings.Cut(operands, ",")
	address, err := e.value(addressText)
	if err != nil {
		return 0, err
	}
	// A small negative number is the usual way to write its complement.
	if address < -storeSize || address >= addresses {
		e.wrapped = fmt.Sprintf("%s is beyond reach, and wraps round to %d", strings.TrimSpace(addressText), address&addressMask)
	}
	if !hasB {
		return order(f, address), nil
	}
	b, err := e.within(bText, "the number of a B line", 0, bLines-1)
	return order(f, address) | line(b)<<bShift, err
}

func (e *encoder) magnetic(operands string) (line, error) {
	fields := []struct {
		name  string
		count int
	}{{"a track", tracks}, {"an operation", operations}, {"a tube", tubes}}
	texts := strings.Split(operands, ",")
	if len(texts) != len(fields) {
		return 0, errors.New("a magnetic word has a track, an operation and a tube, as in MAG 20,2,0")
	}
	var values [3]int
	for i, field := range fields {
		n, err := e.within(texts[i], field.name, 0, field.count-1)
		if err != nil {
			return 0, err
		}
		values[i] = n
	}
	return magneticWord(values[0], values[1], values[2]), nil
}

// within evaluates a sum that must lie in a range.
func (e *encoder) within(text, what string, least, most int) (int, error) {
	n, err := e.value(text)
	if err == nil && (n < least || n > most) {
		return 0, fmt.Errorf("%s is from %d to %d, and cannot be %d", what, least, most, n)
	}
	return n, err
}

// value evaluates a sum of names and decimal numbers.
func (e *encoder) value(text string) (int, error) {
	n, err := operand.Sum(text, e.symbol, decimal)
	if err == nil {
		return n, nil
	}
	name := strings.Trim(text, "+- \t0123456789")
	if _, hidden := readLine(name + ":"); hidden {
		return 0, fmt.Errorf("%w; with nothing after it, %s: is four characters of a line and not a label", err, name)
	}
	return 0, err
}

func decimal(text string) (int, error) {
	n, err := strconv.ParseInt(text, 10, 32)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%s is too large", text)
	case err != nil:
		return 0, fmt.Errorf("%s is not a decimal number", text)
	}
	return int(n), nil
}

// symbolic writes a line in its four characters, unless it is an order whose address has a name.
func symbolic(w machines.Word, label func(int) string) string {
	f := function(w >> functionShift % functions)
	if !usesAddress(f) || w&spareBit != 0 {
		return formatWord(w)
	}
	name := label(int(w & addressMask))
	b := w >> bShift % bLines
	switch {
	case name == "":
		return formatWord(w)
	case b == 0:
		return functionName(f) + " " + name
	}
	return fmt.Sprintf("%s %s,%d", functionName(f), name, b)
}
