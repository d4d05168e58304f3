package autocode

import (
	"context"
	"slices"
	"strings"

	translator "github.com/autocode/autocode/backends/dialect"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// TranslateOptions are the choices for [Translate].
type TranslateOptions struct {
	// Options describe the source. Its Data is written into the translation, and its
	// Machine plays no part.
	Options
	To    string // one of TranslationTargets, or its file extension
	ASCII bool   // write ASCII spellings in place of the period's symbols

	// Comments asks for the source's comments, and a heading for each subroutine, even in a
	// dialect that had none in its day. They are then all that a strict check would refuse.
	Comments bool
}

// A Translation is a program in another dialect.
type Translation struct {
	Text string
	// Warnings say what could not be carried over, and list any renamings for which
	// the dialect has no comments.
	Warnings Diagnostics
}

// TranslationTargets returns the dialects that [Translate] can write.
func TranslationTargets() []string { return translator.Targets() }

// Translate writes a program in another dialect, within the limits of that dialect's
// period; one that is already in that dialect is tidied, whether or not it keeps them.
// If the source is at fault, or cannot be carried over, the error is a [Diagnostics].
func Translate(ctx context.Context, o TranslateOptions, files ...File) (*Translation, error) {
	if d, err := Dialect(o.To); err == nil {
		o.To = d.Name
	}
	if !slices.Contains(TranslationTargets(), o.To) {
		return nil, unknown("dialect to translate to called", o.To, TranslationTargets())
	}
	o.Machine, o.UseReader = "", false
	c := compilation{options: o.Options, given: files, defaultMachine: Reference, stopAtIR: true}
	p, err := c.finish(c.pipeline(ctx))
	if err != nil {
		return nil, err
	}
	result, err := translator.Translate(p.ir, o.To, o.ASCII)
	if err != nil {
		return nil, p.locate(append(p.Warnings, source.Diagnose(err, p.name)...))
	}
	err = checkTranslation(ctx, p.name, Options{Dialect: o.To, Strict: true}, result.Text)
	if err != nil && result.Restated && !c.keepsLimits(ctx) {
		// A program that is only tidied keeps whatever liberties it took.
		err = checkTranslation(ctx, p.name, Options{Dialect: o.To}, result.Text)
	}
	if err != nil {
		return nil, err
	}
	for _, w := range result.Warnings {
		p.warn(w)
	}
	if result.Renamed != nil {
		p.warn(&ir.Error{Pos: ir.Pos{File: p.name}, Message: "renamed: " + strings.Join(result.Renamed, ", ")})
	}
	text := result.Text
	if o.Comments && result.Commented != "" {
		text = result.Commented
	}
	return &Translation{Text: text, Warnings: p.locate(p.Warnings)}, nil
}

// keepsLimits reports whether the source is known to be within the limits of its period.
// IR text has none to keep.
func (c *compilation) keepsLimits(ctx context.Context) bool {
	strict := c.options
	strict.Strict = true
	_, err := Check(ctx, strict, c.given...)
	return err == nil && c.dialect.Year != 0
}

// checkTranslation has the target's own front end read the translation of a file.
func checkTranslation(ctx context.Context, file string, o Options, text string) error {
	_, err := Check(ctx, o, File{Name: "translation", Data: []byte(text)})
	if err == nil || ctx.Err() != nil {
		return ctx.Err()
	}
	// Each statement has a line, and each symbol at least a byte.
	lines := strings.Count(text, "\n")
	if lines > source.MaxStatements || len(strings.Join(strings.Fields(text), "")) > source.MaxProgram {
		return source.Refuse(file, "a program may have at most %d statements and %d symbols, and the translation has %d lines; shorten the program or its data",
			source.MaxStatements, source.MaxProgram, lines)
	}
	return source.Refuse(file, "internal error: the translation would break a rule of dialect %s:\n%v", o.Dialect, err)
}
