package main

import (
	"io"
	"sync"
	"time"
)

const (
	spoolSize  = 32 << 10
	spoolDelay = 20 * time.Millisecond
)

// A spool gathers the characters that a machine types into larger writes, but
// holds none back for longer than spoolDelay. Streams that share a spool are
// written in the order of printing, so a trace and its page interleave truly.
type spool struct {
	mu      sync.Mutex
	stream  io.Writer // where pending is bound
	pending []byte
	timer   *time.Timer
	err     error // the first
}

// to returns a writer that reaches stream through the spool.
func (s *spool) to(stream io.Writer) io.Writer { return spooled{s, stream} }

type spooled struct {
	spool  *spool
	stream io.Writer
}

func (w spooled) Write(b []byte) (int, error) {
	s := w.spool
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stream != w.stream || len(s.pending) >= spoolSize {
		s.drain()
	}
	if s.err != nil {
		return 0, s.err
	}
	if s.timer == nil {
		s.timer = time.AfterFunc(spoolDelay, func() { s.flush() }) // the next call returns any error
	}
	s.stream, s.pending = w.stream, append(s.pending, b...)
	return len(b), nil
}

func (s *spool) flush() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.drain()
	return s.err
}

func (s *spool) drain() {
	if s.timer != nil {
		s.timer.Stop()
	}
	if len(s.pending) > 0 {
		_, s.err = s.stream.Write(s.pending)
	}
	s.pending, s.timer = s.pending[:0], nil
}
