package workbench

import (
	"context"
	"slices"

	"github.com/autocode/autocode"
)

const (
	// maxWatched is how many orders a step or a profile may take. Looking at each order is some
	// ten times slower than running.
	maxWatched = maxOrders / 10
	// lookBack is how many of the last orders of a replay are watched, to learn the statement in hand.
	lookBack = 1 << 16
)

// A moment is a point in a run. It is all that the page keeps of a machine between steps.
type moment struct {
	Orders int64 `json:"orders"`
	// Ready says that the next order has had its chance to meet a breakpoint. It has not at
	// the very start, nor at a halt that has yet to be passed.
	Ready bool `json:"ready"`
}

// A replay is a machine that is brought to a moment by running from the start.
type replay struct {
	*autocode.Session
	program *autocode.Program
	data    *autocode.File // for its reader
	printed page

	ready  bool
	result *autocode.Result // nil unless the machine has stopped

	// The last statement to be reached, the one before that, and the orders obeyed until the last.
	statement, previous autocode.Place
	reachedAt           int64 // unknown, if that was not watched
}

const unknown = -1

func startReplay(p *autocode.Program, data *autocode.File) (*replay, error) {
	r := &replay{program: p, data: data}
	var err error
	r.Session, err = p.Start(autocode.RunOptions{Page: &r.printed, Data: data})
	return r, err
}

func (r *replay) orders() int64 { return r.Machine().Clock().Orders }

func (r *replay) next() autocode.Place { return r.Place(r.Machine().PC()) }

// isHalted reports whether the machine is at a stop that Continue passes.
func (r *replay) isHalted() bool {
	_, paused := r.Paused()
	return r.result != nil && paused
}

func (r *replay) hasEnded() bool { return r.result != nil && !r.isHalted() }

// reach runs on to a moment, or to the end if that comes first.
func (r *replay) reach(ctx context.Context, to moment) error {
	if r.orders() < to.Orders-lookBack {
		if err := r.runUntil(ctx, to.Orders-lookBack, nil); err != nil {
			return err
		}
		r.statement = autocode.Place{}
		r.reachedAt = unknown
	}
	err := r.runUntil(ctx, to.Orders, func(next autocode.Place) bool {
		r.note(next)
		return false
	})
	if err == nil && to.Ready {
		err = r.makeReady(ctx)
	}
	return err
}

// runUntil obeys so many orders in all, and passes the halts on the way.
func (r *replay) runUntil(ctx context.Context, orders int64, watch func(autocode.Place) bool) error {
	for r.orders() < orders && !r.hasEnded() {
		if err := r.makeReady(ctx); err != nil {
			return err
		}
		if err := r.obey(ctx, orders-r.orders(), watch); err != nil {
			return err
		}
	}
	return nil
}

func (r *replay) obey(ctx context.Context, orders int64, watch func(autocode.Place) bool) (err error) {
	r.result, err = r.Run(ctx, orders, watch)
	r.ready = r.result == nil
	return err
}

// makeReady presses Start or Continue, but obeys no order.
func (r *replay) makeReady(ctx context.Context) error {
	if r.ready || r.hasEnded() {
		return nil
	}
	r.note(r.next())
	return r.obey(ctx, 0, func(autocode.Place) bool { return true })
}

// note keeps track of statements. It is told of each order before that is obeyed.
func (r *replay) note(next autocode.Place) {
	if next.First {
		r.previous = r.statement
		r.statement = next
		r.reachedAt = r.orders()
	}
}

// isAtLine reports whether the next order starts one of some lines. A line of several
// statements is started once each time round.
func (r *replay) isAtLine(next autocode.Place, lines []int) bool {
	if !next.First || next.File != sourceName {
		return false
	}
	isFurtherAlong := r.previous.Line == next.Line && r.previous.Col < next.Col
	return !isFurtherAlong && slices.Contains(lines, next.Line)
}

// runTo obeys orders until the next is one that is wanted, and reports whether it found one.
// It steps off the order at which the machine stands, unless that has not had its chance.
func (r *replay) runTo(ctx context.Context, most int64, isWanted func(next autocode.Place) bool) (found bool, err error) {
	if r.hasEnded() {
		return false, nil
	}
	if !r.ready {
		if err := r.makeReady(ctx); err != nil {
			return false, err
		}
		if isWanted(r.next()) {
			return true, nil
		}
	}
	err = r.obey(ctx, min(most, maxOrders-r.orders()), func(next autocode.Place) bool {
		r.note(next)
		found = isWanted(next)
		return found
	})
	return found, err
}
