package picture

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/machines/mercury"
)

func TestHolesAreInTheirPlaces(t *testing.T) {
	svg, err := Tape(mercury.Model, []byte{0b00001, 0b10100})
	for _, want := range []string{
		`width="0.2in" height="0.688in"`,
		`stroke-width="46" d="M50 294h0M150 294h0"`,
		`stroke-width="72" d="M50 94h0M150 394h0M150 594h0"`,
	} {
		if err != nil || !strings.Contains(string(svg), want) {
			t.Errorf("want %s in\n%s%v", want, svg, err)
		}
	}
	if _, err := Tape(mercury.Model, make([]byte, MaxFrames+1)); err == nil {
		t.Error("drew a tape beyond the limit")
	}
}
