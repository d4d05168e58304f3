// Command autocode compiles programs in the first algebraic languages, and runs
// them on simulators of the computers of their day.
//
// It is only flags, files and printing; package autocode does the work. Each
// command has a file of its own, and docs/command-line.md is the manual.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
)

// A status is an exit status. As an error, it means that the cause has been
// reported already.
type status int

const (
	statusOK          status = 0
	statusRefused     status = 1 // source or tape
	statusUsage       status = 2 // or a file error
	statusFault       status = 3
	statusStepLimit   status = 4
	statusInterrupted status = 130 // as shells report Ctrl-C
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// heapGrowth is the collector's pace, unless GOGC gives another. It lets the heap reach 12 MB
// before the first collection, so a page of source has none.
const heapGrowth = 300 // per cent

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(heapGrowth)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills, even while a write is blocked
	app := newApp()
	args, err := flagsFirst(app, os.Args[1:])
	if err == nil {
		err = app.RunContext(ctx, append([]string{app.Name}, args...))
	}
	os.Exit(int(report(err)))
}

func newApp() *cli.App {
	app := &cli.App{
		Name:      "autocode",
		Usage:     "compile and run programs in the first algebraic languages",
		UsageText: "autocode COMMAND [flags] FILE...",
		Description: `Flags may stand before or after the files; - is standard input, and -- ends the flags.

Exit status: 0 stopped normally; 1 source or tape refused; 2 usage or file error;
3 fault at run time; 4 step limit.

Example:
   autocode run orbit.lz`,
		Version: version(),
		Commands: []*cli.Command{
			runCommand(), compileCommand(), checkCommand(), translateCommand(), conformCommand(),
			debugCommand(), asmCommand(), disasmCommand(), tapeCommand(), serveCommand(), consoleCommand(),
			explainCommand(), lspCommand(), examplesCommand(), completionCommand(),
		},
		Action:                    noCommand,
		DisableSliceFlagSeparator: true, // a file's name may hold a comma
		OnUsageError:              onUsageError,
		ExitErrHandler:            func(*cli.Context, error) {}, // main chooses the status
	}
	for _, command := range app.Commands {
		command.OnUsageError = onUsageError
		command.HideHelpCommand = true // a file may be called help
	}
	return app
}

// release is set by make dist, whose binaries have no module version.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func noCommand(c *cli.Context) error {
	if c.Args().Present() {
		return unknownCommand(c.App, c.Args().First())
	}
	cli.HelpPrinter(os.Stderr, cli.AppHelpTemplate, c.App)
	return statusUsage
}

// report prints an error on standard error, and returns the status for it.
func report(err error) status {
	if err == nil {
		return statusOK
	}
	if s, ok := errors.AsType[status](err); ok {
		return s
	}
	if d, ok := errors.AsType[autocode.Diagnostics](err); ok {
		printDiagnostics(d)
		return statusRefused
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(os.Stderr, "autocode: interrupted")
		return statusInterrupted
	}
	fmt.Fprintln(os.Stderr, "autocode:", err)
	return statusUsage
}

func printDiagnostics(d autocode.Diagnostics) {
	if len(d) > 0 {
		fmt.Fprintln(os.Stderr, strings.TrimRight(d.Error(), "\n"))
	}
}
