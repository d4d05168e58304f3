package univac

import "github.com/autocode/autocode/ir"

// The u field of RP is the number of times to obey the next instruction, plus these.
const (
	stepV = 0o10000 // add 1 to its v address each time
	stepU = 0o20000 // and to its u address
)

// fewestTurns is how many turns it takes to repay the setting up.
const fewestTurns = 2

// allButLastTurn does at once all the turns of a reduction that are sure to go round again.
// It uses Repeat if no address steps by more than one, and otherwise a loop of three instructions:
//
//	      RP n on                 site: FI a b
//	site: FI a b          or            RA site strides
//	on:   ...                           IJ n site
//
// The loop's ordinary code follows and does the last turn, so it alone decides how the loop
// ends, and finds any subscript that is out of range.
func (s *selector) allButLastTurn(r *reduction) {
	site, on, skip := s.NewLabel(), s.NewLabel(), s.NewLabel()
	s.countTurns(r)
	s.Order("TJ %s %s", s.integer(fewestTurns), skip)

	u, v := inQ, s.place(r.v)
	if r.u != nil {
		u = s.place(r.u)
	}
	s.plant(r.op, u, v, site)
	uStride, _ := r.strideOf(r.u)
	vStride, _ := r.strideOf(r.v)

	canRepeat := min(uStride, vStride) >= 0 && max(uStride, vStride) == 1
	if canRepeat {
		repeat := s.NewLabel()
		s.Order("SP work 0")
		s.Order("SA %s %d", s.integer(uStride*stepU+vStride*stepV), fieldBits)
		s.Order("TU A %s", repeat)
		s.begin(r)
		s.Label(repeat)
		s.Order("RP 0 %s", on)
		s.Label(site)
		s.Order("%s 0 0", r.op)
	} else {
		s.begin(r)
		s.Order("RS work one") // IJ goes round once more than its count
		s.Label(site)
		s.Order("%s 0 0", r.op)
		s.Order("RA %s %s", site, s.integer(uStride<<fieldBits+vStride))
		s.Order("IJ work %s", site)
	}

	s.Label(on)
	s.a = ""
	if r.negated {
		s.negate(inQ)
	}
	s.Store(r.total())
	s.Label(skip)
	s.Forget()
}

// countTurns leaves in A, and in work, the least of what the limits allow.
func (s *selector) countTurns(r *reduction) {
	for i, l := range r.limits {
		from, to := s.Address(l.counter), s.Address(l.bound)
		if r.stride[l.counter] < 0 {
			from, to = to, from
		}
		s.Order("TP %s A", to)
		if l.slack != 0 {
			s.Order("AT %s A", s.integer(l.slack))
		}
		if i == 0 {
			s.Order("ST %s work", from)
			continue
		}
		less := s.NewLabel()
		s.Order("ST %s A", from)
		s.Order("TJ work %s", less)
		s.Order("TP work A")
		s.Label(less)
		s.Order("TP A work")
	}
	s.a = ""
}

// begin moves every induction variable on by the turns in work, and puts the total in Q.
func (s *selector) begin(r *reduction) {
	for _, st := range r.body {
		for _, v := range ir.Stores(st) {
			s.advance(v, r.stride[v])
		}
	}
	s.Forget()
	if r.negated {
		s.Evaluate(ir.Unary(ir.Neg, r.total()))
	} else {
		s.Evaluate(r.total())
	}
}

// advance adds stride × work to a variable.
func (s *selector) advance(v *ir.Var, stride int) {
	switch stride {
	case 0:
	case 1:
		s.Order("RA %s work", s.Address(v))
	case -1:
		s.Order("RS %s work", s.Address(v))
	default:
		s.Order("MP work %s", s.integer(stride))
		s.Order("AT %s %[1]s", s.Address(v))
	}
}
