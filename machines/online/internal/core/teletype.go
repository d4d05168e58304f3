package core

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// greek has the letter that each of a to z stands for. RFC 216's own pairing is not at hand, so this is
// the usual one of printers' fonts, with two variant forms to make up the 26 storage locations.
var greek = []rune("αβχδεφγηιϑκλμνοπθρστυςωξψζ")

// Greek returns the letter that shares a key with one of A to Z, and any other character as it is.
func Greek(r rune) rune {
	if 'A' <= r && r <= 'Z' {
		return greek[r-'A']
	}
	return r
}

// teletypeKeys has the names that may follow a semicolon, each with its spelling in the ordinary notation.
var teletypeKeys = func() map[string]string {
	keys := map[string]string{
		"ADD": "+", "SUBTRACT": "-", "MULT": "*", "DIV": "/", ".": "RETURN", "CENT": "¢", "OR": "|", "PT": "",
	}
	for _, name := range slices.Concat(variable, strings.Fields(`BACK CASE CLEAR CMPLX DISPLAY ENTER ERASE ESCAPE HELP
		LFDN LFUP LIST LOAD NOT PRED REAL REPT RESET RETURN SELECT SET STORE SYST TEST TYPE USER`)) {
		keys[name] = name
	}
	for digit, superscript := range []rune("⁰¹²³⁴⁵⁶⁷⁸⁹") {
		keys[strconv.Itoa(digit)] = "L" + levels[digit]
		keys["S"+strconv.Itoa(digit)] = string(superscript)
	}
	return keys
}()

// scanTeletype reads one line in the notation of RFC 216. The end of the line is RETURN.
func (n *notation) scanTeletype(text string, line int) ([]Key, *Error) {
	s := &scanner{text: []rune(strings.TrimRight(text, "\r\n")), line: line}
	inText := n.inText
	for s.next < len(s.text) {
		var err *Error
		switch {
		case s.atName():
			err = s.teletypeName()
		case s.at(s.next) == '\'' && !inText && !s.afterCharacter():
			s.teletypeLiteral()
		default:
			err = s.teletypeCharacter()
		}
		if err != nil {
			return nil, err
		}
		last := s.keys[len(s.keys)-1]
		if last.Level() != "" || last.Does("TYPE", "SYST", "USER", "EDIT") {
			inText = last.Does("TYPE")
		}
	}
	n.inText = inText
	s.press(Key{Kind: Operand, Name: "RETURN"}, s.next)
	return s.keys, nil
}

func (s *scanner) atName() bool { return s.at(s.next) == ';' && s.at(s.next+1) != ';' }

func (s *scanner) afterCharacter() bool {
	return len(s.keys) > 0 && s.keys[len(s.keys)-1].isCharacter()
}

// press is add for the teletype, where characters side by side are always one word.
func (s *scanner) press(k Key, end int) {
	joined := k.isCharacter() && s.afterCharacter()
	s.add(k, end)
	s.keys[len(s.keys)-1].Joined = joined
}

// character returns what the teletype's next character stands for, and where the one after it is.
func (s *scanner) character(i int) (r rune, end int) {
	switch r := s.text[i]; {
	case r == ';': // which is doubled
		return r, i + 2
	case r == '~':
		return '¬', i + 1
	case 'a' <= r && r <= 'z':
		return Greek(unicode.ToUpper(r)), i + 1
	default:
		return r, i + 1
	}
}

func (s *scanner) teletypeCharacter() *Error {
	r, end := s.character(s.next)
	k := Key{Kind: Operand, Name: string(r)}
	switch {
	case unicode.IsSpace(r):
		k.Name = "SPACE"
	case !unicode.IsGraphic(r):
		return s.errorf("no key gives the character %U", r)
	case !inWord(r) || r == tie: // a saved program can spell these only as literals
		k.Kind = Literal
	}
	s.press(k, end)
	return nil
}

// teletypeLiteral takes COL's literal, which runs from an apostrophe to the next named key or the end of the line.
func (s *scanner) teletypeLiteral() {
	start := s.next
	var text strings.Builder
	s.next++
	for s.next < len(s.text) && !s.atName() {
		r, end := s.character(s.next)
		text.WriteRune(r)
		s.next = end
	}
	end := s.next
	s.next = start
	s.press(Key{Kind: Literal, Name: text.String()}, end)
}

// teletypeName takes a semicolon, a name, and the space that ends it.
func (s *scanner) teletypeName() *Error {
	start := s.next + 1
	if s.spaceAt(start) {
		return s.errorf("a semicolon must be followed by the name of a key; the character itself is ;;")
	}
	end := max(s.endOf(start, func(r rune) bool { return isRoman(r) || unicode.IsDigit(r) }), start+1)
	k, err := teletypeKey(strings.ToUpper(string(s.text[start:end])))
	if err != nil {
		return s.errorf("%v", err)
	}
	if end < len(s.text) && s.spaceAt(end) {
		end++
	}
	s.press(k, end)
	return nil
}

// teletypeKey returns the key that has a name, or the only one whose name begins so.
func teletypeKey(word string) (Key, error) {
	var fits []string
	for _, name := range slices.Sorted(maps.Keys(teletypeKeys)) {
		if strings.HasPrefix(name, word) {
			fits = append(fits, name)
		}
	}
	ordinary, isOrdinary := named(word)
	switch {
	case slices.Contains(fits, word):
	case len(fits) == 1:
		word = fits[0]
	case len(fits) > 1:
		return Key{}, fmt.Errorf(";%s might be any of %s", word, strings.Join(fits, ", "))
	case isOrdinary: // such as TAB, which the RFC's list lacks
		ordinary.Letter = ""
		return ordinary, nil
	default:
		return Key{}, fmt.Errorf("there is no key ;%s%s", word, Suggest(word))
	}
	spelling := teletypeKeys[word]
	if spelling == "" {
		return Key{}, fmt.Errorf(lost, word)
	}
	k, isNamed := named(spelling)
	if !isNamed && spelling != helpKey {
		k.Kind = Operand
	}
	return k, nil
}
