package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/peterh/liner"
	"golang.org/x/term"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// converse gives each line of standard input to obey, until the input ends or obey returns
// io.EOF. Any other error is reported, and remembered unless a person is typing. Ctrl-C ends the
// context of the line in hand; between lines it ends a conversation that comes from a pipe.
func converse(prompt func() string, words []string, obey func(ctx context.Context, line string) error) (failed bool, err error) {
	return converseUntil(context.Background(), prompt, words, obey)
}

// converseUntil is converse, but it also ends when a context does.
func converseUntil(until context.Context, prompt func() string, words []string, obey func(context.Context, string) error) (failed bool, err error) {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	typed := isTerminal(os.Stdin) && isTerminal(os.Stdout)
	read := pipeReader(interrupts)
	if typed {
		editor := liner.NewLiner()
		defer editor.Close()
		read = terminalReader(editor, prompt, words)
	}
	for {
		line, err := readUntil(until, read)
		if err == io.EOF {
			return failed, nil
		}
		if err != nil {
			return failed, err
		}
		ctx, cancel := untilInterrupt(until, interrupts)
		err = obey(ctx, line)
		cancel()
		if err == io.EOF {
			return failed, nil
		}
		if err != nil {
			failed = !typed
			fmt.Fprintln(os.Stderr, strings.TrimRight(err.Error(), "\n"))
		}
	}
}

// readUntil stops waiting for a line when the context ends.
func readUntil(ctx context.Context, read func() (string, error)) (string, error) {
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	var line string
	done := make(chan error, 1)
	go func() {
		var err error
		line, err = read()
		done <- err
	}()
	select {
	case <-ctx.Done():
		return "", ctx.Err()
	case err := <-done:
		return line, err
	}
}

func untilInterrupt(parent context.Context, interrupts <-chan os.Signal) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(parent)
	go func() {
		select {
		case <-interrupts:
			cancel()
		case <-ctx.Done():
		}
	}()
	return ctx, cancel
}

func pipeReader(interrupts <-chan os.Signal) func() (string, error) {
	lines, input := make(chan string), bufio.NewScanner(os.Stdin)
	started := false
	return func() (string, error) {
		if !started {
			started = true
			go func() {
				defer close(lines)
				for input.Scan() {
					lines <- strings.TrimPrefix(input.Text(), "\ufeff")
				}
			}()
		}
		select {
		case <-interrupts:
			return "", context.Canceled
		case line, ok := <-lines:
			if ok {
				return line, nil
			} else if input.Err() != nil {
				return "", fileError("read", "standard input", input.Err())
			}
			return "", io.EOF
		}
	}
}

// abandoned stands for a line that was given up with Ctrl-C. To the debugger it is a comment.
const abandoned = "#"

func terminalReader(editor *liner.State, prompt func() string, words []string) func() (string, error) {
	editor.SetCtrlCAborts(true)
	editor.SetWordCompleter(func(line string, at int) (head string, choices []string, tail string) {
		before := string([]rune(line)[:at])
		start := strings.LastIndex(before, " ") + 1
		for _, word := range words {
			if strings.HasPrefix(strings.ToLower(word), strings.ToLower(before[start:])) {
				choices = append(choices, word+" ")
			}
		}
		return before[:start], choices, line[len(before):]
	})
	return func() (string, error) {
		line, err := editor.Prompt(prompt())
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			return abandoned, nil
		case err == io.EOF:
			fmt.Println()
		case strings.TrimSpace(line) != "":
			editor.AppendHistory(line)
		}
		return line, err
	}
}
