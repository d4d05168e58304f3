package mercury

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
)

// An editor needs tokens for lines that the grammar would refuse. So this file takes the
// scanner's tokens, roles.go tells what each does from its neighbours, and outline.go finds
// the chapter to which each name belongs.

// A piece is one of the scanner's tokens, with what an editor is told of it.
type piece struct {
	frontends.Token
	class lexer.TokenType
	value string

	isMain   bool      // it is the letter of a main variable
	transfer *transfer // for a label or a chapter: which chapter is meant, unless it is the present one
}

// A row is the pieces of a line, and the chapter in which it stands, if any.
type row struct {
	pieces  []piece
	chapter *chapter
}

func editorTokens(f *source.File) []frontends.Token {
	o := newOutline()
	lines := strings.Split(f.Text, "\n")
	rows := make([]row, len(lines))
	for i := 0; i < len(lines); i++ {
		if o.startsData(lines[i]) {
			i = o.markData(lines, rows, i)
			continue
		}
		pieces := scanPieces(withoutComment(lines[i]))
		s := markLine(pieces)
		isLabelled := len(s) < len(pieces)
		rows[i] = row{withComment(pieces, lines[i]), o.note(s, isLabelled)}
		if s.takesText() && i+1 < len(lines) {
			i++
			rows[i].pieces = stretch(lines[i], 1, frontends.Text, "")
		}
	}
	o.finish()
	var tokens []frontends.Token
	for i, r := range rows {
		free := 1 // the first column that no token has taken
		for _, p := range r.pieces {
			// A ligature may hold two tokens, and the brackets of a lowered suffix are not there at all.
			if p.Col < free || p.Len <= 0 {
				continue
			}
			free = p.Col + p.Len
			p.Line = i + 1
			p.Scope = o.scope(p, r.chapter)
			tokens = append(tokens, p.Token)
		}
	}
	return tokens
}

// scanPieces is like scan, but passes over what is not on the keyboard.
func scanPieces(code string) []piece {
	s := &scanner{}
	s.squeeze(code)
	var pieces []piece
	take := func(class lexer.TokenType, value string, size int) {
		first, end := s.columns[s.at], s.ends[s.at+size-1]
		pieces = append(pieces, piece{Token: frontends.Token{Col: first, Len: end - first}, class: class, value: value})
		s.at += size
	}
	for n := 0; s.at < len(s.text) && n <= source.MaxSymbols; n++ { // the grammar refuses more
		class, value, size := s.next()
		rest := s.text[s.at:]
		_, phiSize := utf8.DecodeRuneInString(rest)
		if value == "φ" {
			class, value = unfinishedCall(rest[size:])
			size += len(value)
		}
		if class == 0 {
			s.at += size
			continue
		}
		s.tokens = append(s.tokens, lexer.Token{Type: class, Value: value})
		switch {
		case value == "quickie" && class == wordToken:
			take(wordToken, value, phiSize)
			take(functionToken, rest[phiSize:], size-phiSize)
		case class == functionToken && size > len(value):
			take(functionToken, "", phiSize)
			if value != "" {
				take(functionToken, value, len(value))
			}
		default:
			take(class, value, size)
		}
	}
	return pieces
}

// unfinishedCall reads the name or number after a φ that is out of place, or has no bracket yet.
func unfinishedCall(rest string) (class lexer.TokenType, name string) {
	afterDigits := strings.TrimLeft(rest, "0123456789")
	if afterDigits != rest {
		return operationToken, rest[:len(rest)-len(afterDigits)]
	}
	afterName := strings.TrimLeft(rest, "abcdefghijklmnopqrstuvwxyz")
	return functionToken, rest[:len(rest)-len(afterName)]
}

// stretch returns one piece for a text that starts at a column, less the space around it; or none if it is blank.
func stretch(text string, column int, kind frontends.TokenKind, word string) []piece {
	body := strings.TrimSpace(text)
	if body == "" {
		return nil
	}
	indent, _, _ := strings.Cut(text, body)
	column += utf8.RuneCountInString(indent)
	return []piece{{Token: frontends.Token{Col: column, Len: utf8.RuneCountInString(body), Kind: kind, Word: word}}}
}

// withComment adds to the pieces of a line its comment, if it has one.
func withComment(pieces []piece, line string) []piece {
	code := withoutComment(line)
	return append(pieces, stretch(line[len(code):], 1+utf8.RuneCountInString(code), frontends.Comment, "//")...)
}

// markData fills the rows of the data that starts at line i, and returns its last line.
func (o *outline) markData(lines []string, rows []row, i int) (last int) {
	last = min(o.readData("", lines, i), len(lines)-1)
	ended := false // by a second arrow
	for n := i; n <= last; n++ {
		code := withoutComment(lines[n])
		switch {
		case ended:
			rows[n].pieces = stretch(lines[n], 1, frontends.Comment, "")
		case isArrow(code):
			rows[n].pieces = withComment(stretch(code, 1, frontends.Keyword, "data"), lines[n])
			ended = n > i
		default:
			rows[n].pieces = withComment(numbersIn(code), lines[n])
		}
	}
	return last
}

// numbersIn returns a piece for each word of a line of data that looks like a number.
func numbersIn(line string) (pieces []piece) {
	for column := 1; line != ""; {
		wordAndRest := strings.TrimLeftFunc(line, unicode.IsSpace)
		rest := strings.TrimLeftFunc(wordAndRest, func(r rune) bool { return !unicode.IsSpace(r) })
		spaced := line[:len(line)-len(rest)]
		if onlyNumbers().MatchString(spaced) {
			pieces = append(pieces, stretch(spaced, column, frontends.Number, "data")...)
		}
		column += utf8.RuneCountInString(spaced)
		line = rest
	}
	return pieces
}
