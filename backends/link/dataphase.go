package link

import (
	"github.com/autocode/autocode/ir/runtime"
	"github.com/autocode/autocode/machines"
)

// versionWithDataPhase stands in the header in place of version. It tells an operator who
// has only the tape that the program wants a directory and tapes of values.
const versionWithDataPhase = 2

// headerVersion returns the version for the program's header.
func (l *linker) headerVersion() int {
	if runtime.HasDataPhase(l.program) {
		return versionWithDataPhase
	}
	return version
}

// isVersion reports whether a word is one that headerVersion can give.
func (t *Target) isVersion(w machines.Word) bool {
	return w == t.intWord(version) || w == t.intWord(versionWithDataPhase)
}

// HasDataPhase reports whether the header on an object tape says that its program has one.
func (t *Target) HasDataPhase(tape []byte) bool {
	image, err := t.Model.Read(tape)
	if err != nil {
		return false
	}
	return t.HasHeader(image) && t.headerHolds(image, headerVersion, versionWithDataPhase)
}
