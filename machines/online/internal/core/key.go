// Package core is what the On-Line systems share: keys and the scripts that name them, the reading of
// operands, console programs, vectors and the scope.
//
// A system sees one operator key at a time, and reads its operands from the keys that follow. To refuse
// one it calls [Console.Refuse] or [Console.Fault], which do not return; the core then puts back the
// system's state. So that this is cheap, no state's slice or map is ever altered in place.
package core

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Kind says which keyboard a key is on.
type Kind int

// The kinds of key.
const (
	None     Kind = iota // there are no more
	Operator             // on the left keyboard, levels included
	Operand              // on the right
	Literal              // a quoted run of the right keyboard's
)

// A Key is one press, or one literal.
type Key struct {
	Kind   Kind
	Name   string // SIN, LII or +; a character, RETURN, SPACE or BACK; or a literal's text
	Letter string // I or V, for a level that was written so that it might be that letter
	Joined bool   // it is in one word with the key before it
	Word   string // the run of letters that it is in, as written, if that has more than one; or what help is asked about
	Pos
}

// A Pos is a place in a script.
type Pos struct{ Line, Col int }

// Is reports whether k is one of the named keys of the right keyboard. A literal of one character will do.
func (k Key) Is(names ...string) bool { return k.Kind >= Operand && slices.Contains(names, k.Name) }

// IsUnquoted is like Is, but a literal will not do.
func (k Key) IsUnquoted(names ...string) bool { return k.Kind == Operand && k.Is(names...) }

// IsArithmetic reports whether k is + - * or / on the left keyboard.
func (k Key) IsArithmetic() bool { return k.Does("+", "-", "*", "/") }

// Does reports whether k is one of the named keys of the left keyboard.
func (k Key) Does(names ...string) bool { return k.Kind == Operator && slices.Contains(names, k.Name) }

// IsDigit reports whether k is a numerical key.
func (k Key) IsDigit() bool {
	if k.Kind != Operand || len(k.Name) != 1 {
		return false
	}
	return '0' <= k.Name[0] && k.Name[0] <= '9'
}

// IsLetter reports whether k could name a storage location: A to Z, or α to ω.
func (k Key) IsLetter() bool { return k.Kind == Operand && IsLocation(k.Name) }

// IsLocation reports whether a name is one letter, as a key would give it.
func IsLocation(name string) bool {
	r, size := utf8.DecodeRuneInString(name)
	roman := 'A' <= r && r <= 'Z'
	greek := 'α' <= r && r <= 'ω' || r == 'ϑ'
	return size == len(name) && (roman || greek)
}

// Level returns the level that k selects, such as "II" or "0"; or "".
func (k Key) Level() string {
	if level, ok := strings.CutPrefix(k.Name, "L"); ok && k.Kind == Operator && slices.Contains(levels, level) {
		return level
	}
	return ""
}

// Typed returns the characters that a key of the right keyboard gives.
func (k Key) Typed() string {
	if text, named := typing[k.Name]; named && k.Kind == Operand {
		return text
	}
	return k.Name
}

func (k Key) String() string {
	switch {
	case k.Kind == Literal:
		return "'" + strings.ReplaceAll(k.Name, "'", "''") + "'"
	case k.Letter != "":
		return k.Letter
	}
	return k.Name
}

var (
	userLevels = strings.Fields("XI XII XIII XIV XV XVI XVII XVIII XIX")
	levels     = append(strings.Fields("0 I II III IV V VI VII VIII IX"), userLevels...)

	// Variable keys change their meaning from level to level, and can hold console programs.
	variable = strings.Fields(`+ - * / SQ SQRT CONJ INV DIFF SUM PROD SORT LS RS REFL UP DOWN EVAL SUB MAX MOD NEG CTX ENL CON
		SIN COS LOG EXP PWR ATAN ARG DEL CONV ID`)
	fixed = strings.Fields(`LOAD STORE DISPLAY LIST REPEAT TEST ENTER ERASE RESET REAL CMPLX USER TYPE SYST PRED SEL SET CLR TAB
		EDIT CASE LFUP LFDN ESCAPE`)

	synonyms = map[string]string{
		"STOR": "STORE", "REPT": "REPEAT", "ARCTAN": "ATAN", "DELTA": "DEL", "Δ": "DIFF", "Σ": "SUM", "EXPAND": "ENL", "CONTRACT": "CON",
		"REFLECT": "REFL", "SUBSTITUTE": "SUB", "EVALUATE": "EVAL", "CONTEXT": "CTX", "COMPLEX": "CMPLX", "LO": "L0",
		"⊕": "+", "⊖": "-", "⊙": "*", "×": "*", "⊘": "/", "÷": "/", "BACKSPACE": "BACK", "NOT": "¬",
		"SELECT": "SEL", "CLEAR": "CLR",
	}
	typing = map[string]string{"RETURN": "\n", "SPACE": " ", "BACK": "\b", "¬": "¬"}
)

// Names returns the names of all keys that are not single characters.
func Names() []string {
	all := slices.Concat(variable, fixed, []string{"RETURN", "SPACE", "BACK", "L0"}, levels)
	// Level V is listed, though it may be a letter too.
	return slices.DeleteFunc(all, func(name string) bool { return len(name) == 1 && name != "V" })
}

// Synonyms returns the other names of a key. The first user level stands for them all.
func Synonyms(name string) (others []string) {
	for other, usual := range synonyms {
		if usual == name {
			others = append(others, other)
		}
	}
	slices.Sort(others)
	if slices.Contains(levels, name) {
		others = append(others, "L"+name)
	}
	if name == userLevels[0] {
		others = append(others, userLevels[1:]...)
	}
	return others
}

// named returns the key that a whole word names.
func named(word string) (Key, bool) {
	if !IsLocation(word) {
		word = strings.ToUpper(word)
	}
	if synonyms[word] != "" {
		word = synonyms[word]
	}
	switch level := strings.TrimPrefix(word, "L"); {
	case word == "I" || word == "V":
		return Key{Kind: Operator, Name: "L" + word, Letter: word}, true
	case word != "0" && slices.Contains(levels, level):
		return Key{Kind: Operator, Name: "L" + level}, true
	case typing[word] != "":
		return Key{Kind: Operand, Name: word}, true
	}
	return Key{Kind: Operator, Name: word}, slices.Contains(variable, word) || slices.Contains(fixed, word)
}
