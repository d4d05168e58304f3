package ir

import (
	"fmt"
	"strconv"
)

// A cursor is the parser's place in one line.
type cursor struct {
	first token
	rest  []token // the last is the end of the line, and is never taken
	usage string  // the form that the line should have
	depth int     // how many signs and powers are open
}

// abandoned is the panic that ends the reading of a line, after a syntax error.
type abandoned struct{}

// readLine has read take all that follows a line's keyword, or the whole line if it has none.
func (p *parser) readLine(l textLine, usage string, read func()) {
	defer func() {
		r := recover()
		if r != nil && r != (abandoned{}) {
			panic(r)
		}
	}()
	p.cursor = cursor{first: l.tokens[0], rest: l.tokens, usage: usage}
	if p.first.kind == keywordToken {
		p.next()
	}
	read()
	if !p.atEnd() {
		p.unexpected()
	}
}

// abandon gives up the line, blaming a token.
func (p *parser) abandon(at token, message string) {
	p.syntaxErrs.add(p.posOf(at), message)
	panic(abandoned{})
}

// unexpected gives up the line at the next token.
func (p *parser) unexpected() {
	if p.atEnd() {
		p.abandon(p.peek(), "the line ends too soon; the form is: "+p.usage)
	}
	p.abandon(p.peek(), fmt.Sprintf("unexpected %q; the form is: %s", p.peek().text, p.usage))
}

func (c *cursor) peek() token         { return c.rest[0] }
func (c *cursor) at(text string) bool { return c.rest[0].text == text }
func (c *cursor) atEnd() bool         { return c.rest[0].kind == endToken }

// next takes the next token, which must not be the end of the line.
func (c *cursor) next() token {
	t := c.rest[0]
	c.rest = c.rest[1:]
	return t
}

// accept takes the next token if it is the given word or sign.
func (c *cursor) accept(text string) bool {
	found := c.at(text)
	if found {
		c.next()
	}
	return found
}

// expect takes a word or sign that must come next.
func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected()
	}
}

// take returns the next token, which must be of one of the kinds.
func (p *parser) take(kinds ...tokenKind) token {
	for _, kind := range kinds {
		if p.peek().kind == kind {
			return p.next()
		}
	}
	p.unexpected()
	return token{}
}

func (p *parser) name() token { return p.take(nameToken) }

// label = NAME | INTEGER
func (p *parser) label() string { return p.take(nameToken, intToken).text }

// quoted returns the text of a string.
func (p *parser) quoted() string { return p.unquote(p.take(stringToken)) }

func (p *parser) unquote(t token) string {
	text, err := strconv.Unquote(t.text)
	if err != nil || t.kind == charToken && text == "" {
		p.errorf(t, "%s is not quoted as Go would quote it", t.text)
	}
	return text
}

// list = item {"," item}
func (p *parser) list(item func()) {
	item()
	for p.accept(",") {
		item()
	}
}

// bracketed = "(" [list] ")"
func (p *parser) bracketed(item func()) {
	p.expect("(")
	if !p.at(")") {
		p.list(item)
	}
	p.expect(")")
}
