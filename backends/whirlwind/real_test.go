package whirlwind

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func TestPackGivesThePeriodsWords(t *testing.T) {
	for v, want := range map[float64][2]uint16{
		0:                    {0, 0},
		1:                    {0o040000, 0o001000},
		1 - 0x1p-25:          {0o040000, 0o001000},
		0.5:                  {0o040000, 0},
		10:                   {0o050000, 0o004000},
		-10:                  {0o127777, 0o004000},
		0.1:                  {0o063146, 0o174462},
		-0.1:                 {0o114631, 0o174462},
		1.0 / 3:              {0o052525, 0o176524},
		-1.0 / 3:             {0o125252, 0o176524},
		0x1p63 - 0x1p39:      {0o077777, 0o077777},
		0x1p-64:              {0o040000, 0o100777},
		-(0x1p-64 - 0x1p-90): {0o137777, 0o100777},
	} {
		if got, ok := pack(v); !ok || got != want {
			t.Errorf("pack(%v) = %06o, %v; want %06o", v, got, ok, want)
		}
	}
}

func TestPackRefusesWhatIsOutOfRange(t *testing.T) {
	for _, v := range []float64{0x1p63, -0x1p63, 0x1p63 - 0x1p38, 0x1p-64 - 0x1p-88, 5e-324, math.Inf(1), math.NaN()} {
		if words, ok := pack(v); ok {
			t.Errorf("pack(%v) = %06o, want a refusal", v, words)
		}
	}
}

func TestPackRoundsToNearest(t *testing.T) {
	checkSeeded(t, func(t *rapid.T) {
		v := drawReal(t, 40, -63, 62)
		want, _ := big.NewFloat(v).SetMode(big.ToNearestAway).SetPrec(fractionDigits).Float64()
		if words, ok := pack(v); !ok || unpack(words) != want {
			t.Fatalf("%x comes back as %x, %v; want %x", v, unpack(words), ok, want)
		}
	})
}
