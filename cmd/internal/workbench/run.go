package workbench

import (
	"context"
	"fmt"
	"strings"

	"github.com/autocode/autocode"
)

// A page keeps the first of what is printed.
type page struct {
	strings.Builder
	cut bool
}

func (p *page) Write(b []byte) (int, error) {
	if p.Len() > maxPage {
		p.cut = true
	} else {
		p.Builder.Write(b)
	}
	return len(b), nil
}

func (p *page) String() string {
	if p.cut {
		return p.Builder.String() + "\n[The rest is not shown.]"
	}
	return p.Builder.String()
}

func run(ctx context.Context, q question) (any, error) {
	p, err := q.compile(ctx)
	if err != nil {
		return nil, err
	}
	var printed page
	result, err := p.Run(ctx, autocode.RunOptions{Page: &printed, Data: q.readerData(), MaxSteps: maxOrders})
	if err != nil {
		return nil, err
	}
	if result.Outcome == autocode.StepLimit {
		result.Report[0].Message = fmt.Sprintf("still running after %d orders, which is all that the workbench allows", maxOrders)
	}
	return object{"page": printed.String(), "outcome": result.Outcome.String(), "stats": result.Stats, "diagnostics": diagnostics(result.Report)}, nil
}

var errTooFar = fmt.Errorf("the workbench steps through at most %d orders", maxOrders)

// step obeys so many orders, and then perhaps the rest of a statement. It is the first release's
// route; the page asks debug.
func step(ctx context.Context, q question) (any, error) {
	if q.Orders < 0 || q.Orders > maxOrders {
		return nil, errTooFar
	}
	p, err := q.compile(ctx)
	if err != nil {
		return nil, err
	}
	var printed page
	s, err := p.Start(autocode.RunOptions{Page: &printed, Data: q.readerData()})
	if err != nil {
		return nil, err
	}
	result, err := s.Run(ctx, q.Orders, nil)
	if err == nil && result == nil && q.Statement {
		result, err = s.Run(ctx, maxOrders/100, func(next autocode.Place) bool { return next.First })
	}
	if err != nil {
		return nil, err
	}
	m := s.Machine()
	model, _ := autocode.Model(p.Machine)
	at := s.Place(m.PC())
	answer := object{
		"orders": m.Clock().Orders, "microseconds": m.Clock().Elapsed, "registers": m.Registers(), "page": printed.String(),
		"order": model.Address(m.PC()) + "  " + s.Order(m.PC()), "routine": at.Routine, "line": at.Line, "assembly": at.Assembly,
		"ended": result != nil, "diagnostics": diagnostics(s.Warnings),
	}
	if result != nil {
		answer["diagnostics"] = diagnostics(append(result.Report, s.Warnings...))
		// The next order only happens to follow the stop, so its line means nothing.
		answer["line"] = 0
		if len(result.Report) > 0 {
			answer["line"] = result.Report[0].Pos.Line
		}
	}
	return answer, nil
}
