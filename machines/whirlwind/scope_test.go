package whirlwind

import (
	"slices"
	"testing"

	"github.com/autocode/autocode/machines"
)

func TestMarks(t *testing.T) {
	// The coordinates are rounded towards zero, to (3, -2).
	const data = ", si 0, x: +127, y: -95"
	for _, c := range []struct {
		selects, shape string
		want           machines.Mark
	}{
		{"si 0645", "1.77777", machines.Mark{Consoles: 0o45}},
		{"si 01600", "0.76200", machines.Mark{Kind: machines.Vector, DX: 124, DY: -124}},
		{"si 01601", "1.75407", machines.Mark{Kind: machines.Vector, DX: -4, DY: 4, Consoles: 1}},
		{"si 01600", "1.76374", machines.Mark{Kind: machines.Vector}},
		{"si 02600", "1.40777", machines.Mark{Kind: machines.Character, DX: 10, DY: 7, Strokes: 0b1000001}},
		{"si 014, si 03600", "0.77400", machines.Mark{Kind: machines.Character, DX: 20, DY: 15, Strokes: 0b1111111, Expanded: true}},
		{"si 014, si 015, si 02600", "+0", machines.Mark{Kind: machines.Character, DX: 10, DY: 7}},
		{"si 014, si 01600", "0.02000", machines.Mark{Kind: machines.Vector, DX: 4}},
	} {
		var got []machines.Mark
		var places []int
		m := ran(t, "ca y, "+c.selects+", ca x, rc shape"+data+", shape: "+c.shape, machines.Devices{
			Draw:  func(mark machines.Mark) { got = append(got, mark) },
			Scope: func(x, y int) { places = append(places, x, y) },
		})
		const stopTime = 30
		c.want.X, c.want.Y = 3, -2
		c.want.Time = m.Clock().Elapsed - stopTime
		if !slices.Equal(got, []machines.Mark{c.want}) || !slices.Equal(places, []int{3, -2}) {
			t.Errorf("%s with %s drew %+v at %v, want %+v", c.selects, c.shape, got, places, c.want)
		}
	}
}

func TestLightGun(t *testing.T) {
	// The program tests a point at (-100, 0), and then one at (100, 0) twice.
	const program = "si 0600, cs x, rc, rd, ts 0100, ca x, rc, rd, ts 0101, ca x, rc, rd, ts 0102, si 0, x: +3200"
	type shot struct{ gun, x, y int }
	for _, c := range []struct {
		shots []shot
		want  [3]word
	}{
		{nil, [3]word{}},
		{[]shot{{1, 100, 0}}, [3]word{0, 0o140000, 0}},
		{[]shot{{2, -100, 40}}, [3]word{0o120000, 0, 0}},
		{[]shot{{1, -100, 41}}, [3]word{}},
		{[]shot{{1, 90, 0}, {2, 110, 0}}, [3]word{0, 0o160000, 0}},
		{[]shot{{1, -100, 0}, {1, 100, 0}}, [3]word{0, 0o140000, 0}},
	} {
		m := loaded(t, tapeOf(t, program), machines.Devices{})
		for _, s := range c.shots {
			if err := m.Shoot(s.gun, s.x, s.y); err != nil {
				t.Fatal(err)
			}
		}
		runToStop(t, m)
		if got := [3]word(m.core[0o100:]); got != c.want {
			t.Errorf("after %v the program read %o, want %o", c.shots, got, c.want)
		}
	}
	var gun machines.LightGun = newMachine(machines.Devices{})
	for _, s := range []shot{{0, 0, 0}, {3, 0, 0}, {1, 1024, 0}, {1, 0, -1024}} {
		if gun.Shoot(s.gun, s.x, s.y) == nil {
			t.Errorf("%v is accepted", s)
		}
	}
}
