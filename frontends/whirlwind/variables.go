package whirlwind

import (
	"github.com/alecthomas/participle/v2/lexer"
)

// A name identifies a variable.
type name struct {
	letter    string
	subscript int // or one of these two
}

const (
	unsubscripted = -1
	indexed       = -2 // by a letter, so not known until the program runs
)

func plain(letter string) name { return name{letter, unsubscripted} }

func nameOf(v *variable) name {
	switch {
	case v.Number != nil:
		return name{v.Letter.Name, wholeOf(v.Number.Text)}
	case v.Index != nil:
		return name{v.Letter.Name, indexed}
	}
	return plain(v.Letter.Name)
}

// String returns n as PRINT types it, as far as that is known.
func (n name) String() string {
	switch n.subscript {
	case unsubscripted:
		return n.letter
	case indexed:
		return n.letter + "|"
	}
	return n.letter + "|" + raised(n.subscript)
}

// A use is a variable where it is written.
type use struct {
	name
	pos lexer.Position
}

// A family is all the superscript variables of one letter.
type family struct {
	members  map[int]lexer.Position // those named by number, and where first
	reserved int                    // by ASSIGN or a table
	tabled   int                    // the length of the longest table
}

func (p *program) family(l *letter) *family {
	if p.families[l.Name] == nil {
		p.families[l.Name] = &family{members: map[int]lexer.Position{}}
	}
	return p.families[l.Name]
}

func (f *family) reserve(size int) { f.reserved = max(f.reserved, size) }

// highest returns the greatest subscript that the family's array must have.
func (f *family) highest() int {
	n := f.reserved
	if n == 0 {
		n = periodSubscript
	}
	for member := range f.members {
		n = max(n, member)
	}
	return n
}

// subscript checks a subscript and returns its value, or least if it is bad.
func (p *program) subscript(i *integer, least int) int {
	n, ok := whole(i.Text, least, maxSubscript)
	if !ok {
		p.Errorf(i.Pos, "this subscript must be a whole number from %d to %d", least, maxSubscript)
		return least
	}
	return n
}

// mention notes that v is named.
func (p *program) mention(v *variable) name {
	if v.Number == nil && v.Index == nil {
		return nameOf(v)
	}
	f := p.family(v.Letter)
	if v.Index != nil {
		p.read(&variable{Letter: v.Index})
	} else if n := p.subscript(v.Number, 0); f.members[n].Line == 0 {
		f.members[n] = v.Number.Pos
	}
	return nameOf(v)
}

// read notes that the value of v is used.
func (p *program) read(v *variable) {
	p.reads = append(p.reads, use{p.mention(v), v.Letter.Pos})
}

// findUnset notes where variables are read that are never given a value (section 2).
func (p *program) findUnset() {
	p.unset = map[lexer.Position]bool{}
	set := map[name]bool{}
	if len(p.differentials) > 0 {
		set[plain("t")] = true
		set[plain("h")] = true
		if p.given[plain("h")] == nil {
			p.Warnf(p.differentials[0].Pos, "D equations step by h, which is never given a value; set it first")
		}
	}
	for n := range p.given {
		set[n] = true
		if n.subscript >= 0 {
			set[name{n.letter, indexed}] = true
		}
	}
	for _, u := range p.reads {
		isSet := set[u.name] || u.subscript != unsubscripted && p.maySet(u.name)
		if !isSet {
			p.unset[u.pos] = true
		}
	}
}

// warnOfUnset warns once of each such variable, unless a better warning has been given.
func (p *program) warnOfUnset() {
	warned := map[name]bool{}
	for _, u := range p.reads {
		if !p.unset[u.pos] || p.explained[u.pos] || warned[u.name] {
			continue
		}
		warned[u.name] = true
		if u.subscript == indexed {
			p.Warnf(u.pos, "%s is never given a value under any subscript, so this is zero; set it first", u.letter)
		} else {
			p.Warnf(u.pos, "%s is never given a value, so it is zero; set it first", u.name)
		}
	}
}

// maySet reports whether a table or an indexed equation may set a superscript variable.
func (p *program) maySet(n name) bool {
	byIndex := p.given[name{n.letter, indexed}] != nil
	tabled := p.families[n.letter].tabled
	if n.subscript == indexed {
		return byIndex || tabled > 0
	}
	return byIndex || 1 <= n.subscript && n.subscript <= tabled
}
