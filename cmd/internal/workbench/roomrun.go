package workbench

import (
	"context"
	"fmt"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/machines"
)

const (
	// ordersAtOnce are obeyed between looks at the clock. They are few, since one may wait long for a printer.
	ordersAtOnce = 16

	// A slice is cut short at either of these, and the machine then goes more slowly than was asked.
	sliceOrders = 1_000_000
	sliceEvents = 5000 // strokes and pulses

	// maxStrokes is a hard limit on a slice's strokes, since one order can draw a whole block.
	maxStrokes = 4 * sliceEvents
)

// A slice is what a machine did between two questions. See Slice, in page/room/slice.js.
type slice struct {
	Time    int64             `json:"time"`
	Orders  int64             `json:"orders"`
	Strokes []int64           `json:"strokes"`
	Printed []printing        `json:"printed"`
	Pulses  []int64           `json:"pulses"`
	Read    int               `json:"read"`
	Lamps   map[string]string `json:"lamps"`
	Ending  *ending           `json:"ending"`
	Setup   object            `json:"setup,omitempty"`
}

// strokeCount allows five numbers for each: its time, and the places of its ends.
func (s *slice) strokeCount() int { return len(s.Strokes) / 5 }

type printing struct {
	Time int64  `json:"time"`
	Text string `json:"text"`
}

type ending struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
}

// newSlice makes empty lists, which JSON tells from none.
func newSlice() *slice {
	return &slice{Strokes: []int64{}, Printed: []printing{}, Pulses: []int64{}, Lamps: map[string]string{}}
}

// A liveRun is a machine that is run a slice at a time.
type liveRun struct {
	program *autocode.Program
	model   *machines.Model
	session *autocode.Session
	tape    []byte

	slice   *slice  // takes the machine's output; nil while the run catches up
	printed int     // bytes, since the start
	ending  *ending // nil while the machine runs
}

func startLive(p *autocode.Program, o autocode.RunOptions) (r *liveRun, err error) {
	r = &liveRun{program: p, tape: []byte{}}
	r.model, err = autocode.Model(p.Machine)
	if err != nil {
		return nil, err
	}
	o.Page, o.Draw, o.Hooter = r, r.draw, r.hoot
	r.session, err = p.Start(o)
	if source.IsImage(p.Tape()) { // and not a core image, which is text
		r.tape = p.Tape()
	}
	return r, err
}

// Write takes what the machine prints.
func (r *liveRun) Write(b []byte) (int, error) {
	if r.printed > maxPage {
		return len(b), nil
	}
	r.printed += len(b)
	text := string(b)
	if r.printed > maxPage {
		text += "\n[The rest is not shown.]"
	}
	if r.slice != nil {
		r.slice.Printed = append(r.slice.Printed, printing{r.clock().Elapsed, text})
	}
	return len(b), nil
}

func (r *liveRun) draw(m machines.Mark) {
	if r.slice == nil {
		return
	}
	for _, s := range m.Lines() {
		if m.Kind != machines.Point && s.X1 == s.X2 && s.Y1 == s.Y2 {
			s.X2++ // so that it fades as a line does, and is not taken for a dot
		}
		if r.slice.strokeCount() < maxStrokes {
			r.slice.Strokes = append(r.slice.Strokes, m.Time, int64(s.X1), int64(s.Y1), int64(s.X2), int64(s.Y2))
		}
	}
}

func (r *liveRun) hoot(time int64) {
	if r.slice != nil {
		r.slice.Pulses = append(r.slice.Pulses, time)
	}
}

func (r *liveRun) clock() machines.Clock { return r.session.Machine().Clock() }

func (r *liveRun) position() position { return position{r.clock().Orders, r.ending != nil} }

// obey runs the machine for at most so many orders, unless it has stopped.
func (r *liveRun) obey(ctx context.Context, orders int64) error {
	if r.ending != nil {
		return nil
	}
	result, err := r.session.Run(ctx, min(orders, maxOrders-r.clock().Orders), nil)
	switch {
	case result != nil:
		r.ending = endingOf(result)
	case r.clock().Orders >= maxOrders:
		r.ending = &ending{"limit", fmt.Sprintf("%d orders are all that the workbench allows", maxOrders)}
	}
	return err
}

func endingOf(result *autocode.Result) *ending {
	end := &ending{Kind: "stop"}
	if result.Outcome == autocode.Faulted {
		end.Kind = "fault"
	}
	if len(result.Report) > 0 {
		end.Message = describeDiagnostic(result.Report[0])
	}
	return end
}

// catchUp runs, unseen, to where the machine once was.
func (r *liveRun) catchUp(ctx context.Context, to position) error {
	orders := max(to.Orders-r.clock().Orders, 0)
	if to.Stopped {
		orders++ // the one that failed may not have been counted
	}
	if orders == 0 {
		return nil
	}
	return r.obey(ctx, orders)
}

func (r *liveRun) do(a action) error {
	if a.Shot != nil {
		return r.session.Shoot(1, a.Shot[0], a.Shot[1])
	}
	setting, err := r.session.Setting(a.Name, a.Value)
	if err != nil {
		return err
	}
	for _, c := range controlsOf(r.model) {
		if c.Name == setting.Name && c.Starts && setting.Value != 0 {
			r.ending = nil
		}
	}
	return r.session.Set(setting.Name, setting.Value)
}

// runUntil returns what the machine does until its clock reaches a time, or the slice is full.
func (r *liveRun) runUntil(ctx context.Context, time int64) (*slice, error) {
	s := newSlice()
	r.slice = s
	defer func() { r.slice = nil }()
	lastOrder := r.clock().Orders + sliceOrders
	isFull := func() bool { return r.clock().Orders >= lastOrder || s.strokeCount()+len(s.Pulses) >= sliceEvents }
	for r.ending == nil && r.clock().Elapsed < time && !isFull() {
		err := r.obey(ctx, ordersAtOnce)
		if err != nil {
			return nil, err
		}
	}
	s.Time, s.Orders, s.Ending = r.clock().Elapsed, r.clock().Orders, r.ending
	return s, r.readConsole(s)
}

func (r *liveRun) readConsole(s *slice) error {
	s.Read = len(r.tape)
	console, hasConsole := r.session.Machine().(machines.Operator)
	if !hasConsole {
		return nil
	}
	s.Read = max(len(r.tape)-len(console.Unread()), 0)
	for _, c := range controlsOf(r.model) {
		value, err := console.Get(c.Name)
		if err != nil {
			return err
		}
		s.Lamps[c.Name] = fmt.Sprintf("%0*b", c.Digits, value)
	}
	return nil
}
