package conformance

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/autocode/autocode"
)

// The bounds on a run of another implementation.
const (
	commandTime   = 30 * time.Second
	commandOutput = 1 << 20
)

// needsOurs names what a case needs that another implementation cannot be asked for, or is "".
func (c *Case) needsOurs() string {
	for _, part := range []string{"corrections", "library", "warning", "store"} {
		if c.has(part) {
			return "the part " + part
		}
	}
	switch {
	case c.strict:
		return "the period's limits"
	case len(c.parts["source"]) > 1:
		return "several tapes"
	case c.has("error") && c.machines != nil:
		return "a particular machine"
	}
	return ""
}

func (c *Case) runCommand(ctx context.Context, command []string) (outcome, error) {
	program, name := []byte(c.part("source")), "case"+autocode.Ending(c.Dialect)
	if c.isConsole() {
		name = "case." + c.Dialect
	}
	if c.Dialect == assembly {
		var err error
		if _, _, program, err = c.assemble(); err != nil {
			return outcome{}, err
		}
		name = "case.tape"
	}
	dir, err := os.MkdirTemp("", "conform")
	if err != nil {
		return outcome{}, err
	}
	defer os.RemoveAll(dir)
	file, data := filepath.Join(dir, name), filepath.Join(dir, "case.data")
	if err := errors.Join(os.WriteFile(file, program, 0o600), os.WriteFile(data, []byte(c.part("data")), 0o600)); err != nil {
		return outcome{}, err
	}

	args, fill := slices.Clone(command), strings.NewReplacer("{}", file, "{data}", data, "{dialect}", c.Dialect)
	for i, arg := range args {
		args[i] = fill.Replace(arg)
	}
	ctx, cancel := context.WithTimeout(ctx, commandTime)
	defer cancel()
	var page, complaints bounded
	run := exec.CommandContext(ctx, args[0], args[1:]...)
	run.Stdin, run.Stdout, run.Stderr, run.WaitDelay = strings.NewReader(c.part("data")), &page, &complaints, time.Second
	err = run.Run()
	o := outcome{page: page.text.String(), foreign: true}
	switch failure, exited := errors.AsType[*exec.ExitError](err); {
	case ctx.Err() != nil:
		return o, fmt.Errorf("no answer in %v", commandTime)
	case !exited || !failure.Exited():
		return o, err
	case c.has("error"):
		o.errors = autocode.Diagnostics{{Message: failure.Error()}}
	default:
		o.fault = autocode.Diagnostics{{Message: strings.TrimSpace(failure.Error() + "\n" + complaints.text.String())}}
	}
	return o, nil
}

// A bounded keeps the start of what is written to it.
type bounded struct{ text bytes.Buffer }

func (b *bounded) Write(p []byte) (int, error) {
	b.text.Write(p[:min(len(p), commandOutput-b.text.Len())])
	return len(p), nil
}
