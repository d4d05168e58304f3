package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
)

// stdio is the file name that means standard input or output.
const stdio = "-"

// maxInput bounds what is read of any file. As paper tape it would be 26 miles long.
const maxInput = 16 << 20

// inputNames returns all the files that a command is to read.
func inputNames(c *cli.Context) []string {
	names := slices.Concat(c.Args().Slice(), c.StringSlice("corrections"), c.StringSlice("library"))
	if c.Command.Name == "console" {
		for _, given := range c.StringSlice("data") {
			_, path := dataSetNamed(given)
			names = append(names, path)
		}
	} else if c.IsSet("data") {
		names = append(names, c.String("data"))
	}
	if c.IsSet("script") {
		names = append(names, c.String("script"))
	}
	return names
}

func checkInputNames(c *cli.Context) error {
	if !c.Args().Present() {
		return usageError(c.Command, "%s needs a file, or - for standard input", c.Command.Name)
	}
	names := inputNames(c)
	if i := slices.Index(names, stdio); i >= 0 && slices.Contains(names[i+1:], stdio) {
		return usageError(c.Command, "standard input can be read only once")
	}
	return nil
}

// readOptions reads the files that the flags name.
func readOptions(c *cli.Context) (o autocode.Options, err error) {
	o = autocode.Options{Dialect: c.String("dialect"), Machine: c.String("machine"), Strict: c.Bool("strict"), Plain: c.Bool("O0")}
	o.DataPhase = c.Bool("data-phase")
	if err := checkInputNames(c); err != nil {
		return o, err
	}
	o.Corrections, err = readFiles(c.Context, c.StringSlice("corrections"))
	if err != nil {
		return o, err
	}
	o.Library, err = readFiles(c.Context, c.StringSlice("library"))
	if err != nil || !c.IsSet("data") {
		return o, err
	}
	data, err := readFile(c.Context, c.String("data"))
	o.Data = &data
	return o, err
}

// readInputs reads those, and the files of one program.
func readInputs(c *cli.Context) (autocode.Options, []autocode.File, error) {
	o, err := readOptions(c)
	if err != nil {
		return o, nil, err
	}
	files, err := readFiles(c.Context, c.Args().Slice())
	return o, files, err
}

func readFiles(ctx context.Context, names []string) (files []autocode.File, err error) {
	for _, name := range names {
		file, err := readFile(ctx, name)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func readText(ctx context.Context, name string) (*source.File, error) {
	file, err := readFile(ctx, name)
	if err != nil {
		return nil, err
	}
	return source.Decode(file.Name, file.Data)
}

// readFile gives up when ctx ends, even if a terminal or a pipe has not answered.
func readFile(ctx context.Context, name string) (autocode.File, error) {
	file := autocode.File{Name: name}
	if name == stdio {
		file.Name = "<stdin>"
	}
	done := make(chan error, 1)
	go func() {
		var err error
		file.Data, err = readBounded(name)
		done <- err
	}()
	select {
	case <-ctx.Done():
		return autocode.File{}, ctx.Err()
	case err := <-done:
		if err != nil {
			return file, fileError("read", file.Name, err)
		}
	}
	if len(file.Data) > maxInput {
		return file, source.Refuse(file.Name, "this file is over %d MiB, too big for a program, a tape or data", maxInput>>20)
	}
	return file, nil
}

func readBounded(name string) (data []byte, err error) {
	f := os.Stdin
	if name != stdio {
		f, err = os.Open(name)
		if err != nil {
			return nil, err
		}
		defer f.Close()
	}
	return io.ReadAll(io.LimitReader(f, maxInput+1))
}

// fileError names the file as the user did, not as the system call that failed did.
func fileError(verb, name string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, name, err)
}
