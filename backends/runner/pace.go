package runner

import (
	"context"
	"io"
	"time"
)

const (
	// pacedSlice is how many orders a paced machine obeys between looks at the clock: some 10 ms of its time.
	pacedSlice = 256
	// shortestWait is about the least for which a host can sleep. Less is left to add up.
	shortestWait = time.Millisecond
	// longestWait only keeps an absurdly low speed within a Duration.
	longestWait = 1000 * time.Hour
	// mostLag is how far behind a machine may fall and still hurry to catch up. Beyond
	// that it was suspended, or held in a debugger, and goes on at its proper rate.
	mostLag = 250 * time.Millisecond
)

// A pacer holds a machine back to a multiple of its true speed.
type pacer struct {
	speed float64
	ctx   context.Context // of the call that is running the machine; nil between calls

	// The host's time and the machine's, at a moment when they were in step.
	origin        time.Time
	originElapsed int64
}

// wait returns when the host's clock has caught up with the machine's, or the context ends.
func (p *pacer) wait(elapsed int64) {
	if p.ctx == nil {
		return
	}
	span := float64(elapsed-p.originElapsed) * float64(time.Microsecond) / p.speed
	due := p.origin.Add(time.Duration(min(span, float64(longestWait))))
	ahead := time.Until(due)
	switch {
	case ahead < -mostLag:
		p.origin = time.Now()
		p.originElapsed = elapsed
	case ahead >= shortestWait:
		select {
		case <-time.After(ahead):
		case <-p.ctx.Done():
		}
	}
}

// A pacedPage lets each character through at the time when it was typed.
type pacedPage struct {
	run  *Run
	page io.Writer
}

func (w pacedPage) Write(text []byte) (int, error) {
	w.run.pacer.wait(w.run.Clock().Elapsed)
	return w.page.Write(text)
}
