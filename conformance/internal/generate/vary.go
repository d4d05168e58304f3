package generate

import "math/big"

// A vary is UNICODE's loop. Its parts are joined by WITH, and it ends when any is finished.
type vary struct {
	parts  []modify
	body   block
	ifLeft block // follows the range, and is passed over by THEN JUMP TO when the VARY finishes
}

func varyOf(parts []modify, body block) vary { return vary{parts: parts, body: body} }

// A modify is one part of a VARY: X p(q)r, or else a list.
type modify struct {
	x       variable
	p, q, r expr
	list    []expr
	changed bool // the range itself gives a value to X, q or r
}

func (v vary) obey(r *run) {
	starts := make([]number, len(v.parts))
	for i, m := range v.parts {
		starts[i] = m.first().value(r)
		m.x.store(r, starts[i])
	}
	for made := 1; r.pass(v.body); made++ {
		for i, m := range v.parts {
			if m.finished(r, starts[i], made) {
				return
			}
		}
		for i, m := range v.parts {
			m.x.store(r, m.next(r, starts[i], made))
		}
	}
	v.ifLeft.obey(r)
}

func (m modify) first() expr {
	if m.list != nil {
		return m.list[0]
	}
	return m.p
}

// finished makes the manual's test after so many passes: whether less than a step is left.
func (m modify) finished(r *run, p number, made int) bool {
	if m.list != nil {
		return made == len(m.list)
	}
	if m.changed {
		p, made = m.x.value(r), 1
	}
	q, limit := m.q.value(r), m.r.value(r)
	steps := new(big.Rat).Sub(limit.exact, p.exact)
	steps.Quo(steps, q.exact)
	spare := number{exact: new(big.Rat).Sub(steps, big.NewRat(int64(made), 1))}
	if allWhole(p, q, limit) {
		return spare.exact.Sign() < 0
	}

	// A quotient that is whole but for rounding counts as whole. One that misses by only a few
	// roundings may be taken either way, and so may any if the roundings come near to a step.
	const allowance = 4
	span := p.size() + limit.size()
	spare.bound = allowance * (p.bound + limit.bound + span*q.bound/q.size() + r.unit*span) / q.size()
	if spare.exact.Sign() == 0 && spare.bound < 0.25 {
		return false
	}
	return r.sign(spare) < 0
}

func allWhole(numbers ...number) bool {
	for _, x := range numbers {
		if x.bound > 0 || !x.exact.IsInt() {
			return false
		}
	}
	return true
}

// next returns the value for the next pass. X does not drift: it is p + kq.
func (m modify) next(r *run, p number, made int) number {
	switch {
	case m.list != nil:
		return m.list[made].value(r)
	case m.changed:
		return plus(m.x, m.q).value(r)
	}
	return plus(known(p), times(whole(made), m.q)).value(r)
}
