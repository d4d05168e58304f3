package mark1

import (
	"math"
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

const layoutWarning = "Mark I Autocode prints ten decimals and no power of ten, so a small result loses figures or shows as zero, " +
	"and one from 2^38 up shows as two numbers, a fraction and a power of two"

// The kinds of ir.Quantity.
const (
	aConstant = ""
	aVariable = "v"
	anIndex   = "n"
	aSelected = "vn"
)

var operators = map[ir.OpKind]string{ir.Add: "+", ir.Sub: "-", ir.Mul: "*", ir.Div: "/"}

func number(value float64) ir.Quantity { return ir.Quantity{Value: value} }

// A page is one attempt at writing the instructions.
type page struct {
	*writer
	lines  []ir.Stmt               // instructions, and labels that have yet to get numbers
	labels map[*ir.Quantity]string // the constants that are to become those numbers
	at     ir.Stmt                 // the program's statement in hand
	row    ir.Pos                  // that of the print whose line another value may join

	unsigned map[*ir.Var]bool // the scalars that have been given no negative value since the last label

	variables, indices map[*ir.Var]int // the numbers of the scalars

	heading  string // for the next instruction
	headings map[ir.Stmt]string

	temps   []*ir.Var
	held    int // how many of them are in use
	scratch []*scratch
	busy    []*scratch

	link         *ir.Var             // for the subroutines, which never call each other
	calls, known map[*subroutine]int // how often each is called, in this attempt and in the last
	mayFail      bool                // there is a jump to faultLabel
}

func newPage(w *writer, known map[*subroutine]int) *page {
	return &page{
		writer:    w,
		headings:  map[ir.Stmt]string{},
		unsigned:  map[*ir.Var]bool{},
		labels:    map[*ir.Quantity]string{},
		variables: map[*ir.Var]int{},
		indices:   map[*ir.Var]int{},
		link:      &ir.Var{Name: "link"},
		calls:     map[*subroutine]int{},
		known:     known,
	}
}

const (
	startLabel = "the start"
	faultLabel = "the fault"
)

func (p *page) writeProgram() {
	p.numberScalars()
	p.at = &ir.Label{Name: startLabel}
	p.statement(p.at)
	for _, s := range p.Body {
		p.at = s
		p.statement(s)
	}
	p.at = &ir.Stop{}
	p.writeSubroutines()
	p.label(endLabel)
	p.add(&ir.TapeLine{Operation: "H"})
}

func (p *page) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Label:
		if s.Name != endLabel {
			p.place(s)
		}
	case *ir.Assign:
		p.assign(s)
	case *ir.Goto:
		p.jump(s.Label)
	case *ir.If:
		p.mayFail = p.mayFail || s.Label == faultLabel
		p.test(s.X, s.Rel, s.Y, s.Label)
	case *ir.Switch:
		p.jumpByIndex(core.LinkOf(s))
	case *ir.Print:
		p.print(s)
	case *ir.Do:
		p.halt(s)
	case *ir.Stop: // the H is written after the subroutines
	default:
		p.Unknown(s.Position(), s)
	}
}

func (p *page) add(in *ir.TapeLine) {
	in.Pos = p.at.Position()
	p.lines = append(p.lines, in)
	p.headings[in] = p.heading
	p.heading = ""
}

func (p *page) equation(target ir.Quantity, operation string, operands ...ir.Quantity) {
	if operation != "=" || operands[0] != target {
		p.add(&ir.TapeLine{Operation: operation, Target: &target, Operands: operands})
	}
}

func (p *page) place(label *ir.Label) {
	p.lines = append(p.lines, label)
	p.forget(nil)
	clear(p.unsigned)
	p.row = ir.Pos{}
}

func (p *page) label(name string) { p.place(&ir.Label{Name: name}) }

func (p *page) jump(label string) *ir.TapeLine {
	in := &ir.TapeLine{Operation: "j", Target: &ir.Quantity{}}
	p.labels[in.Target] = label
	p.add(in)
	return in
}

func (p *page) jumpByIndex(link *ir.Var) {
	p.add(&ir.TapeLine{Operation: "j", Target: new(p.index(link))})
}

