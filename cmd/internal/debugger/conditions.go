package debugger

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autocode/autocode"
)

// A condition is the comparison that follows the if of a breakpoint.
type condition struct {
	text        string
	left, right operand
	holds       func(x, y float64) bool
}

// An operand gives its present value.
type operand func() (float64, error)

var relations = map[string]func(x, y float64) bool{
	"=":  func(x, y float64) bool { return x == y },
	"!=": func(x, y float64) bool { return x != y },
	"<":  func(x, y float64) bool { return x < y },
	"<=": func(x, y float64) bool { return x <= y },
	">":  func(x, y float64) bool { return x > y },
	">=": func(x, y float64) bool { return x >= y },
}

var (
	plainRelations = strings.NewReplacer("==", "=", "≠", "!=", "<>", "!=", "≤", "<=", "≥", ">=")
	comparison     = regexp.MustCompile(`^([^<>=!]*[^<>=! ]) ?(!=|<=|>=|[<>=]) ?([^<>=! ][^<>=!]*)$`)
)

// readCondition takes names as they are seen from the statement at a place.
func (d *Debugger) readCondition(text string, at autocode.Place) (*condition, error) {
	parts := comparison.FindStringSubmatch(plainRelations.Replace(text))
	if parts == nil {
		return nil, errors.New("a condition is one comparison, such as n > 3, with = != < <= > or >=")
	}
	left, relation, right := d.sideOf(parts[1], at), parts[2], d.sideOf(parts[3], at)
	x, err := d.operand(left, right, at)
	if err != nil {
		return nil, err
	}
	y, err := d.operand(right, left, at)
	if err != nil {
		return nil, err
	}
	isDigits := left.kind == aControl || left.kind == aWord
	if isDigits && relation == "<" && right.text == "0" {
		return nil, fmt.Errorf("%s is compared as its digits, which have no sign, so it is never below 0", left.text)
	}
	return &condition{text: text, left: x, right: y, holds: relations[relation]}, nil
}

func (c *condition) isMet() (bool, error) {
	x, err := c.left()
	if err != nil {
		return false, err
	}
	y, err := c.right()
	return c.holds(x, y), err
}

// A side is one of the two that are compared.
type side struct {
	kind sideKind
	text string // without its mark
}

type sideKind int

const (
	aNumber sideKind = iota
	aVariable
	aControl
	aWord
)

func (d *Debugger) sideOf(text string, at autocode.Place) side {
	name, marked := strings.CutPrefix(strings.ToLower(text), controlMark)
	_, isControl := d.control(name)
	switch {
	case strings.HasPrefix(text, wordMark):
		return side{aWord, text}
	case marked, isControl && d.session.CheckVariable(at, text) != nil:
		return side{aControl, name}
	case !startsWithLetter(text), name == "on", name == "off":
		return side{aNumber, text}
	}
	return side{aVariable, text}
}

func startsWithLetter(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first)
}

// operand asks the debugger for its machine each time, since restart brings a new one.
func (d *Debugger) operand(s, other side, at autocode.Place) (operand, error) {
	switch s.kind {
	case aVariable:
		return func() (float64, error) { return d.valueOf(s.text) }, d.session.CheckVariable(at, s.text)
	case aControl:
		read := func() (float64, error) {
			w, err := d.reading(s.text)
			return float64(w), err
		}
		_, err := read()
		return read, err
	case aWord:
		address, err := d.address(s.text)
		return func() (float64, error) { return float64(d.Examine(address)), nil }, err
	}
	value, err := d.constant(s.text, other)
	return func() (float64, error) { return value, nil }, err
}

// constant reads a number as set would read it for the other side, so that "set x = 0.1"
// meets "if x = 0.1" although the machine holds no such number.
func (d *Debugger) constant(text string, other side) (float64, error) {
	switch other.kind {
	case aControl:
		w, err := d.digitsFor(other.text, text)
		return float64(w), err
	case aWord:
		words, err := d.model.Encode(text, d.session.Symbol)
		if err != nil {
			return 0, err
		}
		if len(words) != 1 {
			return 0, fmt.Errorf("%s is not one word", text)
		}
		return float64(words[0]), nil
	}
	value, ok := number(text)
	if !ok {
		return 0, fmt.Errorf("%q is not a decimal number, such as -2.5 or 1e-6", text)
	}
	return d.session.Nearest(value), nil
}

// digitsFor reads a value for a control. Lamps that cannot be set may still be compared.
func (d *Debugger) digitsFor(control, text string) (uint64, error) {
	setting, err := d.session.Setting(control, text)
	if w, isNumber := d.model.ParseNumber(text); err != nil && isNumber {
		return w, nil
	}
	return setting.Value, err
}
