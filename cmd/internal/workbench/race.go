package workbench

import (
	"context"

	"github.com/autocode/autocode"
)

func init() { register("race", maxRequest, race) }

// A heat is one machine's whole run, for the page to play beside the others'. See page/room/runner.js.
type heat struct {
	Printed []printing `json:"printed"`
	Ending  *ending    `json:"ending"`
	Orders  int64      `json:"orders"`
	Busy    int64      `json:"busy"`
	Time    int64      `json:"time"`
}

// race tells a machine's refusal of the program as the end of its run.
func race(ctx context.Context, j job) (any, error) {
	h, err := runHeat(ctx, j)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		h = &heat{Ending: &ending{Kind: "refusal", Message: describeError(err)}}
	}
	return h, nil
}

func runHeat(ctx context.Context, j job) (*heat, error) {
	p, err := j.compile(ctx)
	if err != nil {
		return nil, err
	}
	r, err := startLive(p, autocode.RunOptions{Data: j.readerData()})
	if err != nil {
		return nil, err
	}
	printed := []printing{}
	// It goes by slices, so that what is drawn and sounded does not pile up.
	for r.ending == nil {
		r.slice = newSlice()
		err = r.obey(ctx, sliceOrders)
		if err != nil {
			return nil, err
		}
		printed = append(printed, r.slice.Printed...)
	}
	clock := r.clock()
	return &heat{Printed: printed, Ending: r.ending, Orders: clock.Orders, Busy: clock.Busy, Time: clock.Elapsed}, nil
}
