package mark1

import (
	"fmt"

	"github.com/autocode/autocode/frontends"
)

// A labelBook works out, for an editor, which definition of a label each jump means. A jump
// keeps the one that exists when it is read. If none does, it takes the newest when it is
// obeyed, which is taken to be at the first starting jump after the label has been defined.
type labelBook struct {
	histories map[string]labelHistory
	mentions  []mention
	starts    int // starting jumps so far

	datum  *mention  // the last number of the data, until an instruction follows it
	unread []mention // those that label the next line if the program leaves them unread
}

type labelHistory struct {
	definitions int // so far
	startsAhead int // starting jumps before the first of them
	forward     int // the one, counted from 1, that a jump before them all means
}

// A mention is a token that defines a label, or jumps to it.
type mention struct {
	token      int // its place among the marked tokens
	name       string
	defines    bool
	definition int // counted from 1; 0 if there is none yet
}

func (b *labelBook) define(token int, digits string) {
	name := withoutZeros(digits)
	h := b.histories[name]
	h.definitions++
	if h.definitions == 1 {
		h.startsAhead = b.starts
	}
	if h.startsAhead == b.starts {
		h.forward = h.definitions
	}
	b.histories[name] = h
	b.mentions = append(b.mentions, mention{token, name, true, h.definitions})
}

func (b *labelBook) use(token int, digits string) {
	name := withoutZeros(digits)
	b.mentions = append(b.mentions, mention{token, name, false, b.histories[name].definitions})
}

func (b *labelBook) noteDatum(token int, digits string) {
	b.datum = &mention{token: token, name: withoutZeros(digits), defines: true}
}

// endData notes that an instruction follows. One in brackets can have no label.
func (b *labelBook) endData(bracketed bool) {
	if b.datum != nil && !bracketed {
		b.unread = append(b.unread, *b.datum)
	}
	b.datum = nil
}

// resolve gives each label its name and scope, once the whole text has been marked.
func (b *labelBook) resolve(marked []frontends.Token) {
	for _, m := range append(b.mentions, b.neededData()...) {
		if m.definition == 0 {
			m.definition = b.histories[m.name].forward
		}
		token := &marked[m.token]
		token.Kind = frontends.Label
		token.Name = m.name
		token.Defines = m.defines
		if m.definition > 1 {
			token.Scope = fmt.Sprintf("definition %d", m.definition)
		}
	}
}

// neededData returns the numbers of the data that must be labels, since a jump has no other.
func (b *labelBook) neededData() (needed []mention) {
	undefined := map[string]bool{}
	for _, m := range b.mentions {
		undefined[m.name] = b.histories[m.name].definitions == 0
	}
	for _, m := range b.unread {
		if undefined[m.name] {
			needed = append(needed, m)
		}
	}
	return needed
}
