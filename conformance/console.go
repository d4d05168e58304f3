package conformance

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines/online"
)

// console is the one machine of a case for an On-Line system.
const console = "console"

func (c *Case) isConsole() bool { return slices.Contains(online.Systems(), c.Dialect) }

func (c *Case) runConsole(ctx context.Context) (o outcome, err error) {
	var page strings.Builder
	options := online.Options{Transcript: &page, MaxSteps: online.DefaultMaxSteps}
	if c.has("data") {
		options.DataSets = map[string]string{"DATA": c.part("data")}
	}
	station, err := online.New(c.Dialect, options)
	if err != nil {
		return o, err
	}
	problems, err := station.Run(ctx, c.part("source"))
	for _, p := range problems {
		d := source.Diagnostic{Pos: ir.Pos{File: "source", Line: p.Line, Col: p.Col}, Message: p.Message}
		switch p.Kind {
		case online.Warning:
			o.warnings = append(o.warnings, d)
		case online.Fault:
			o.fault = append(o.fault, d)
		case online.StepLimit:
			return o, errors.New(d.String())
		default:
			o.errors = append(o.errors, d)
		}
	}
	o.page = page.String()
	return o, err
}

// printsOnlyText reports whether digits on the case's page are characters, and not values.
func (c *Case) printsOnlyText() bool { return online.IsTextual(c.Dialect) }

// barePower matches the end of a number whose power of ten has no letter before it.
var barePower = lazyPattern(`(\.\d*)([+-]\d\d+)`)

// inUsualNotation rewrites a console's numbers, such as "5.-01, 2", as the dialects would write them.
func (c *Case) inUsualNotation(page string) string {
	if !c.isConsole() {
		return page
	}
	return strings.ReplaceAll(barePower().ReplaceAllString(page, "${1}e$2"), ",", " ")
}
