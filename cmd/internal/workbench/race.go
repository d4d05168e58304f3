package workbench

import (
	"context"
	"fmt"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

func init() { register("race", maxRequest, race) }

// A keystroke is what a printer typed at one moment of its machine's time.
type keystroke struct {
	Time int64  `json:"time"`
	Text string `json:"text"`
}

// A timedPage keeps the first of what is printed, and when it was.
type timedPage struct {
	machine machines.Machine
	typed   []keystroke
	size    int
}

func (p *timedPage) Write(text []byte) (int, error) {
	if p.size > maxPage {
		return len(text), nil
	}
	now := p.machine.Clock().Elapsed
	p.typed = append(p.typed, keystroke{now, string(text)})
	p.size += len(text)
	if p.size > maxPage {
		p.typed = append(p.typed, keystroke{now, "\n[The rest is not shown.]"})
	}
	return len(text), nil
}

// race gives one machine's whole run, for the page to play beside the others'.
func race(ctx context.Context, j job) (any, error) {
	p, err := j.compile(ctx)
	if err != nil {
		return nil, err
	}
	printed := timedPage{typed: []keystroke{}}
	s, err := p.Start(autocode.RunOptions{Page: &printed, Data: j.readerData()})
	if err != nil {
		return nil, err
	}
	printed.machine = s.Machine()
	result, err := s.Run(ctx, maxOrders, nil)
	if err != nil {
		return nil, err
	}
	if result == nil {
		clock := s.Machine().Clock()
		result = &autocode.Result{
			Outcome: autocode.StepLimit,
			Stats:   autocode.Stats{Orders: clock.Orders, BusyUS: clock.Busy, ElapsedUS: clock.Elapsed},
			Report:  autocode.Diagnostics{{Message: fmt.Sprintf("still running after %d orders, which is all that the workbench allows", maxOrders)}},
		}
	}
	return object{"typed": printed.typed, "outcome": result.Outcome.String(), "stats": result.Stats, "diagnostics": diagnostics(result.Report)}, nil
}
