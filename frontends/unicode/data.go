package unicode

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

var (
	dataName = syntax.Pattern(`^(\w+) *=`)
	dataWord = syntax.Pattern(`^[^\s,]+`)
	// A value may have its power of ten as the programs print it, or as E.
	dataValue = syntax.Pattern(`^([+-]?(?:\d+\.?\d*|\.\d+))(?:E([+-]?\d+)|\(([+-]?\d+)\))?$`)
	// Two whole numbers joined by a comma, and no more, look like one number.
	decimalComma = syntax.Pattern(`[\s=][+-]?(\d{1,20}),(\d{1,20})(?:[E(]|,?(?:\s|$))`)
)

// preset reads lines of NAME = v, v, ... and puts the values in store (chapter V).
func (s *scope) preset(f *source.File) {
	var into *ir.Var
	var name string
	var tight bool // a comma of this list has a digit straight after it
	seen, named := map[string]int{}, false
	data := capitals(f)
	for rest := data.trimmed(); rest.string != "" && !s.Full(); rest = rest.trimmed() {
		at, word := rest.start(), dataWord().FindString(rest.string)
		if m := dataName().FindStringSubmatch(rest.string); m != nil {
			s.checkFilled(into, name, f, seen)
			name, named, tight, word = m[1], true, false, m[0]
			if into = s.input(rest.slice(0, len(name))); seen[name] > 0 {
				s.errorf(at, "%s already has its values, at line %d", name, seen[name])
				into = nil
			}
			seen[name] = at.Line
		} else if word == "" {
			word = ","
			if tight = tight || len(rest.string) > 1 && '0' <= rest.string[1] && rest.string[1] <= '9'; strings.HasPrefix(rest.from(1).trimmed().string, ",") {
				s.errorf(at, "a value is missing between two commas; write 0")
			}
		} else if m := dataValue().FindStringSubmatch(word); m == nil && word != "." || !named {
			s.errorf(at, "%q is not what is wanted here: the data is lines such as A = 1, -2.5, 3.0(-4)", syntax.Excerpt(word))
			word, _, _ = strings.Cut(rest.string, "\n")
			named, into = true, nil
		} else if m != nil && into != nil {
			v, err := strconv.ParseFloat(strings.TrimSuffix(m[1]+"e"+m[2]+m[3], "e"), 64)
			if into.Init = append(into.Init, &ir.Const{Pos: syntax.At(at), Value: v}); err != nil {
				s.errorf(at, "this value is too large")
			}
			if room := max(into.Len, 1); len(into.Init) > room {
				hint := map[bool]string{true: "; a comma separates values, so change any decimal comma to a decimal point"}[tight]
				s.errorf(at, "too many values: %s has room for %d%s", name, room, hint)
				into = nil
			}
		}
		rest = rest.from(len(word))
	}
	s.checkFilled(into, name, f, seen)
	if !s.Failed() {
		s.doubtCommas(data)
	}
}

// doubtCommas warns of the first pair such as 3,14, which has been read as two values.
func (s *scope) doubtCommas(data text) {
	if m := decimalComma().FindStringSubmatchIndex(data.string); m != nil {
		s.Warnf(data.from(m[3]).start(), "a comma separates values; if this is a decimal comma write %[1]s.%[2]s, and if two values %[1]s, %[2]s",
			data.string[m[2]:m[3]], data.string[m[4]:m[5]])
	}
}

func (s *scope) checkFilled(v *ir.Var, name string, f *source.File, lines map[string]int) {
	if v != nil && len(v.Init) == 0 {
		at := s.at
		at.Filename, at.Line, at.Column = f.Name, lines[name], 1
		s.errorf(at, "%s has no values after its =", name)
	}
}

// input returns the variable that the data names, or nil after an error.
func (s *scope) input(name text) *ir.Var {
	v := s.scalars[name.string]
	if t := s.tables[name.string]; t != nil && t.isFunction() {
		s.errorf(name.start(), "%s is a function, whose values must be computed; only a subscripted variable can be given as data", t.name)
		return nil
	} else if t != nil {
		v = t.values
	}
	if v != nil {
		s.given[v] = true
		return v
	}
	// A name that only an equation never computed mentions is known, but has no place.
	mentioned := false
	for _, e := range s.equations {
		e.walk(func(r *reference) bool {
			mentioned = mentioned || r.Name == name.string
			return true
		})
	}
	hint := ""
	if near := syntax.Nearest(name.string, slices.Concat(slices.Sorted(maps.Keys(s.scalars)), slices.Sorted(maps.Keys(s.tables)))); near != "" && len(near) > 2 {
		hint = "; did you mean " + near + "?"
	}
	if !mentioned {
		s.missing(name.start(), "unknown name: the program has no variable %s%s", syntax.Excerpt(name.string), hint)
	}
	return nil
}
