package sound

import (
	"encoding/binary"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

const dataStart = 44 // in a plain WAV file

// rises counts the times that a file's wave rises steeply, which is once in a cycle, and gives its length.
func rises(t *testing.T, file []byte) (cycles int, seconds float64) {
	t.Helper()
	order := binary.LittleEndian
	if int(order.Uint32(file[4:])) != len(file)-8 || int(order.Uint32(file[40:])) != len(file)-dataStart {
		t.Fatalf("the header % x does not fit a file of %d bytes", file[:dataStart], len(file))
	}
	last := 0
	for i := dataStart; i < len(file); i += 2 {
		level := int(int16(order.Uint16(file[i:])))
		if level-last > 10000 {
			cycles++
		}
		last = level
	}
	return cycles, float64(len(file)-dataStart) / float64(order.Uint32(file[28:]))
}

func TestPitchIsThatOfThePulses(t *testing.T) {
	for _, pitch := range []int{50, 440, 1000} {
		var r Recording
		for i := range pitch {
			r.Pulse(int64(i * 1_000_000 / pitch))
		}
		cycles, seconds := rises(t, r.WAV())
		if cycles != pitch || seconds < 0.97 || seconds > 1.03 {
			t.Errorf("a second at %d gave %d cycles in %g s", pitch, cycles, seconds)
		}
	}
}

func TestAutocodeHoots(t *testing.T) {
	program, err := autocode.Compile(t.Context(), autocode.Options{}, autocode.File{Name: "hoot.mer", Data: []byte("hoot\nend\n")})
	if err != nil {
		t.Fatal(err)
	}
	var r Recording
	if _, err := program.Run(t.Context(), autocode.RunOptions{Hooter: r.Pulse}); err != nil {
		t.Fatal(err)
	}
	cycles, seconds := rises(t, r.WAV())
	if pitch := float64(cycles) / seconds; cycles < 400 || pitch < 400 || pitch > 600 {
		t.Errorf("%d cycles in %g s, want about a second near 500", cycles, seconds)
	}
}

func TestSizeIsBounded(t *testing.T) {
	const hour = 3600_000_000
	var r Recording
	r.Pulse(hour)
	if cycles, seconds := rises(t, r.WAV()); cycles != 1 || seconds > 6 {
		t.Errorf("a pulse after an hour gave %d cycles in %g s", cycles, seconds)
	}
	for i := range int64(100) {
		r.Pulse((i + 2) * hour)
	}
	if _, seconds := rises(t, r.WAV()); !r.IsCutShort() || seconds > Longest.Seconds() {
		t.Errorf("%g s were kept", seconds)
	}
}

func TestSilence(t *testing.T) {
	var r Recording
	if file := r.WAV(); !r.IsSilent() || len(file) != dataStart || !strings.HasPrefix(string(file), "RIFF") {
		t.Errorf("silence is % x", file)
	}
}
