package mark1

import (
	"embed"

	"github.com/autocode/autocode/ir/runtime"
)

//go:embed *.ir
var ownRoutines embed.FS

// runtimeLibrary is the portable library, with this machine's versions of the routines that
// assume 30 digits at most, an exponent within ±256, or a printer with a comma and brackets.
var runtimeLibrary = runtime.With(ownRoutines)
