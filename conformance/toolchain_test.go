package conformance

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strings"

	"github.com/autocode/autocode"
)

// A toolchain is what the generated programs try: this one, or a binary of any version.
type toolchain interface {
	run(ctx context.Context, source string, o autocode.Options) attempt
	translate(ctx context.Context, source string, o autocode.TranslateOptions) attempt
}

// An attempt is what came of a run or a translation.
type attempt struct {
	output   string // the page, or the translation
	assembly string // if it is at hand
	warnings []string
	faulted  bool
	err      error // the source was refused, or the run did not end
}

func (a attempt) stopped() bool { return a.err == nil && !a.faulted }

// maxOrders is some ten times what the longest generated program needs.
const maxOrders = 50_000_000

// library is this toolchain, by way of its Go API.
type library struct{}

func generated(source string) autocode.File {
	return autocode.File{Name: "generated", Data: []byte(source)}
}

func messagesOf(warnings autocode.Diagnostics) (messages []string) {
	for _, w := range warnings {
		messages = append(messages, w.Message)
	}
	return messages
}

// recoverInto makes a panic one more failure, so that the other programs are still tried.
func recoverInto(a *attempt) {
	cause := recover()
	if cause != nil {
		a.err = fmt.Errorf("panic: %v", cause)
	}
}

func (library) run(ctx context.Context, source string, o autocode.Options) (a attempt) {
	defer recoverInto(&a)
	p, err := autocode.Compile(ctx, o, generated(source))
	if err != nil {
		return attempt{err: err}
	}
	var page strings.Builder
	result, err := p.Run(ctx, autocode.RunOptions{Page: &page, MaxSteps: maxOrders})
	if err != nil {
		return attempt{err: err}
	}
	if result.Outcome == autocode.StepLimit {
		return attempt{err: result.Report}
	}
	return attempt{
		output:   page.String(),
		assembly: p.Assembly(),
		warnings: messagesOf(p.Warnings),
		faulted:  result.Outcome == autocode.Faulted,
	}
}

func (library) translate(ctx context.Context, source string, o autocode.TranslateOptions) (a attempt) {
	defer recoverInto(&a)
	t, err := autocode.Translate(ctx, o, generated(source))
	if err != nil {
		return attempt{err: err}
	}
	return attempt{output: t.Text, warnings: messagesOf(t.Warnings)}
}

// A binary is the path of an autocode command.
type binary string

func (b binary) run(ctx context.Context, source string, o autocode.Options) attempt {
	args := []string{"run", "-", "--dialect", o.Dialect, "--machine", o.Machine, "--max-steps", fmt.Sprint(maxOrders)}
	if o.Plain {
		args = append(args, "-O0")
	}
	if o.Strict {
		args = append(args, "--strict")
	}
	return b.command(ctx, source, args)
}

func (b binary) translate(ctx context.Context, source string, o autocode.TranslateOptions) attempt {
	args := []string{"translate", "-", "--dialect", o.Dialect, "--to", o.To}
	if o.ASCII {
		args = append(args, "--ascii")
	}
	return b.command(ctx, source, args)
}

var warningLine = regexp.MustCompile(`: warning: (.*)`)

func (b binary) command(ctx context.Context, source string, args []string) attempt {
	const faultStatus = 3
	var stdout, stderr strings.Builder
	command := exec.CommandContext(ctx, string(b), args...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(source), &stdout, &stderr
	err := command.Run()

	a := attempt{output: stdout.String()}
	for _, match := range warningLine.FindAllStringSubmatch(stderr.String(), -1) {
		a.warnings = append(a.warnings, match[1])
	}
	var exit *exec.ExitError
	switch {
	case errors.As(err, &exit) && exit.ExitCode() == faultStatus:
		a.faulted = true
	case err != nil:
		a.err = fmt.Errorf("%s (%w)", strings.TrimSpace(stderr.String()), err)
	}
	return a
}
