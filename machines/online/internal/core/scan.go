package core

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/autocode/autocode/machines/internal/lazy"
)

// A tie joins two keys of the right keyboard into one word, without their spelling a third: I‿D is not ID.
const tie = '‿'

// Scan reads one line of a script.
func Scan(text string, line int) (keys []Key, err *Error) {
	s := &scanner{text: []rune(text), line: line}
	for {
		s.next = s.endOf(s.next, unicode.IsSpace)
		if s.next == len(s.text) || s.text[s.next] == '#' {
			return s.keys, nil
		}
		if err := s.token(); err != nil {
			return nil, err
		}
	}
}

// A scanner turns one line into keys. Its places are indexes in the text.
type scanner struct {
	text []rune
	line int
	next int
	keys []Key
}

func inWord(c rune) bool  { return !unicode.IsSpace(c) && c != '#' && c != '\'' }
func isRoman(c rune) bool { return c < unicode.MaxASCII && unicode.IsLetter(c) }

// endOf returns where the characters from i on stop passing a test.
func (s *scanner) endOf(i int, test func(rune) bool) int {
	for i < len(s.text) && test(s.text[i]) {
		i++
	}
	return i
}

// at returns a character. The line has space on either side of it.
func (s *scanner) at(i int) rune {
	if i < 0 || i >= len(s.text) {
		return ' '
	}
	return s.text[i]
}

func (s *scanner) spaceAt(i int) bool { return unicode.IsSpace(s.at(i)) }

// add takes the characters up to end as one key.
func (s *scanner) add(k Key, end int) {
	k.Pos = Pos{s.line, s.next + 1}
	k.Joined = !s.spaceAt(s.next - 1)
	s.keys = append(s.keys, k)
	s.next = end
}

func (s *scanner) errorf(format string, args ...any) *Error {
	return &Error{Pos: Pos{s.line, s.next + 1}, Message: fmt.Sprintf(format, args...)}
}

// token takes a tie, a literal, a word that names a key, or else the next part of a word.
func (s *scanner) token() *Error {
	switch {
	case s.at(s.next) == tie:
		s.next++
		return nil
	case s.at(s.next) == '\'':
		return s.literal()
	case s.spaceAt(s.next-1) && s.wholeWord():
		return nil
	}
	return s.partOfWord()
}

// literal takes what is between apostrophes, two of which stand for one.
func (s *scanner) literal() *Error {
	var text strings.Builder
	for i := s.next + 1; i < len(s.text); i++ {
		after := s.at(i + 1)
		switch {
		case s.text[i] != '\'':
			text.WriteRune(s.text[i])
		case after == '\'':
			text.WriteRune(after)
			i++
		case inWord(after) && after != ')' && after != ',':
			return s.literalToReturn() // more likely, this apostrophe opens the next one
		default:
			s.add(Key{Kind: Literal, Name: text.String()}, i+1)
			return nil
		}
	}
	return s.literalToReturn()
}

var endedByReturn = lazy.Pattern(`^'([^']*?)\s(?i:RETURN)(\s|#|$)`)

// literalToReturn takes a literal as the manual prints it, with RETURN and no closing apostrophe.
func (s *scanner) literalToReturn() *Error {
	match := endedByReturn().FindStringSubmatch(string(s.text[s.next:]))
	if match == nil {
		return s.errorf("this literal needs an apostrophe at its end, as in 'text', or else RETURN")
	}
	s.add(Key{Kind: Literal, Name: match[1]}, s.next+1+len([]rune(match[1])))
	return nil
}

// wholeWord takes the next word if it names a key, and reports whether it does.
func (s *scanner) wholeWord() bool {
	const twoWords = "ARC TAN" // as the key was labelled in 1964
	end := min(s.next+len(twoWords), len(s.text))
	if strings.EqualFold(string(s.text[s.next:end]), twoWords) && !inWord(s.at(end)) {
		s.add(Key{Kind: Operator, Name: "ATAN"}, end)
		return true
	}
	end = s.endOf(s.next, inWord)
	k, ok := s.keyUpTo(end)
	if ok {
		s.add(k, end)
	}
	return ok
}

