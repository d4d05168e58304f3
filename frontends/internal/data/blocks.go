package data

import "github.com/autocode/autocode/ir"

// Len returns how many numbers have been added.
func (t *Tape) Len() int { return len(t.numbers) }

// Last returns the latest of them.
func (t *Tape) Last() float64 { return t.numbers[len(t.numbers)-1].(*ir.Const).Value }

// Blocks divides the numbers of a tape on which program lies between them. The
// program is in one block at a time, and to read beyond its end is a fault.
type Blocks struct {
	tape *Tape
	end  *ir.Var // how many numbers there are, up to the end of the present block
}

const requireNumber = readCarried + ".check"

// Divide adds to p what is needed to keep within a block. Every Add must come first.
func (t *Tape) Divide(p *ir.Program) *Blocks {
	t.addReader(p)
	end := &ir.Var{Name: "data.end", Type: ir.Range(0, t.Len()+1), Symbol: ir.Symbol{Hidden: true}}
	p.Vars = append(p.Vars, end)

	var b ir.Builder
	b.If(t.used, ir.Lt, end, "number")
	b.Fault(ir.BadData)
	b.Label("number")
	p.Routines = append(p.Routines, &ir.Routine{Name: requireNumber, Body: b.Body})
	return &Blocks{t, end}
}

// Used returns the variable that counts the numbers read or passed over.
func (s *Blocks) Used() *ir.Var { return s.tape.used }

// Enter goes on to the block that has so many numbers before its start, and before its end.
func (s *Blocks) Enter(b *ir.Builder, start, end int) {
	b.Assign(s.tape.used, ir.IntConst(start))
	b.Assign(s.end, ir.IntConst(end))
}

// EnterLast goes on to the last block. That has no end, since the reader follows it.
func (s *Blocks) EnterLast(b *ir.Builder, start int) { s.Enter(b, start, s.tape.Len()+1) }

// RequireNumber goes before each Read. It makes a fault if the block is spent.
func (s *Blocks) RequireNumber(b *ir.Builder) { b.Do(requireNumber) }
