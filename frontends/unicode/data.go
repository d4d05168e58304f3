package unicode

import (
	"maps"
	"slices"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// preset puts the values of a data file in store, so that the tape carries them.
func (s *scope) preset(f *source.File) {
	for _, list := range s.readData(f) {
		v := s.input(list.name)
		if v == nil {
			continue
		}
		room := max(v.Len, 1)
		if len(list.values) > room {
			s.refuseSurplus(list, room)
			continue
		}
		if len(list.values) < room && !s.Failed() {
			s.Warnf(list.name.start(), "%s", source.TooFewValues(list.name.string, len(list.values), room))
		}
		for _, value := range list.values {
			v.Init = append(v.Init, &ir.Const{Pos: syntax.At(value.at), Value: value.number})
		}
	}
	s.warnOfDecimalComma(f)
}

func (s *scope) refuseSurplus(list *dataList, room int) {
	first := list.values[room]
	hint := ""
	if first.tight {
		hint = "; a comma separates values, so change any decimal comma to a decimal point"
	}
	s.errorf(first.at, "too many values: %s has room for %d%s", list.name.string, room, hint)
}

// input returns the variable that the data names, or nil if there is none to take its values.
func (s *scope) input(name text) *ir.Var {
	if t := s.tables[name.string]; t != nil && t.isFunction() {
		s.errorf(name.start(), "%s is a function, whose values must be computed; only a subscripted variable can be given as data", t.name)
		return nil
	}
	if v := s.inputs()[name.string]; v != nil {
		s.given[v] = true
		return v
	}
	hint := ""
	known := slices.Concat(slices.Sorted(maps.Keys(s.scalars)), slices.Sorted(maps.Keys(s.tables)))
	if near := syntax.Nearest(name.string, known); len(near) > 2 {
		hint = "; did you mean " + near + "?"
	}
	if !s.idleNames()[name.string] {
		s.missing(name.start(), "unknown name: the program has no variable %s%s", syntax.Excerpt(name.string), hint)
	}
	return nil
}

// inputs returns the variables to which data can give values, by name.
func (s *scope) inputs() map[string]*ir.Var {
	inputs := maps.Clone(s.scalars)
	maps.DeleteFunc(inputs, func(_ string, v *ir.Var) bool { return v.Symbol.Hidden })
	for name, t := range s.tables {
		if !t.isFunction() {
			inputs[name] = t.values
		}
	}
	return inputs
}

// idleNames returns those that are known but have no place, since only an
// equation that is never computed mentions them. Their data is passed over.
func (s *scope) idleNames() map[string]bool {
	idle := map[string]bool{}
	for _, e := range s.equations {
		e.walk(func(r *reference) bool {
			if s.scalars[r.Name] == nil && s.tables[r.Name] == nil {
				idle[r.Name] = true
			}
			return true
		})
	}
	return idle
}
