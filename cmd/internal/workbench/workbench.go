// Package workbench is the browser's page, and the toolchain behind it. The page asks questions in
// JSON, of a server or of the same code built as WebAssembly. No answer depends on an earlier one:
// machines are deterministic, so even a step is answered by running again from the start. To save
// that time, the machine room alone keeps a few running machines; see roomcache.go.
//
// The questions are private to the page, and may change with it.
package workbench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/cmd/internal/picture"
	"github.com/autocode/autocode/frontends"
)

const (
	maxPage   = 256 << 10 // bytes
	maxOrders = 200_000_000
)

// A question holds all that the first methods need. Later ones have questions of their own.
type question struct {
	job

	System    string // of a console, whose script is the Source
	Saved     string // its storage at the start
	To        string // the dialect of a translation
	Orders    int64  // obeyed before a step
	Statement bool   // the step is of a statement, not an order
}

// A method answers one kind of question.
type method struct {
	limit  int // bytes in a question, apart from the files that it carries
	answer func(ctx context.Context, body []byte) (any, error)
}

var methods = map[string]method{}

// register adds a method, whose question is read from JSON into a Q.
func register[Q any](name string, limit int, answer func(context.Context, Q) (any, error)) {
	methods[name] = method{limit, func(ctx context.Context, body []byte) (any, error) {
		var q Q
		err := json.Unmarshal(body, &q)
		if err != nil {
			return nil, err
		}
		return answer(ctx, q)
	}}
}

func init() {
	register("catalogue", maxRequest, catalogue)
	register("examples", maxRequest, examples)
	register("build", maxRequest, build)
	register("tape", maxRequest, drawTape)
	register("run", maxRequest, run)
	register("step", maxRequest, step)
	register("translate", maxRequest, translate)
	register("console", maxRequest, console)
}

// Answer takes a question and gives its answer. A program that is refused is an answer, with
// only diagnostics in it; an error means that the question was at fault.
func Answer(ctx context.Context, name string, body []byte) ([]byte, error) {
	m, known := methods[name]
	if !known {
		return nil, fmt.Errorf("there is no method %q", name)
	}
	err := checkSize(body, m.limit)
	if err != nil {
		return nil, err
	}
	answer, err := m.answer(ctx, body)
	if d, refused := errors.AsType[autocode.Diagnostics](err); refused {
		answer, err = object{"refused": true, "diagnostics": diagnostics(d)}, nil
	}
	if err != nil {
		return nil, err
	}
	return json.Marshal(answer)
}

type object = map[string]any

func diagnostics(list autocode.Diagnostics) []object {
	all := []object{}
	for _, d := range list {
		all = append(all, object{"inData": strings.HasPrefix(d.Pos.File, dataName), "line": d.Pos.Line, "col": d.Pos.Col, "warning": d.Warning, "message": d.Message})
	}
	return all
}

func allDialects() (all []*frontends.Dialect) {
	for _, name := range autocode.Dialects() {
		d, _ := autocode.Dialect(name)
		all = append(all, d)
	}
	return all
}

// catalogue lists the languages of the period, oldest first, and the machines.
func catalogue(context.Context, question) (any, error) {
	languages := slices.DeleteFunc(allDialects(), func(d *frontends.Dialect) bool { return d.Year == 0 })
	slices.SortStableFunc(languages, func(a, b *frontends.Dialect) int { return a.Year - b.Year })
	var dialects, machines []object
	for _, d := range languages {
		title := fmt.Sprintf("%s, %d", d.Title, d.Year)
		dialects = append(dialects, object{"name": d.Name, "title": title, "home": d.Home, "symbols": d.Symbols, "ending": d.Ending})
	}
	for _, m := range autocode.Models() {
		machines = append(machines, object{"name": m.Name, "title": m.Title, "coreImages": m.WriteCoreImage != nil})
	}
	return object{"dialects": dialects, "machines": machines, "targets": autocode.TranslationTargets()}, nil
}

func examples(context.Context, question) (any, error) {
	var all []object
	for _, e := range autocode.Examples() {
		example := object{"name": e.Source.Name, "title": e.Title, "dialect": e.Dialect, "source": string(e.Source.Data), "data": ""}
		if e.Data != nil {
			example["data"] = string(e.Data.Data)
		}
		all = append(all, example)
	}
	return all, nil
}

func build(ctx context.Context, q question) (any, error) {
	p, err := q.compile(ctx)
	if err != nil {
		return nil, err
	}
	code, err := listCode(p)
	if err != nil {
		return nil, err
	}
	return object{"diagnostics": diagnostics(p.Warnings), "ir": listIR(p), "assembly": code, "tape": p.Tape()}, nil
}

func drawTape(ctx context.Context, q question) (any, error) {
	p, err := q.compile(ctx)
	if err != nil {
		return nil, err
	}
	if q.isCoreImage() {
		return object{"frames": 0}, nil
	}
	if len(p.Tape()) > picture.MaxFrames {
		return object{"frames": len(p.Tape())}, nil
	}
	model, _ := autocode.Model(p.Machine)
	svg, err := picture.Tape(model, p.Tape())
	return object{"svg": string(svg), "frames": len(p.Tape())}, err
}

func translate(ctx context.Context, q question) (any, error) {
	o, file := q.inputs()
	t, err := autocode.Translate(ctx, autocode.TranslateOptions{Options: o, To: q.To}, file)
	if err != nil {
		return nil, err
	}
	return object{"text": t.Text, "diagnostics": diagnostics(t.Warnings)}, nil
}
