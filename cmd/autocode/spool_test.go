package main

import (
	"errors"
	"io"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

// A recorder notes each write, with its own name, in a shared log.
type recorder struct {
	name string
	log  *[]string
}

func (r recorder) Write(b []byte) (int, error) {
	*r.log = append(*r.log, r.name+":"+string(b))
	return len(b), nil
}

func TestSpoolGathersWritesAndKeepsTheirOrder(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var s spool
		var log []string
		page, trace := s.to(recorder{"page", &log}), s.to(recorder{"trace", &log})
		io.WriteString(page, "a")
		io.WriteString(page, "b")
		io.WriteString(trace, "c")
		io.WriteString(page, "d")
		time.Sleep(spoolDelay)
		synctest.Wait()
		if want := []string{"page:ab", "trace:c", "page:d"}; !slices.Equal(log, want) {
			t.Errorf("wrote %q, want %q", log, want)
		}
	})
}

func TestSpoolKeepsAnErrorFromItsTimer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var s spool
		r, w := io.Pipe()
		r.Close()
		io.WriteString(s.to(w), "a")
		time.Sleep(2 * spoolDelay)
		if _, err := io.WriteString(s.to(w), "b"); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("Write returned %v", err)
		}
		if err := s.flush(); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("flush returned %v", err)
		}
	})
}
