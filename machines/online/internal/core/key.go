// Package core is what the On-Line systems share: keys and the scripts that name them, the reading of
// operands, console programs, vectors and the scope.
//
// A system sees one operator key at a time, and reads its operands from the keys that follow. To refuse
// one it calls [Console.Refuse] or [Console.Fault], which do not return; the core then puts back the
// system's state. So that this is cheap, no state's slice or map is ever altered in place.
package core

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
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
	Word   string // the run of letters that it is in, as written, if that has more than one
	Pos
}

// A Pos is a place in a script.
type Pos struct{ Line, Col int }

// Is reports whether k is one of the named keys of the right keyboard. A literal of one character will do.
func (k Key) Is(names ...string) bool { return k.Kind >= Operand && slices.Contains(names, k.Name) }

// Does reports whether k is one of the named keys of the left keyboard.
func (k Key) Does(names ...string) bool { return k.Kind == Operator && slices.Contains(names, k.Name) }

// IsDigit reports whether k is a numerical key.
func (k Key) IsDigit() bool {
	return k.Kind == Operand && len(k.Name) == 1 && '0' <= k.Name[0] && k.Name[0] <= '9'
}

// IsLetter reports whether k could name a storage location: A to Z, or α to ω.
func (k Key) IsLetter() bool { return k.Kind == Operand && IsLocation(k.Name) }

// IsLocation reports whether a name is one letter, as a key would give it.
func IsLocation(name string) bool {
	r := []rune(name)
	return len(r) == 1 && ('A' <= r[0] && r[0] <= 'Z' || 'α' <= r[0] && r[0] <= 'ω')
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

// Script writes keys so that Scan gives them again.
func Script(keys []Key) string {
	var b strings.Builder
	for i, k := range keys {
		if i > 0 && !k.Joined {
			b.WriteByte(' ')
		} else if i > 0 && (k.Word == "" || k.Word != keys[i-1].Word) && isName(keys[i-1]) && (isName(k) || k.Is("0")) {
			b.WriteRune(tie)
		}
		b.WriteString(k.String())
	}
	return b.String()
}

func isName(k Key) bool { return k.Kind != Literal && 'A' <= k.Name[0] && k.Name[0] <= 'Z' }

var (
	userLevels = strings.Fields("XI XII XIII XIV XV XVI XVII XVIII XIX")
	levels     = append(strings.Fields("0 I II III IV V VI VII VIII IX"), userLevels...)

	// Variable keys change their meaning from level to level, and can hold console programs.
	variable = strings.Fields(`+ - * / SQ SQRT CONJ INV DIFF SUM PROD SORT LS RS REFL UP DOWN EVAL SUB MAX MOD NEG CTX ENL CON
		SIN COS LOG EXP PWR ATAN ARG DEL CONV ID`)
	fixed = strings.Fields("LOAD STORE DISPLAY LIST REPEAT TEST ENTER ERASE RESET REAL CMPLX USER TYPE SYST PRED SEL SET CLR TAB")

	synonyms = map[string]string{
		"STOR": "STORE", "REPT": "REPEAT", "ARCTAN": "ATAN", "DELTA": "DEL", "Δ": "DIFF", "Σ": "SUM", "EXPAND": "ENL", "CONTRACT": "CON",
		"REFLECT": "REFL", "SUBSTITUTE": "SUB", "EVALUATE": "EVAL", "CONTEXT": "CTX", "COMPLEX": "CMPLX", "LO": "L0", "⊕": "+", "⊖": "-", "⊙": "*", "×": "*", "⊘": "/", "÷": "/", "BACKSPACE": "BACK", "NOT": "¬",
	}
	typing = map[string]string{"RETURN": "\n", "SPACE": " ", "BACK": "\b", "¬": "¬"}
)

// Names returns those of all keys that are not single characters.
func Names() []string {
	names := slices.Concat(variable[4:], fixed, []string{"RETURN", "SPACE", "BACK", "L0"})
	return append(names, levels[2:]...)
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

// A tie joins two keys of the right keyboard into one word, without their spelling a third: I‿D is not ID.
const tie = '‿'

// Scan reads one line of a script.
func Scan(text string, line int) (keys []Key, err *Error) {
	r := []rune(text)
	// end returns where the characters from i on stop passing a test.
	end := func(i int, test func(rune) bool) int {
		for i < len(r) && test(r[i]) {
			i++
		}
		return i
	}
	inWord := func(c rune) bool { return !unicode.IsSpace(c) && c != '#' && c != '\'' }
	isRoman := func(c rune) bool { return c < unicode.MaxASCII && unicode.IsLetter(c) }
	for i := end(0, unicode.IsSpace); i < len(r) && r[i] != '#'; i = end(i, unicode.IsSpace) {
		at, joined := i, i > 0 && !unicode.IsSpace(r[i-1])
		add := func(k Key, col int) {
			k.Pos, k.Joined = Pos{line, col + 1}, joined || col > at
			keys = append(keys, k)
		}
		if r[i] == tie {
			i++
			continue
		}
		if r[i] == '\'' {
			text, length := literal(r[i:])
			if i += length; length == 0 || i < len(r) && inWord(r[i]) && r[i] != ')' && r[i] != ',' {
				return nil, &Error{Pos: Pos{line, at + 1}, Message: "this literal needs an apostrophe at its end, as in 'text'"}
			}
			add(Key{Kind: Literal, Name: text}, at)
			continue
		}
		if !joined {
			const twoWords = "ARC TAN" // as the key was labelled in 1964
			if n := i + len(twoWords); n <= len(r) && strings.EqualFold(string(r[i:n]), twoWords) && end(n, inWord) == n {
				add(Key{Kind: Operator, Name: "ATAN"}, at)
				i = n
				continue
			}
			if k, ok := named(string(r[i:end(i, inWord)])); ok {
				add(k, at)
				i = end(i, inWord)
				continue
			}
		}
		// Within a word, a run of letters may still name a key, as in (COS or SQ).
		i = max(end(i, isRoman), i+1)
		run := string(r[at:i])
		if k, ok := named(run); ok && (i-at > 1 || k.Does("+", "-", "*", "/") && besideParenthesis(r, at)) {
			add(k, at)
			continue
		}
		for col := at; col < i; col++ {
			k := Key{Kind: Operand, Name: string(r[col])}
			if !unicode.IsGraphic(r[col]) {
				return nil, &Error{Pos: Pos{line, col + 1}, Message: fmt.Sprintf("no key gives the character %U", r[col])}
			} else if isRoman(r[col]) {
				k.Name = strings.ToUpper(k.Name)
			}
			if i-at > 1 {
				k.Word = run
			}
			add(k, col)
		}
	}
	return keys, nil
}

// besideParenthesis reports whether a sign has space on one side and a parenthesis on the other, so
// that it still stands alone: (* 2) and *(A), but not (*) or A(K+).
func besideParenthesis(r []rune, i int) bool {
	space := func(j int) bool { return j < 0 || j == len(r) || unicode.IsSpace(r[j]) }
	return space(i-1) && !space(i+1) && (r[i+1] == '(' || r[i+1] == ')') || space(i+1) && !space(i-1) && r[i-1] == '('
}

// literal reads what is between apostrophes, two of which stand for one. The length is 0 if it has no end.
func literal(r []rune) (text string, length int) {
	var b strings.Builder
	for i := 1; i < len(r); i++ {
		if r[i] == '\'' {
			if i++; i == len(r) || r[i] != '\'' {
				return b.String(), i
			}
		}
		b.WriteRune(r[i])
	}
	return "", 0
}
