package language

import (
	"context"
	"path"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/cmd/internal/cards"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/machines"
)

// A language is a dialect or a machine's assembly. Only check is sure to be set.
type language struct {
	name       string // of the dialect or the machine
	check      func(context.Context, autocode.File) (autocode.Diagnostics, error)
	scan       func(*source.File) []frontends.Token
	card       *cards.Card
	shorthands []frontends.Shorthand
	home       string // the machine whose orders may stand among a dialect's statements
}

const (
	idPrefix   = "autocode-" // since editors know another Mercury
	assemblyID = "asm"

	// sampleSize is how many bytes are read to tell a language by content. That means
	// compiling them, and is done after every edit.
	sampleSize = 16 << 10
)

func identify(name, languageID, text string) *language {
	sample := func() *source.File { return decode(name, text[:min(len(text), sampleSize)]).file }
	ending := strings.TrimPrefix(path.Ext(name), ".")
	if d := frontends.ByEnding(name, dialects()); d != nil {
		return ofDialect(d)
	}
	id := strings.TrimPrefix(languageID, idPrefix)
	if strings.EqualFold(ending, assemblyID) || id == assemblyID {
		machine := autocode.Models().NamedIn(strings.TrimPrefix(text, "\ufeff"))
		if machine == "" {
			machine, _ = autocode.Models().OfAssembly(sample().Text, "")
		}
		return ofAssembly(machine)
	}
	if d, err := autocode.Dialect(id); err == nil {
		return ofDialect(d)
	}
	return byContent(sample())
}

// byContent weighs assembly against the dialects as the compiler does.
func byContent(f *source.File) *language {
	d, compiles := frontends.Guess(frontends.Input{Program: []*source.File{f}}, dialects())
	machine, sure := autocode.Models().OfAssembly(f.Text, "")
	switch {
	case compiles, d != nil && !sure:
		return ofDialect(d)
	case machine != "":
		return ofAssembly(machine)
	}
	return &language{check: checkAs("")}
}

func dialects() (all []*frontends.Dialect) {
	for _, name := range autocode.Dialects() {
		d, _ := autocode.Dialect(name)
		all = append(all, d)
	}
	return all
}

func ofDialect(d *frontends.Dialect) *language {
	card, _ := cards.OfDialect(d.Name) // it may have none
	return &language{name: d.Name, check: checkAs(d.Name), scan: d.Tokens, card: card, shorthands: d.Shorthands, home: d.Home}
}

func checkAs(dialect string) func(context.Context, autocode.File) (autocode.Diagnostics, error) {
	return func(ctx context.Context, f autocode.File) (autocode.Diagnostics, error) {
		return autocode.Check(ctx, autocode.Options{Dialect: dialect}, f)
	}
}

// ofAssembly takes any name. If there is no such machine, the check says so.
func ofAssembly(machine string) *language {
	l := &language{}
	l.check = func(_ context.Context, f autocode.File) (autocode.Diagnostics, error) {
		program, err := autocode.Assemble(f, machine)
		if err != nil {
			return nil, err
		}
		return program.Warnings, nil
	}
	model, err := autocode.Model(machine)
	if err != nil {
		return l
	}
	l.name = machine
	l.card, _ = cards.OfMachine(machine) // it may have none
	l.scan = func(f *source.File) (tokens []frontends.Token) {
		for _, t := range model.Tokens(f.Text) {
			tokens = append(tokens, frontends.Token{
				Line: t.Line, Col: t.Col, Len: t.Len, Kind: assemblyKinds[t.Kind], Word: t.Word, Name: t.Name, Defines: t.Defines,
			})
		}
		return tokens
	}
	return l
}

var assemblyKinds = [...]frontends.TokenKind{
	machines.KeywordToken:  frontends.Keyword,
	machines.OperatorToken: frontends.Operator,
	machines.NumberToken:   frontends.Number,
	machines.TextToken:     frontends.Text,
	machines.CommentToken:  frontends.Comment,
	machines.LabelToken:    frontends.Label,
}
