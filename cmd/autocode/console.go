package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines/online"
)

func consoleCommand() *cli.Command {
	return &cli.Command{
		Name:      "console",
		Usage:     "work at a Culler-Fried On-Line console",
		UsageText: "autocode console [SCRIPT] --system stl|molsf|col [flags]",
		Description: `A script is the names of keys. Without one, they come from the terminal or a pipe.
Numbers and text shown on the scope also go to standard output.
On a line of its own, help lists the keys, help KEY explains one, and quit ends the sitting.

Examples:
   echo 'II ID * 6.28 SIN DISPLAY RETURN' | autocode console --system molsf --plot
   autocode console spiral.stl --scope spiral.svg
   autocode console --system col --data cards.txt --load work.json --save work.json`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "system", Usage: "`S`: " + strings.Join(online.Systems(), ", "), DefaultText: "by the script's ending"},
			&cli.StringFlag{Name: "scope", Usage: "draw the scope in `FILE`, as SVG"},
			switchFlag("plot", "plot the scope's curves on standard output, even if that is not a terminal"),
			&cli.StringSliceFlag{Name: "data", Usage: "offer COL the data set in `FILE`, or NAME=FILE; may be repeated", KeepSpace: true},
			&cli.StringFlag{Name: "load", Usage: "start with the storage and console programs in `FILE`"},
			&cli.StringFlag{Name: "save", Usage: "save them in `FILE` at the end, or on SIGTERM or SIGHUP"},
			stepsFlag("give up on a key after `N` steps", online.DefaultMaxSteps),
		},
		Action: console,
	}
}

// A sitting is one user's time at a console.
type sitting struct {
	*online.Console
	screen spool
	plots  bool
	worst  status
}

func console(c *cli.Context) error {
	system := strings.ToLower(c.String("system"))
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(c.Args().First()), "."))
	if system == "" && slices.Contains(online.Systems(), ending) {
		system = ending
	}
	if system == "" || c.NArg() > 1 {
		return usageError(c.Command, "console takes at most one script, and needs --system %s", strings.Join(online.Systems(), ", "))
	}
	s := &sitting{plots: c.Bool("plot") || isTerminal(os.Stdout)}
	if err := s.open(c, system); err != nil {
		return err
	}
	out, err := planOutputs(c, "scope", "save")
	if err != nil {
		return err
	}
	if out[0] != nil && c.IsSet("load") && out[0].overwrites(c.String("load")) {
		return usageError(c.Command, "%s is an input; choose another file for --scope", c.String("load"))
	}
	hungUp, stop := watchForHangUp(c.IsSet("save"))
	defer stop()
	if c.NArg() == 0 && isTerminal(os.Stdin) && isTerminal(os.Stdout) {
		err = s.converse(hungUp, out) // even if the terminal is lost, the work is saved
	} else {
		err = s.script(c.Context, hungUp, cmp.Or(c.Args().First(), stdio))
		if err != nil && hungUp.Err() == nil {
			return err
		}
	}
	if hungUp.Err() != nil {
		report(err) // such as that a line was interrupted
		err = context.Cause(hungUp)
	}
	return cmp.Or(s.close(out), err, error(s.worst))
}

// close draws the scope and saves the storage.
func (s *sitting) close(out outputs) error {
	saved, err := s.Save()
	if err != nil {
		return err
	}
	return out.write(s.SVG(), saved)
}

// pause holds up the display at a terminal.
func pause(ctx context.Context, d time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
}

func (s *sitting) open(c *cli.Context, system string) error {
	steps, err := maxSteps(c)
	if err != nil {
		return err
	}
	o := online.Options{Transcript: s.screen.to(os.Stdout), MaxSteps: steps, DataSets: map[string]string{}}
	if isTerminal(os.Stdout) {
		o.Pause = pause
	}
	for _, given := range c.StringSlice("data") {
		name, path := dataSetNamed(given)
		if _, twice := o.DataSets[name]; twice || !online.IsTextual(system) {
			return usageError(c.Command, "--data is for col, and each data set needs a name of its own, as in --data NAME=FILE")
		}
		text, err := readText(c.Context, path)
		if err != nil {
			return err
		}
		o.DataSets[name] = text.Text
	}
	s.Console, err = online.New(system, o)
	if err != nil {
		return usageError(c.Command, "%v", err)
	}
	if !c.IsSet("load") {
		return nil
	}
	// A file that is to be saved need not be there the first time.
	name := c.String("load")
	if _, err := os.Stat(name); errors.Is(err, fs.ErrNotExist) && name == c.String("save") {
		return nil
	}
	return s.load(c.Context, name)
}

// load reads the file as it is, since its strings may hold any character.
func (s *sitting) load(ctx context.Context, name string) error {
	file, err := readFile(ctx, name)
	if err != nil {
		return err
	}
	text, err := source.AsUTF8(file.Data)
	if err == nil {
		err = s.Load(text)
	}
	if err != nil {
		return source.Refuse(file.Name, "%v", err)
	}
	return nil
}

// dataSetNamed takes apart NAME=FILE. A file alone is named without its ending.
func dataSetNamed(given string) (name, path string) {
	name, path, named := strings.Cut(given, "=")
	if _, err := os.Stat(given); err == nil || !named {
		name, path = strings.TrimSuffix(filepath.Base(given), filepath.Ext(given)), given
	}
	return strings.ToUpper(name), path
}

var problemStatus = []status{
	online.Warning:    statusOK,
	online.Unfinished: statusRefused,
	online.Refused:    statusRefused,
	online.Fault:      statusFault,
	online.StepLimit:  statusStepLimit,
}

// script obeys a file or a pipe, until that ends or is interrupted or hung up.
func (s *sitting) script(interrupted, hungUp context.Context, name string) error {
	text, err := readScript(interrupted, hungUp, name)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(interrupted)
	defer cancel()
	if hungUp.Err() == nil {
		context.AfterFunc(hungUp, cancel)
	} else {
		time.AfterFunc(grace, cancel) // the lines that had come down the pipe are still owed
	}
	problems, err := s.Run(ctx, text.Text)
	for _, p := range problems {
		s.worst = max(s.worst, problemStatus[p.Kind])
	}
	return cmp.Or(s.show(text, problems), err)
}

// converse draws the scope after each line, so that a viewer can follow it.
func (s *sitting) converse(hungUp context.Context, out outputs) error {
	prompt := func() string { return s.Level() + "> " }
	words := append(online.KeyNames(), "help", "quit")
	_, err := converseUntil(hungUp, prompt, words, func(ctx context.Context, line string) error {
		if online.IsQuit(line) {
			return io.EOF
		}
		if line == abandoned {
			return nil
		}
		text, err := source.Decode("keys", []byte(line))
		if err != nil {
			return err
		}
		problems, interrupted := s.Press(ctx, text.Text+"\n") // on a teletype, even an empty line is RETURN
		if interrupted != nil {
			fmt.Println("Interrupted.")
		}
		if err := s.show(text, problems); err != nil || out[0] == nil || out[0].path == "" {
			return err
		}
		return out[:1].write(s.SVG())
	})
	return err
}

func (s *sitting) show(text *source.File, problems []online.Problem) error {
	if s.plots {
		io.WriteString(s.screen.to(os.Stdout), s.Plot())
	}
	err := s.screen.flush()
	var d autocode.Diagnostics
	for _, p := range problems {
		pos := ir.Pos{File: text.Name, Line: p.Line, Col: p.Col}
		d = append(d, source.Diagnostic{Pos: pos, Warning: p.Kind == online.Warning, Message: p.Message})
	}
	printDiagnostics(source.Locate(d, text))
	return err
}
