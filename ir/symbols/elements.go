package symbols

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/autocode/autocode/ir"
)

// A form is a way to write an element: what stands before its subscripts, and what after.
type form struct{ before, after string }

// formOf returns the source's own way to write the elements of v.
func formOf(v *ir.Var) form {
	name := v.Name
	if written := v.Written(); written != nil {
		name = written[0]
	}
	before, after, _ := strings.Cut(cmp.Or(v.Symbol.Element, name+"#"), "#")
	return form{before, after}
}

func (f form) write(subscripts ...int) string {
	var texts []string
	for _, n := range subscripts {
		texts = append(texts, strconv.Itoa(n))
	}
	return f.before + strings.Join(texts, ",") + f.after
}

// stem returns the name, without any sign that parts it from the subscripts.
func (f form) stem() string {
	return strings.TrimRightFunc(f.before, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_'", r)
	})
}

// accepted returns the forms that a user may type: the source's own, brackets of either kind,
// and the subscripts straight after the name.
func (f form) accepted() []form {
	stem := f.stem()
	return []form{f, {stem + "(", ")"}, {stem + "[", "]"}, {stem, ""}}
}

// match returns the subscripts in a text, if it has this form. Letter case does not count.
func (f form) match(text string) (subscripts string, ok bool) {
	if len(text) < len(f.before) || !strings.EqualFold(text[:len(f.before)], f.before) {
		return "", false
	}
	return strings.CutSuffix(text[len(f.before):], f.after)
}

// findElement tries each variable that has elements, or is one. If none fits, the reference
// has no variable.
func (s *Scope) findElement(text string) (reference, error) {
	var complaint error
	for _, v := range s.visible {
		function := functionOf(v)
		if _, ok := (form{function + "(", ")"}).match(text); ok && function != "" {
			return reference{}, keptByArgument(function)
		}
		if v.Len == 0 && v.Symbol.Element == "" {
			continue
		}
		own := formOf(v)
		for _, f := range own.accepted() {
			list, ok := f.match(text)
			if !ok {
				continue
			}
			if list == "" && v.Len > 0 {
				return whole(v), nil
			}
			if v.Symbol.Retained && f.after != "" {
				return s.byArguments(v, list)
			}
			subscripts, err := s.subscripts(list)
			switch {
			case err == nil && v.Len > 0:
				return element(v, subscripts)
			case err == nil && slices.Contains(v.Written(), own.write(subscripts...)):
				return whole(v), nil
			case f.before != f.stem():
				// With no bracket or other sign, the text may just be a longer name.
				complaint = cmp.Or(complaint, err)
			}
		}
	}
	return reference{}, complaint
}

// byArguments returns the value that a function keeps for a list such as 0.5,X.
func (s *Scope) byArguments(function *ir.Var, list string) (reference, error) {
	name := formOf(function).stem()
	if s.Kept == nil {
		return reference{}, keptByArgument(name)
	}
	var args []float64
	for text := range strings.SplitSeq(list, ",") {
		x, err := s.argument(text)
		if err != nil {
			return reference{}, fmt.Errorf("an argument is a number or a variable, and %q is neither", text)
		}
		args = append(args, x)
	}
	offset, kept := s.Kept(function.Name, args, s.value)
	if !kept {
		return reference{}, rangeError{fmt.Errorf("%s now keeps no value for (%s); name it alone to see those that are kept", name, list)}
	}
	return reference{Var: function, offset: offset, count: 1}, nil
}

func (s *Scope) argument(text string) (float64, error) {
	if v := s.named(text); v != nil && v.Len == 0 {
		return s.value(v, 0), nil
	}
	return strconv.ParseFloat(text, 64)
}

// subscripts returns the present values of a list such as 3,i+1.
func (s *Scope) subscripts(list string) (values []int, err error) {
	for text := range strings.SplitSeq(list, ",") {
		n, err := s.subscript(text)
		if err != nil {
			return nil, fmt.Errorf("a subscript is a whole number, or a variable with perhaps one added, and %q is neither", text)
		}
		values = append(values, n)
	}
	return values, nil
}

func (s *Scope) subscript(text string) (int, error) {
	name, offset := text, "0"
	if sign := strings.LastIndexAny(text, "+-"); sign > 0 {
		name, offset = text[:sign], text[sign:]
	}
	v := s.named(name)
	if v == nil || v.Len > 0 {
		return strconv.Atoi(text)
	}
	n, err := strconv.Atoi(offset)
	return n + int(math.Round(s.value(v, 0))), err
}

// shape returns how many values each subscript of an array has in the source, and the first of them.
func shape(array *ir.Var) (sizes []int, first int) {
	if len(array.Sizes) > 0 {
		return array.Sizes, 1
	}
	return []int{array.Len}, array.First
}

// A rangeError says that a subscript is outside its array, or that an argument has no value yet.
type rangeError struct{ error }

// element returns the one that some subscripts select.
func element(array *ir.Var, subscripts []int) (reference, error) {
	r := reference{Var: array, count: 1}
	name := formOf(array).stem()
	if array.Symbol.Retained {
		return r, keptByArgument(name)
	}
	sizes, first := shape(array)
	if len(subscripts) != len(sizes) {
		return r, fmt.Errorf("%s takes %d subscripts, not %d", name, len(sizes), len(subscripts))
	}
	for i, n := range subscripts {
		last := first + sizes[i] - 1
		if n < first || n > last {
			return r, rangeError{fmt.Errorf("that subscript of %s runs from %d to %d, and this is %d", name, first, last, n)}
		}
		r.offset = r.offset*sizes[i] + n - first
	}
	return r, nil
}

// elementNames writes each element of an array as the source would.
func elementNames(array *ir.Var) []string {
	f := formOf(array)
	names := make([]string, array.Len)
	for i := range names {
		if array.Symbol.Retained {
			names[i] = keptName(f.stem(), i)
		} else {
			names[i] = f.write(subscriptsAt(array, i)...)
		}
	}
	return names
}

func keptName(function string, i int) string {
	return fmt.Sprintf("%s, value %d of those kept", function, i+1)
}

func keptByArgument(function string) error {
	return fmt.Errorf("%s is a function, whose arguments the program has no need to store; name it alone to see those that are kept, or write %[1]s%s1 for the first of them", function, keptMark)
}

// subscriptsAt returns those of the element at an offset. The last runs fastest.
func subscriptsAt(array *ir.Var, offset int) []int {
	sizes, first := shape(array)
	subscripts := make([]int, len(sizes))
	for i, size := range slices.Backward(sizes) {
		subscripts[i] = first + offset%size
		offset /= size
	}
	return subscripts
}
