package online

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// A file is a console's storage and programs, as JSON. The names in Storage are those of
// the fields of each system's storage, so they are part of the format.
type file struct {
	Format   string
	Version  int
	System   string
	Programs map[string]string // scripts, by level and key
	Storage  any

	// These are left out if they are empty, so that the first release can read the file.
	Symbols map[string]core.Figure `json:",omitempty"`
	Library map[string]core.File   `json:",omitempty"`
}

const (
	fileFormat  = "autocode console"
	fileVersion = 1
)

// Save returns the console's storage, working registers, console programs, symbols and named files, as text.
func (c *Console) Save() ([]byte, error) {
	f := file{
		Format: fileFormat, Version: fileVersion, System: c.system,
		Programs: core.Scripts(c.console.Programs), Storage: c.console.System.Storage(),
		Symbols: c.console.Symbols, Library: c.console.Library,
	}
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(f)
	return b.Bytes(), err
}

// Load starts the console afresh, with what Save gave. If that is damaged, nothing is changed.
func (c *Console) Load(saved []byte) error {
	var head struct {
		Format, System string
		Version        int
	}
	switch err := json.Unmarshal(saved, &head); {
	case err != nil && bytes.Contains(saved, []byte(fileFormat)):
		return damaged(saved, err)
	case head.Format != fileFormat:
		return errors.New("this is not a file that a console saved")
	case head.Version != fileVersion:
		return fmt.Errorf("this is version %d of the console's file, and only version %d can be read", head.Version, fileVersion)
	case head.System != c.system:
		return fmt.Errorf("this file is for system %s, not %s", head.System, c.system)
	}
	fresh, _ := New(c.system, c.options)
	f := file{Storage: fresh.console.System.Storage()}
	decoder := json.NewDecoder(bytes.NewReader(saved))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&f); err != nil {
		return damaged(saved, err)
	}
	programs, err := core.Programs(f.Programs)
	fresh.console.Programs = programs
	fresh.console.Symbols = f.Symbols
	fresh.console.Library = f.Library
	err = cmp.Or(err, core.CheckSymbols(f.Symbols), fresh.console.System.Check(fresh.console))
	if err != nil {
		return damaged(saved, err)
	}
	c.console = fresh.console
	return nil
}

func damaged(saved []byte, err error) error {
	offset := int64(-1)
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = e.Offset
	} else if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = e.Offset
	}
	if offset < 0 {
		return fmt.Errorf("the file is damaged: %w", err)
	}
	before := saved[:min(offset, int64(len(saved)))]
	return fmt.Errorf("the file is damaged at line %d: %w", 1+bytes.Count(before, []byte("\n")), err)
}
