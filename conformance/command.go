package conformance

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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
	case c.resume > 0:
		return "an operator to press Continue"
	case c.hasOperator():
		return "an operator at the console"
	case len(c.parts["source"]) > 1:
		return "several tapes"
	case c.kind() != soundCase && c.machines != nil && !c.isAssembly():
		return "a particular machine"
	}
	return ""
}

// programFile returns what another implementation is given: the source, or for assembly the object tape.
func (c *Case) programFile() (autocode.File, error) {
	text := []byte(c.part("source"))
	switch {
	case c.isAssembly():
		a, err := c.assemble()
		return autocode.File{Name: "case.tape", Data: a.tape}, err
	case c.isConsole():
		return autocode.File{Name: "case." + c.Dialect, Data: text}, nil
	}
	return autocode.File{Name: "case" + autocode.Ending(c.Dialect), Data: text}, nil
}

// runCommand puts the case in files, and has another implementation run it.
func (c *Case) runCommand(ctx context.Context, command []string) (outcome, error) {
	program, err := c.programFile()
	if err != nil {
		return outcome{}, err
	}
	dir, err := os.MkdirTemp("", "conform")
	if err != nil {
		return outcome{}, err
	}
	defer os.RemoveAll(dir)
	programPath := filepath.Join(dir, program.Name)
	if err := os.WriteFile(programPath, program.Data, 0o600); err != nil {
		return outcome{}, err
	}
	dataPath := filepath.Join(dir, "case.data")
	if err := os.WriteFile(dataPath, []byte(c.part("data")), 0o600); err != nil {
		return outcome{}, err
	}

	placeholders := strings.NewReplacer("{}", programPath, "{data}", dataPath, "{dialect}", c.Dialect)
	var args []string
	for _, word := range command {
		args = append(args, placeholders.Replace(word))
	}
	return c.execute(ctx, args)
}

// execute takes a status other than 0 for the error that the case expects, or else for a fault.
func (c *Case) execute(ctx context.Context, args []string) (outcome, error) {
	ctx, cancel := context.WithTimeout(ctx, commandTime)
	defer cancel()
	var page, complaints boundedBuffer
	process := exec.CommandContext(ctx, args[0], args[1:]...)
	process.Stdin = strings.NewReader(c.part("data"))
	process.Stdout = &page
	process.Stderr = &complaints
	process.WaitDelay = time.Second // a child that it leaves behind may hold its output open
	err := process.Run()

	o := outcome{page: page.text.String(), foreign: true}
	failure, failed := errors.AsType[*exec.ExitError](err)
	switch {
	case ctx.Err() != nil:
		return o, fmt.Errorf("no answer in %v", commandTime)
	case !failed || !failure.Exited():
		return o, err // nil if it went well; otherwise it could not start, or was killed
	case c.has("error"):
		o.errors = autocode.Diagnostics{{Message: failure.Error()}}
	default:
		o.fault = autocode.Diagnostics{{Message: strings.TrimSpace(failure.Error() + "\n" + complaints.text.String())}}
	}
	return o, nil
}

// A boundedBuffer keeps the start of what is written to it.
type boundedBuffer struct{ text bytes.Buffer }

func (b *boundedBuffer) Write(p []byte) (int, error) {
	room := commandOutput - b.text.Len()
	b.text.Write(p[:min(len(p), room)])
	return len(p), nil
}
