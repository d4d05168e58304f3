package main

import (
	"bufio"
	"io"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

// expectSaved checks that a console's file has 5 in A.
func expectSaved(t *testing.T, file string) {
	t.Helper()
	again := exec.CommandContext(t.Context(), "autocode", "console", "--system=molsf", "--load", file)
	again.Stdin = strings.NewReader("DISPLAY A")
	shown, err := again.CombinedOutput()
	if err != nil || string(shown) != "5\n" {
		t.Errorf("%v\n%s", err, shown)
	}
}

// startConsole returns a console that will save a file, with pipes to it and from it.
func startConsole(t *testing.T) (console *exec.Cmd, keys io.WriteCloser, page io.Reader, file string) {
	file = filepath.Join(t.TempDir(), "work.json")
	console = exec.CommandContext(t.Context(), "autocode", "console", "--system=molsf", "--max-steps=0", "--save", file)
	keys, _ = console.StdinPipe()
	page, _ = console.StdoutPipe()
	if err := console.Start(); err != nil {
		t.Fatal(err)
	}
	return console, keys, page, file
}

func TestConsoleSavesWhenHungUp(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		for _, busy := range []bool{true, false} {
			console, keys, page, file := startConsole(t)
			io.WriteString(keys, "LOAD 5 STORE A\n")
			if busy {
				io.WriteString(keys, "DISPLAY A TYPE RETURN LI LIST USER I + LIST STORE USER I + USER I +\n")
				keys.Close()
				bufio.NewReader(page).ReadString('\n')
			} else {
				// This is more than a pipe holds, so the console is reading by the time it is written.
				io.WriteString(keys, strings.Repeat("# A comment line\n", 10_000))
			}
			if err := console.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			err := console.Wait()
			if console.ProcessState.ExitCode() != 128+int(signal) {
				t.Errorf("%v: %v", signal, err)
			}
			expectSaved(t, file)
		}
	}
}

func TestQuitEndsAnOpenPipe(t *testing.T) {
	console, keys, _, file := startConsole(t)
	io.WriteString(keys, "LOAD 5 STORE A\nquit\nLOAD 6 STORE A\n")
	if err := console.Wait(); err != nil {
		t.Fatal(err)
	}
	expectSaved(t, file)
}
