package link

// A flow says how often each piece of a routine is expected to be obeyed in one call, and where
// control goes from it. It follows jumps, so it is not misled by a subroutine that lies after its callers.
type flow struct {
	times  []float64
	onward []float64 // the chance of running on into the next piece
	jumps  [][]jump
}

// A jump is to another piece of the same routine.
type jump struct {
	to     int
	chance float64
}

// flow remembers its answer, since each plan asks again.
func (s *section) flow() *flow {
	if s.flowed == nil {
		s.flowed = branches(s)
		s.flowed.settle()
	}
	return s.flowed
}

// branches gives each jump its chance. A loop is supposed to make its usual number of turns, and any other choice is even.
func branches(s *section) *flow {
	place := map[string]int{}
	for i := range s.pieces {
		for label := range s.pieces[i].labels() {
			place[label] = i
		}
	}
	depth := s.loopDepths().holding
	odds := func(from, to int) float64 {
		switch {
		case to < from:
			return loopTurns - 1
		case depth[to] < depth[from]:
			return 1.0 / (loopTurns - 1)
		}
		return 1
	}
	f := &flow{onward: make([]float64, len(s.pieces)), jumps: make([][]jump, len(s.pieces))}
	for i, p := range s.pieces {
		if s.runsOn(i + 1) {
			f.onward[i] = 1
		}
		sum := f.onward[i]
		for _, name := range p.names {
			if to, inside := place[name]; inside && to != i {
				f.jumps[i] = append(f.jumps[i], jump{to, odds(i, to)})
				sum += odds(i, to)
			}
		}
		for k := range f.jumps[i] {
			f.jumps[i][k].chance /= sum
		}
		f.onward[i] /= max(sum, 1)
	}
	return f
}

// settle sends one call through the routine. What jumps back is sent through again, until little is left.
func (f *flow) settle() {
	const (
		little     = 0.01
		mostSweeps = 1000 // a loop may be endless
		rarest     = 0.05 // what has not been reached by then is still worth something
	)
	f.times = make([]float64, len(f.jumps))
	arriving := make([]float64, len(f.jumps)+1)
	arriving[0] = 1
	for sweep, left := 0, 1.0; left > little && sweep < mostSweeps; sweep++ {
		left = 0
		for i, jumps := range f.jumps {
			share := arriving[i]
			arriving[i] = 0
			f.times[i] += share
			arriving[i+1] += share * f.onward[i]
			for _, j := range jumps {
				arriving[j.to] += share * j.chance
				if j.to < i {
					left += share * j.chance
				}
			}
		}
	}
	for i := range f.times {
		f.times[i] = max(f.times[i], rarest)
	}
}

// leaving returns how often control passes from some pieces to the rest of the routine.
func (f *flow) leaving(pieces span) (times float64) {
	for from := pieces.start; from < pieces.end; from++ {
		for _, j := range f.jumps[from] {
			if j.to < pieces.start || j.to >= pieces.end {
				times += f.times[from] * j.chance
			}
		}
	}
	last := pieces.end - 1
	return times + f.times[last]*f.onward[last]
}

// runsOn reports whether control can pass to piece number i from the one before.
func (s *section) runsOn(i int) bool { return i < len(s.pieces) && !s.pieces[i-1].leaves }