func (p *page) setLink(link *ir.Var, label string) {
	operands := []ir.Quantity{{}}
	p.labels[&operands[0]] = label
	p.equation(p.index(link), "=", operands...)
}

func (p *page) halt(s *ir.Do) {
	if !ir.IsPause(s) {
		p.Unknown(s.Pos, s)
	}
	p.add(&ir.TapeLine{Operation: "H"})
}

// test has only > and ≥ for the inequalities.
func (p *page) test(x ir.Expr, rel ir.Rel, y ir.Expr, label string) {
	held, busy := p.held, len(p.busy)
	var sides []ir.Quantity
	if p.isOnIndices(x, y) {
		sides = []ir.Quantity{p.indexOperand(x), p.indexOperand(y)}
	} else {
		sides = p.quantities(p.simple(x), p.simple(y))
	}
	if rel == ir.Lt || rel == ir.Le {
		slices.Reverse(sides)
		rel = rel.Swapped()
	}
	in := p.jump(label)
	in.Operands = sides
	in.Rel = rel
	p.held = held
	p.busy = p.busy[:busy]
}

func (p *page) isOnIndices(list ...ir.Expr) bool {
	return !slices.ContainsFunc(list, func(e ir.Expr) bool { return !isIndexExpression(e, p.indexed) })
}

func (p *page) assign(s *ir.Assign) {
	v := core.ScalarSetBy(s)
	unsigned := !p.mayBeNegative(s.Value)
	switch {
	case p.links[v] != nil:
		p.setLink(v, p.links.Label(s))
	case !p.indexed[v]:
		p.compute(s.Target, s.Value)
	case p.isOnIndices(s.Value):
		p.assignTwice(v, s.Value)
	case !p.copied[v] && readsWhole(s.Value):
		p.equation(p.index(v), "I")
	default:
		p.assignTwice(v, p.count(s.Value))
	}
	if v != nil {
		p.forget(v)
		p.unsigned[v] = unsigned
	}
}

// assignTwice sets an index, and its copy if it has one.
func (p *page) assignTwice(v *ir.Var, value ir.Expr) {
	p.setIndex(v, sumOf(value).expression())
	if p.copied[v] {
		p.compute(v, value)
	}
}

func isRead(e ir.Expr) bool { return core.CallOf(e, core.ReadData, core.CarriedData) != nil }

// readsWhole reports whether e is the integral part of the next number, which is what an index reads.
func readsWhole(e ir.Expr) bool {
	call := core.CallOf(e, "entier")
	return call != nil && isRead(call.Args[0])
}

// print stars the instruction that works the value out. Values that the source printed together
// share a line only if they are sure to be small whole numbers, since P shows a large one as a mere sign.
func (p *page) print(s *ir.Print) {
	value := s.Args[0]
	values := p.Facts.At(s, value)
	if !values.Within(ir.Range(-ir.Whole, ir.Whole)) && !isPrintedInFull(value) {
		p.Warn(s.Pos, layoutWarning)
	}
	prefix := "*"
	if s.Pos.Line > 0 && s.Pos == p.row && values.Within(indexRange) {
		prefix = "P"
	}
	var result ir.Quantity
	if p.isOnIndices(value) {
		result = p.indexOperand(value)
	} else {
		result = p.quantities(p.simple(value))[0]
	}
	last, _ := p.lines[len(p.lines)-1].(*ir.TapeLine)
	if last != nil && last.Prefixes == "" && stores(last, result) {
		last.Prefixes = prefix
	} else {
		p.add(&ir.TapeLine{Prefixes: prefix, Operation: "=", Operands: []ir.Quantity{result}})
	}
	p.row = s.Pos
	p.held = 0
	p.busy = nil
}

func stores(in *ir.TapeLine, q ir.Quantity) bool {
	return in.Operation != "j" && in.Target != nil && *in.Target == q
}

// isPrintedInFull reports whether e is a number that is shown as it is, to eight figures at least.
func isPrintedInFull(e ir.Expr) bool {
	const least, tooLarge = 0.001, 1 << 38
	value, known := core.Constant(e)
	return known && least <= math.Abs(value) && math.Abs(value) < tooLarge
}
