package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"autocode": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits is the script command "exits STATUS PROGRAM ARG...".
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits STATUS PROGRAM ARG...")
	}
	got, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// An endless run is a process at work on a program that never stops.
type endless struct {
	*exec.Cmd
	page       io.ReadCloser
	complaints strings.Builder
}

// startEndless returns once the program has printed x=+.50000000+00.
func startEndless(t *testing.T, source, machine string) *endless {
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	e := &endless{Cmd: exec.CommandContext(t.Context(), "autocode", "run", "-", "--dialect=whirlwind", "--max-steps=0", "--machine", machine)}
	e.Stdin, e.Stderr = strings.NewReader(source), &e.complaints
	var err error
	e.page, err = e.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := e.Start(); err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(e.page); lines.Scan(); {
		if lines.Text() == "x=+.50000000+00" {
			return e
		}
	}
	t.Fatalf("ended without printing: %v\n%s", e.Wait(), &e.complaints)
	return nil
}

func TestPrintsPromptlyAndStopsOnInterrupt(t *testing.T) {
	for _, machine := range []string{"whirlwind", "reference"} {
		e := startEndless(t, "x = .5, PRINT x. 1 x = -x, SP 1, STOP", machine)
		if err := e.Process.Signal(os.Interrupt); err != nil {
			t.Fatal(err)
		}
		err := e.Wait()
		if e.ProcessState.ExitCode() != 130 || e.complaints.String() != "autocode: interrupted\n" {
			t.Errorf("%s: %v\n%s", machine, err, &e.complaints)
		}
	}
}

func TestClosedPipeEndsTheRunQuietly(t *testing.T) {
	e := startEndless(t, "x = .5, 1 PRINT x. SP 1, STOP", "whirlwind")
	e.page.Close()
	// There is a one-line message only if the parent ignores SIGPIPE.
	if err := e.Wait(); err == nil || strings.Count(e.complaints.String(), "\n") > 1 {
		t.Errorf("%v\n%s", err, &e.complaints)
	}
}

func TestInterruptLeavesTheDebuggerRunning(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	source := filepath.Join(t.TempDir(), "loop.lz")
	if err := os.WriteFile(source, []byte("x = .5, PRINT x. 1 y = -y, SP 1, STOP"), 0o600); err != nil {
		t.Fatal(err)
	}
	debugger := exec.CommandContext(t.Context(), "autocode", "debug", source, "--max-steps=0")
	debugger.Stdin = strings.NewReader("continue\nprint x\n")
	out, _ := debugger.StdoutPipe()
	if err := debugger.Start(); err != nil {
		t.Fatal(err)
	}
	var seen string
	for lines := bufio.NewScanner(out); lines.Scan(); {
		seen += lines.Text() + "\n"
		if lines.Text() == "x=+.50000000+00" {
			debugger.Process.Signal(os.Interrupt)
		}
	}
	if err := debugger.Wait(); err != nil || !strings.Contains(seen, "Interrupted.\n") || !strings.HasSuffix(seen, "x = 0.5\n") {
		t.Errorf("%v\n%s", err, seen)
	}
}
