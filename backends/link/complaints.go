package link

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

func (l *linker) errorf(pos ir.Pos, format string, args ...any) {
	l.errors = append(l.errors, &ir.Error{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// errorOnce is errorf, for a mistake that may be met several times.
func (l *linker) errorOnce(pos ir.Pos, format string, args ...any) {
	err := &ir.Error{Pos: pos, Message: fmt.Sprintf(format, args...)}
	isSame := func(other error) bool { return other.Error() == err.Error() }
	if !slices.ContainsFunc(l.errors, isSame) {
		l.errors = append(l.errors, err)
	}
}

// warnings holds no two alike, although a statement may be compiled more than once.
type warnings struct {
	list []*ir.Error
	seen map[ir.Error]bool
}

func (w *warnings) add(pos ir.Pos, message string) {
	warning := ir.Error{Pos: pos, Message: message}
	if w.seen == nil {
		w.seen = map[ir.Error]bool{}
	}
	if !w.seen[warning] {
		w.seen[warning] = true
		w.list = append(w.list, &warning)
	}
}

// blame explains why the assembler refused the linker's text. A machine order that depends on
// its address can be found wanting only now. Anything else is a mistake in the compiler.
func (w *writer) blame(err error) error {
	mistake, ok := errors.AsType[*machines.AssemblyError](err)
	if !ok {
		return &ir.Error{Message: "internal error: the tape cannot be punched: " + err.Error()}
	}
	from := w.origins.of(mistake.Line)
	if from.code != nil {
		return &ir.Error{Pos: positionOf(from.code), Message: fmt.Sprintf("this order cannot take its address: %s", mistake.Message)}
	}
	return &ir.Error{Pos: from.pos, Message: fmt.Sprintf(
		"internal error: line %d of the generated assembly is wrong: %s", mistake.Line, mistake.Message)}
}
