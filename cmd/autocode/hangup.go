package main

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/machines/online"
)

const (
	// grace is how long a console goes on after it is hung up, with lines that it had not yet begun.
	grace = 2 * time.Second
	// settling is how long it goes on reading, for lines that are already in the pipe.
	settling = 100 * time.Millisecond
)

// watchForHangUp returns a context that SIGTERM or SIGHUP ends, with the exit status as its
// cause. If there is nothing to save, those signals are left to kill the program.
func watchForHangUp(saves bool) (hungUp context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		if saves && !signal.Ignored(s) { // as nohup has SIGHUP
			signal.Notify(signals, s)
		}
	}
	go func() {
		const killed = 128 // shells add the signal's number to this
		select {
		case s := <-signals:
			cancel(status(killed + s.(syscall.Signal)))
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		signal.Stop(signals)
		cancel(nil)
	}
}

// readScript reads a console's script. Standard input may never be closed, so
// there it stops at quit; or on being hung up, with the whole lines that have come.
func readScript(interrupted, hungUp context.Context, name string) (*source.File, error) {
	if name != stdio {
		ctx, cancel := context.WithCancel(interrupted)
		defer cancel()
		context.AfterFunc(hungUp, func() { time.AfterFunc(settling, cancel) })
		return readText(ctx, name)
	}
	const stdinName = "<stdin>"
	lines, failure := make(chan []byte), make(chan error, 1)
	go func() { failure <- sendLines(io.LimitReader(os.Stdin, maxInput+1), lines) }()

	var data []byte
	signalled := hungUp.Done()
	var settled <-chan time.Time
	for {
		select {
		case line := <-lines:
			data = append(data, line...)
		case <-signalled:
			signalled = nil
			settled = time.After(settling)
		case <-settled:
			return source.Decode(stdinName, data)
		case <-interrupted.Done():
			return nil, interrupted.Err()
		case err := <-failure:
			if err != nil {
				return nil, fileError("read", stdinName, err)
			}
			if len(data) > maxInput {
				return nil, source.Refuse(stdinName, "this script is over %d MiB, which is too big", maxInput>>20)
			}
			return source.Decode(stdinName, data)
		}
	}
}

// sendLines sends each line, as far as the end or quit.
func sendLines(r io.Reader, lines chan<- []byte) error {
	input := bufio.NewReader(r)
	for {
		line, err := input.ReadBytes('\n')
		lines <- line
		// In capitals it might be text on a teletype, which only the console can tell.
		quits := online.IsQuit(string(line)) && bytes.Equal(line, bytes.ToLower(line))
		if err == io.EOF || quits {
			return nil
		}
		if err != nil {
			return err
		}
	}
}