// keyUpTo returns the key that the next characters name. A few names are also words that
// scripts type, so they are letters wherever letters can stand, unless their operand follows.
func (s *scanner) keyUpTo(end int) (Key, bool) {
	word := string(s.text[s.next:end])
	isWord := slices.Contains(plainWords, strings.ToUpper(word))
	if isWord && s.takesLetters() && !keyWithOperand().MatchString(string(s.text[s.next:])) {
		return Key{}, false
	}
	return named(word)
}

var (
	plainWords     = strings.Fields("CASE CLEAR EDIT ESCAPE SELECT")
	keyWithOperand = lazy.Pattern(`^(?i:CASE\s*[1-9]|EDIT\s+USER\b)`)
)

// takesLetters reports whether a row of letters can follow the keys of the line so far.
func (s *scanner) takesLetters() bool {
	for i, k := range slices.Backward(s.keys) {
		if k.Kind == Operator {
			isLast := i == len(s.keys)-1
			takesRow := k.IsArithmetic() || k.Does("STORE", "DISPLAY")
			return k.Does("TYPE") || isLast && takesRow
		}
	}
	return false
}

// partOfWord takes a run of letters, or one other character. Each is a key of the right
// keyboard, unless the run names a key, as in (COS or SQ).
func (s *scanner) partOfWord() *Error {
	end := max(s.endOf(s.next, isRoman), s.next+1)
	run := string(s.text[s.next:end])
	isLong := end-s.next > 1

	k, isKey := s.keyUpTo(end)
	isOperatorSign := k.IsArithmetic() && s.besideParenthesis(s.next)
	if isKey && (isLong || isOperatorSign) {
		s.add(k, end)
		return nil
	}
	for _, c := range run {
		if !unicode.IsGraphic(c) {
			return s.errorf("no key gives the character %U", c)
		}
		if isRoman(c) {
			c = unicode.ToUpper(c)
		}
		k := Key{Kind: Operand, Name: string(c)}
		if isLong {
			k.Word = run
		}
		s.add(k, s.next+1)
	}
	return nil
}

// besideParenthesis reports whether a sign has space on one side and a parenthesis on the other, so
// that it still stands alone: (* 2) and *(A), but not (*) or A(K+).
func (s *scanner) besideParenthesis(i int) bool {
	if s.spaceAt(i - 1) {
		return s.at(i+1) == '(' || s.at(i+1) == ')'
	}
	return s.at(i-1) == '(' && s.spaceAt(i+1)
}

// Script writes keys so that Scan gives them again.
func Script(keys []Key) string {
	var b strings.Builder
	for i, k := range keys {
		switch {
		case i == 0:
		case !k.Joined:
			b.WriteByte(' ')
		case needsTie(keys[i-1], k):
			b.WriteRune(tie)
		}
		b.WriteString(k.String())
		if looksLikeOperator(keys, i) {
			b.WriteRune(tie)
		}
	}
	return b.String()
}

// looksLikeOperator reports whether a key of the right keyboard, such as + or I, would
// be read as the left keyboard's where it stands.
func looksLikeOperator(keys []Key, i int) bool {
	k := keys[i]
	_, isName := named(k.Name)
	if k.Kind != Operand || !isName || typing[k.Name] != "" {
		return false
	}
	endsWord := i+1 == len(keys) || !keys[i+1].Joined
	if i > 0 && k.Joined {
		return endsWord && keys[i-1].Is("(")
	}
	return endsWord || keys[i+1].Is("(", ")")
}

// needsTie reports whether two keys, written together, might spell a name that they did not spell before.
func needsTie(first, second Key) bool {
	wereOneRun := second.Word != "" && second.Word == first.Word
	spellName := isName(first) && (isName(second) || second.Is("0"))
	return spellName && !wereOneRun
}

func isName(k Key) bool { return k.Kind != Literal && 'A' <= k.Name[0] && k.Name[0] <= 'Z' }
