package workbench

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

func init() {
	register("debug", maxRequest, debug)
	register("breakable", maxRequest, breakableLines)
	register("profile", maxRequest, profile)
}

// A debugQuestion asks for the state of a machine after a move.
type debugQuestion struct {
	job
	From  moment // where the move starts
	Since moment // with which the variables are compared; no later than From
	Move  string // "order", "statement" or "continue"; or "" to stay

	// The breakpoints. Addresses are written as the code pane writes them.
	Lines     []int
	Addresses []string
}

// debugProgram compiles so that variables hold what the source says they do.
func (j job) debugProgram(ctx context.Context) (*autocode.Program, error) {
	j.Debug = true
	return j.compile(ctx)
}

// breakableLines lists the lines on which a statement starts.
func breakableLines(ctx context.Context, q job) (any, error) {
	p, err := q.debugProgram(ctx)
	if err != nil {
		return nil, err
	}
	lines := []int{}
	for _, at := range p.Places() {
		if at.First && at.File == sourceName {
			lines = append(lines, at.Line)
		}
	}
	slices.Sort(lines)
	return object{"lines": slices.Compact(lines)}, nil
}

// debug makes one move, and describes the machine, its code and the variables.
func debug(ctx context.Context, q debugQuestion) (any, error) {
	if q.From.Orders < 0 || q.From.Orders > maxOrders {
		return nil, errTooFar
	}
	if q.Since.Orders > q.From.Orders {
		return nil, errors.New("variables can be compared only with an earlier moment")
	}
	p, err := q.debugProgram(ctx)
	if err != nil {
		return nil, err
	}
	model, _ := autocode.Model(p.Machine)
	r, err := startReplay(p, q.readerData())
	if err != nil {
		return nil, err
	}
	if err := r.reach(ctx, q.Since); err != nil {
		return nil, err
	}
	before, err := r.readVariables(ctx)
	if err != nil {
		return nil, err
	}
	if err := r.reach(ctx, q.From); err != nil {
		return nil, err
	}
	state, err := q.move(ctx, r, model)
	if err != nil {
		return nil, err
	}
	now, err := r.readVariables(ctx)
	if err != nil {
		return nil, err
	}
	answer, err := r.describe(model)
	if err != nil {
		return nil, err
	}
	answer["state"] = state
	answer["variables"] = compareVariables(before, now, r.Digits())
	return answer, nil
}

// The states in which a move leaves a machine.
const (
	stepped      = "stepped"
	atBreakpoint = "breakpoint"
	stillRunning = "running" // the move took all the orders that it may
	halted       = "halted"  // Continue goes on
	ended        = "ended"
)

func (q debugQuestion) move(ctx context.Context, r *replay, model *machines.Model) (state string, err error) {
	isAtBreakpoint, err := q.breakpoints(r, model)
	if err != nil {
		return "", err
	}
	arrived := true
	switch q.Move {
	case "":
	case "order":
		err = r.reach(ctx, moment{Orders: min(r.orders()+1, maxOrders)})
	case "statement":
		arrived, err = r.runTo(ctx, maxWatched, func(next autocode.Place) bool { return next.First || isBare(r.program) })
	case "continue":
		arrived, err = r.runTo(ctx, maxWatched, isAtBreakpoint)
	default:
		err = fmt.Errorf("there is no move %q", q.Move)
	}
	switch {
	case r.hasEnded():
		return ended, err
	case r.isHalted():
		return halted, err
	case !arrived:
		return stillRunning, err
	case r.ready && isAtBreakpoint(r.next()):
		return atBreakpoint, err
	}
	return stepped, err
}

// breakpoints returns a function that tells whether a machine's next order has one.
func (q debugQuestion) breakpoints(r *replay, model *machines.Model) (func(next autocode.Place) bool, error) {
	isMarked := make([]bool, model.Addresses)
	for _, text := range q.Addresses {
		address, isNumber := model.ParseNumber(text)
		if !isNumber || address >= machines.Word(model.Addresses) {
			return nil, fmt.Errorf("%s has no address %q", model.Title, text)
		}
		isMarked[address] = true
	}
	return func(next autocode.Place) bool {
		pc := r.Machine().PC()
		return pc < len(isMarked) && isMarked[pc] || r.isAtLine(next, q.Lines)
	}, nil
}

// describe tells all but the variables.
func (r *replay) describe(model *machines.Model) (object, error) {
	code, err := r.listCode(model)
	if err != nil {
		return nil, err
	}
	m := r.Machine()
	report := r.Warnings
	if r.result != nil {
		report = slices.Concat(r.result.Report, report)
	}
	answer := object{
		"moment": moment{r.orders(), r.ready}, "microseconds": m.Clock().Elapsed, "registers": m.Registers(),
		"page": r.printed.String(), "diagnostics": diagnostics(report), "ir": listIR(r.program), "assembly": code,
		"order": model.Address(m.PC()) + "  " + r.Order(m.PC()), "line": r.line(), "within": r.isWithinStatement(),
	}
	if next := r.next(); next.Line == 0 {
		answer["routine"] = next.Routine
	}
	return answer, nil
}

// line returns that of the statement in hand, or of the one that stopped the machine; or 0.
func (r *replay) line() int {
	here, _ := r.Paused()
	if r.result != nil && len(r.result.Report) > 0 {
		pos := r.result.Report[0].Pos
		here = autocode.Place{File: pos.File, Line: pos.Line}
	}
	if here.File != sourceName {
		return 0
	}
	return here.Line
}

func (r *replay) listCode(model *machines.Model) ([]line, error) {
	if isBare(r.program) {
		return listStore(model, r.Session, !r.hasEnded()), nil
	}
	code, err := listAssembly(r.program, model, r.Session)
	if err != nil {
		return nil, err
	}
	if next := r.next().Assembly; next > 0 && !r.hasEnded() {
		code[next-1].Next = true
	}
	return code, nil
}

// profile shares out the machine's computing time among the lines, as run --profile does.
func profile(ctx context.Context, q job) (any, error) {
	p, err := q.compile(ctx)
	if err != nil {
		return nil, err
	}
	result, err := p.Run(ctx, autocode.RunOptions{Data: q.readerData(), Profile: true, MaxSteps: maxWatched})
	if err != nil {
		return nil, err
	}
	costs := []object{}
	for _, cost := range result.Profile {
		if cost.Line > 0 && cost.File == sourceName {
			costs = append(costs, object{"line": cost.Line, "orders": cost.Orders, "microseconds": cost.BusyUS})
		}
	}
	return object{"costs": costs, "stats": result.Stats, "partial": result.Outcome == autocode.StepLimit}, nil
}
