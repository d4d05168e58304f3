package main

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// An output is a place to write to. An ordinary file is replaced whole or not at
// all: a draft is written beside it, and then renamed. Anything else is written
// to directly.
type output struct {
	name   string      // as the user gave it
	flag   string      // that names it, if one does
	stream *os.File    // standard output or error, if that is what it names
	path   string      // of the ordinary file, with links followed; else ""
	old    fs.FileInfo // nil if nothing is there yet
	draft  string
}

// outputs correspond to a list of flags, with nil for one that was not given.
type outputs []*output

// planOutputs looks at the files that the flags name, so that a mistake is found
// before any work is done. It changes nothing.
func planOutputs(c *cli.Context, flags ...string) (outputs, error) {
	var all outputs
	for _, flag := range flags {
		if err := all.add(c, flag, c.String(flag)); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// add plans one more output, or a nil for one whose name is "".
func (all *outputs) add(c *cli.Context, flag, name string) error {
	if name == "" {
		*all = append(*all, nil)
		return nil
	}
	o := &output{name: name, flag: flag}
	if err := o.locate(); err != nil {
		return fileError("write", name, err)
	}
	if slices.ContainsFunc(inputNames(c), o.overwrites) {
		return usageError(c.Command, "%s is an input; choose another file for --%s", name, flag)
	}
	for _, other := range *all {
		if other != nil && o.collides(other) {
			return usageError(c.Command, "--%s and --%s both name %s", other.flag, flag, name)
		}
	}
	*all = append(*all, o)
	return nil
}

// writeFile replaces one file that no flag names.
func writeFile(name string, data []byte) error {
	o := &output{name: name}
	if err := o.locate(); err != nil {
		return fileError("write", name, err)
	}
	return outputs{o}.write(data)
}

func (o *output) locate() (err error) {
	if o.name == stdio {
		o.stream = os.Stdout
		o.old, _ = os.Stdout.Stat() // only for overwrites
		return nil
	}
	o.old, err = os.Stat(o.name)
	if errors.Is(err, fs.ErrNotExist) {
		o.path, err = followLinks(o.name)
		return err
	}
	if err != nil {
		return err
	}
	if o.old.IsDir() {
		return errors.New("is a directory")
	}
	// /dev/stdout and /dev/fd/3 may lead to an ordinary file, which the shell has
	// open and perhaps is appending to. Renaming would take it from under the shell.
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && info.Mode().IsRegular() && os.SameFile(info, o.old) {
			o.stream = stream
			return nil
		}
	}
	if !o.old.Mode().IsRegular() || strings.HasPrefix(o.name, "/dev/fd/") {
		return nil
	}
	// Renaming would replace even a file that is write-protected.
	f, err := os.OpenFile(o.name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	f.Close()
	o.path, err = followLinks(o.name)
	return err
}

// followLinks returns the absolute path of the file that writing to name would
// reach. Unlike with filepath.EvalSymlinks, that file need not exist.
func followLinks(name string) (string, error) {
	for range 255 {
		dir, base := filepath.Split(name)
		dir, err := filepath.EvalSymlinks(cmp.Or(dir, "."))
		if err != nil {
			return "", err
		}
		path := filepath.Join(dir, base)
		name, err = os.Readlink(path)
		if err != nil {
			return filepath.Abs(path) // not a link
		}
		if !filepath.IsAbs(name) {
			name = dir + string(filepath.Separator) + name // Join would resolve .. too early
		}
	}
	return "", errors.New("too many links")
}

func (o *output) overwrites(input string) bool {
	info, err := os.Stat(input)
	if input == stdio {
		info, err = os.Stdin.Stat()
	}
	return err == nil && info.Mode().IsRegular() && os.SameFile(info, o.old)
}

func (o *output) collides(other *output) bool {
	if o.path == "" {
		return o.stream != nil && o.stream == other.stream
	}
	return o.path == other.path || os.SameFile(o.old, other.old)
}

// write gives each output its contents. No file is replaced until all have been
// written.
func (all outputs) write(contents ...[]byte) error {
	for i, o := range all {
		if o == nil {
			continue
		}
		defer o.discard()
		if err := o.write(contents[i]); err != nil {
			return fileError("write", o.name, err)
		}
	}
	for _, o := range all {
		if o == nil || o.draft == "" {
			continue
		}
		if err := os.Rename(o.draft, o.path); err != nil {
			return fileError("write", o.name, err)
		}
		o.draft = ""
	}
	return nil
}

func (o *output) write(data []byte) error {
	switch {
	case o.stream != nil:
		_, err := o.stream.Write(data)
		return err
	case o.path != "":
		return o.writeDraft(data)
	}
	f, err := os.OpenFile(o.name, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return cmp.Or(err, f.Close())
}

func (o *output) writeDraft(data []byte) error {
	// Not os.CreateTemp: a new file should have the mode that the umask gives it.
	draft := filepath.Join(filepath.Dir(o.path), ".autocode-"+rand.Text())
	f, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	o.draft = draft
	if o.old != nil {
		_ = f.Chmod(o.old.Mode().Perm()) // some file systems have no modes
	}
	_, err = f.Write(data)
	return cmp.Or(err, f.Sync(), f.Close())
}

func (o *output) discard() {
	if o.draft != "" {
		os.Remove(o.draft)
	}
}
