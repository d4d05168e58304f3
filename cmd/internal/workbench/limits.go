package workbench

import (
	"encoding/json"
	"fmt"
)

// The limits on a question, in bytes.
const (
	maxRequest = 128 << 10              // of what is typed: source, data and keys
	maxFile    = 8 << 20                // as much assembly as the command line takes, which is far more than any tape
	maxBody    = 2*maxFile + maxRequest // leaves room for base 64, or for JSON's escapes
)

var (
	errTooBig     = fmt.Errorf("the workbench takes at most %d KB of program and data; the command line takes more", maxRequest>>10)
	errFileTooBig = fmt.Errorf("the workbench takes files of at most %d MB", maxFile>>20)
)

// checkSize holds a question to a limit. What the page itself can save does not count towards that,
// since a short program can make much of it: assembly, a tape, or a console's storage.
func checkSize(body []byte, limit int) error {
	if len(body) <= limit {
		return nil
	}
	if len(body) > maxBody {
		return errFileTooBig
	}
	var carried struct {
		Kind                      string
		Source, Tape, Saved, File json.RawMessage
	}
	err := json.Unmarshal(body, &carried)
	if err != nil {
		return errTooBig
	}
	typed := len(body) - len(carried.Tape) - len(carried.Saved) - len(carried.File)
	if carried.Kind == assemblyKind {
		typed -= len(carried.Source)
	}
	if typed > limit {
		return errTooBig
	}
	return nil
}
