package main

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// consoleFlags returns the flags that set a machine up before its first order.
func consoleFlags() []cli.Flag {
	return []cli.Flag{
		partFlag("start"),
		&cli.StringSliceFlag{Name: "switch", Usage: "set a control of the console, given as `NAME=VALUE` in the machine's radix; may be repeated"},
		&cli.StringFlag{Name: "start", Usage: "start at `ADDRESS`, in the machine's radix", DefaultText: "the tape's"},
	}
}

// readConsole puts what consoleFlags ask for in the options.
func readConsole(c *cli.Context, program *autocode.Program, o *autocode.RunOptions) error {
	for _, given := range c.StringSlice("switch") {
		name, value, hasValue := strings.Cut(given, "=")
		if !hasValue {
			return usageError(c.Command, "--switch takes a name and a value, as in NAME=1, not %q; run --controls lists the names", given)
		}
		setting, err := program.Setting(strings.TrimSpace(name), strings.TrimSpace(value))
		if err != nil {
			return usageError(c.Command, "--switch: %v", err)
		}
		o.Switches = append(o.Switches, setting)
	}
	if !c.IsSet("start") {
		return nil
	}
	address, err := program.StartAddress(c.String("start"))
	if err != nil {
		return usageError(c.Command, "--start: %v", err)
	}
	o.Start = &address
	return nil
}

// operatorFlags returns the flags for what is done while a machine runs.
func operatorFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "script", Usage: "follow the timed presses, settings and light-gun shots in `FILE`"},
		&cli.StringFlag{Name: "speed", Usage: "run at `F` times the machine's own speed", DefaultText: "as fast as possible"},
		switchFlag("controls", "list the machine's switches, buttons and lamps, and run nothing"),
	}
}

// readOperator is readConsole, and also reads --script and --speed.
func readOperator(c *cli.Context, program *autocode.Program, o *autocode.RunOptions) error {
	if c.IsSet("speed") {
		speed, err := strconv.ParseFloat(c.String("speed"), 64)
		isUsable := err == nil && speed > 0 && !math.IsInf(speed, 0)
		if !isUsable {
			return usageError(c.Command, "--speed takes a number above 0, such as 1 for the machine's own speed, not %q", c.String("speed"))
		}
		o.Speed = speed
	}
	if c.IsSet("script") {
		script, err := readFile(c.Context, c.String("script"))
		if err != nil {
			return err
		}
		o.Script = &script
	}
	return readConsole(c, program, o)
}

// listControls prints the console of the machine that --machine names, or else of the program's.
func listControls(c *cli.Context) error {
	name := c.String("machine")
	if name == "" && !c.Args().Present() {
		return usageError(c.Command, "--controls needs a --machine, or a program")
	}
	if name == "" {
		options, files, err := readInputs(c)
		if err != nil {
			return err
		}
		program, err := prepare(c, options, files)
		if err != nil {
			return err
		}
		name = program.Machine
	}
	model, err := autocode.Model(name)
	if err != nil {
		return err
	}
	if model.Controls == nil {
		return fmt.Errorf("machine %s has no console", name)
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "name\tkind\tvalues\tpurpose")
	for _, control := range model.Controls() {
		if control.Dots {
			continue // a monitor tube, which only the workbench draws
		}
		values := "0 to " + strconv.FormatUint(1<<control.Digits-1, model.Radix)
		if control.Check(0) != nil {
			values = "not settable"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", control.Name, kindNames[control.Kind], values, control.Title)
	}
	return table.Flush()
}

var kindNames = [...]string{machines.Switches: "switch", machines.Buttons: "button", machines.Lamps: "lamps"}
