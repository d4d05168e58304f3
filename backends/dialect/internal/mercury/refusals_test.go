package mercury_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// Of 520 variables, 28 get letters, plain or primed, and the rest overflow the 480 main variables.
func TestRefusalSaysWhatFillsTheMainVariables(t *testing.T) {
	var sets, types strings.Builder
	for i := range 520 {
		fmt.Fprintf(&sets, "A%d = %d .\n", i, i+1)
		fmt.Fprintf(&types, "TYPE A%d .\n", i)
	}
	text := "UNICODE PROGRAM .\nSTART .\n" + sets.String() + types.String() + "STOP .\nEND OF TAPE .\n"
	source := autocode.File{Name: "many.uni", Data: []byte(text)}
	_, err := autocode.Translate(t.Context(), autocode.TranslateOptions{To: "mercury"}, source)
	const want = "492 for single variables that have no letter left"
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want a refusal with %q", err, want)
	}
}
