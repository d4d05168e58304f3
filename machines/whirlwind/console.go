package whirlwind

import (
	"fmt"
	"sync"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/panel"
)

// The console's registers that rd reaches, counted from si 0300.
const (
	firstInput        = 0o300
	activateCount     = 2 // the first are buttons, and the rest are switches
	inputCount        = 0o40
	leftIntervention  = 0o36
	rightIntervention = 0o37

	upperButton = 0o100000 // in the first activate register
	lowerButton = 0o040000
)

// The indicator lights, which rc reaches.
const (
	firstLights = 0o510
	lightsCount = 8
)

const addressDigits = 11

// A console holds the operator's settings, but for those of test storage.
type console struct {
	inputs       [inputCount]word
	lights       [lightsCount]word
	pcSwitches   word
	checkSpecial bool // a ck that fails skips an order, with no alarm
	stopOnSI1    bool
}

// readInput obeys rd for one of the console's registers.
func (c *console) readInput(n word) word {
	w := c.inputs[n]
	if n < activateCount {
		c.inputs[n] = 0
	}
	return w
}

func (m *machine) Set(name string, value machines.Word) error { return controls().Set(m, name, value) }
func (m *machine) Get(name string) (machines.Word, error)     { return controls().Get(m, name) }
func (m *machine) Unread() []byte                             { return m.reader.tape }

type row = panel.Row[*machine]

// controls is the whole console. What the controls do is from the 1958 manual
// and wwsim; their names and grouping are this project's.
var controls = sync.OnceValue(func() (table panel.Table[*machine]) {
	add := func(group string, rows []row) {
		for _, r := range rows {
			r.Group = group
			table = append(table, r)
		}
	}
	add("control", controlRows())
	add("registers", registerRows())
	add("intervention", inputRows())
	add("indicator lights", lightRows())
	add("flip-flops", flipFlopRows())
	add("toggles", toggleRows())
	return table
})

func controlRows() []row {
	pcSwitches := machines.Control{Name: "pc-switches", Digits: addressDigits, Title: "where start-over starts"}
	checkSpecial := machines.Control{Name: "check-special", Title: "on, a ck that fails skips an order, with no alarm", Main: true}
	stopOnSI1 := machines.Control{Name: "stop-on-si1", Title: "on, si 1 stops as si 0 does", Main: true}
	return []row{
		startButton("restart", "go on from the next order", func(*machine) {}),
		startButton("start-over", "go on from the address in pc-switches", func(m *machine) { m.pc = m.pcSwitches }),
		startButton("start-at-40", "go on from 40", func(m *machine) { m.pc = testStorageSize }),
		startButton("read-in", "load the next part of the tape, and start it", func(m *machine) {
			m.presetFlipFlops()
			m.pending = m.readIn()
		}),
		panel.Wired(pcSwitches, func(m *machine) *word { return &m.pcSwitches }),
		panel.Toggle(checkSpecial, func(m *machine) *bool { return &m.checkSpecial }),
		panel.Toggle(stopOnSI1, func(m *machine) *bool { return &m.stopOnSI1 }),
	}
}

func startButton(name, title string, press func(*machine)) row {
	r := row{Control: button(name, title), Set: func(m *machine, _ machines.Word) { press(m) }}
	r.Starts = true
	return r
}

func registerRows() []row {
	lamps := func(name string, digits int, title string) machines.Control {
		return machines.Control{Name: name, Kind: machines.Lamps, Digits: digits, Title: title, Main: true}
	}
	carries := [...]word{plusZero, one, minusOne, plusZero}
	return []row{
		panel.Wired(lamps("pc", addressDigits, "the address of the next order"), func(m *machine) *word { return &m.pc }),
		panel.Wired(lamps("ac", wordDigits, "the accumulator"), func(m *machine) *word { return &m.ac }),
		panel.Wired(lamps("br", wordDigits, "the accumulator's extension"), func(m *machine) *word { return &m.br }),
		panel.Wired(lamps("ar", wordDigits, "the last operand, or the return address"), func(m *machine) *word { return &m.ar }),
		{ // two digits of ones' complement, in which 3 is another zero
			Control: lamps("sam", 2, "the carry of sa: 1 for +1, 2 for -1"),
			Get:     func(m *machine) machines.Word { return machines.Word(m.sam & 0b11) },
			Set:     func(m *machine, value machines.Word) { m.sam = carries[value] },
		},
		{
			Control: lamps("fields", 6, "the fields of core that answer as groups A and B, an octal digit each"),
			Get:     func(m *machine) machines.Word { return machines.Word(m.groupA<<3 | m.groupB) },
			Set: func(m *machine, fields machines.Word) {
				if !m.selectFields(word(fields>>3), word(fields&7)) {
					m.pending = badFields
				}
			},
		},
		{
			Control: lamps("in-out", addressDigits, "the si address of the selected unit"),
			Get:     func(m *machine) machines.Word { return machines.Word(m.address) },
		},
	}
}

func inputRows() []row {
	input := func(n int, name string, kind machines.ControlKind) row {
		c := wordControl(name, kind, "read after si %o", firstInput+n)
		c.Main = n >= leftIntervention
		return panel.Wired(c, func(m *machine) *word { return &m.inputs[n] })
	}
	rows := []row{
		input(leftIntervention, "left", machines.Switches),
		input(rightIntervention, "right", machines.Switches),
		activateButton("upper", upperButton),
		activateButton("lower", lowerButton),
	}
	for n := range activateCount {
		r := input(n, numbered("activate", n), machines.Buttons)
		r.Set = func(m *machine, pressed machines.Word) { m.inputs[n] |= word(pressed) }
		rows = append(rows, r)
	}
	for n := activateCount; n < leftIntervention; n++ {
		rows = append(rows, input(n, numbered("intervention", n), machines.Switches))
	}
	return rows
}

// activateButton makes a row for one digit of the first activate register.
func activateButton(name string, digit word) row {
	return row{
		Control: button(name, fmt.Sprintf("gives %06o in activate0", digit)),
		Get:     func(m *machine) machines.Word { return machines.Word(min(m.inputs[0]&digit, 1)) },
		Set:     func(m *machine, _ machines.Word) { m.inputs[0] |= digit },
	}
}

func lightRows() (rows []row) {
	for n := range lightsCount {
		c := wordControl(numbered("lights", n), machines.Lamps, "set by rc after si %o", firstLights+n)
		c.Main = n == 0
		rows = append(rows, row{Control: c, Get: func(m *machine) machines.Word { return machines.Word(m.lights[n]) }})
	}
	return rows
}

func flipFlopRows() []row {
	rows := []row{{
		Control: machines.Control{Name: "flip-flops", Digits: testStorageSize, Title: "which registers are flip-flops; the last digit is for register 0"},
		Get:     func(m *machine) machines.Word { return machines.Word(m.flipFlops) },
		Set:     func(m *machine, chosen machines.Word) { m.assignFlipFlops(uint32(chosen)) },
	}}
	for x := firstPreset; x < testStorageSize; x++ {
		c := wordControl(numbered("preset", x), machines.Switches, "what register %o starts with, if it is a flip-flop", x)
		c.Main = x == 2 || x == 3 // the two that the demonstrations use
		rows = append(rows, row{
			Control: c,
			Get:     func(m *machine) machines.Word { return machines.Word(m.presets[x]) },
			Set:     func(m *machine, w machines.Word) { m.setPreset(word(x), word(w)) },
		})
	}
	for x := range testStorageSize {
		if usualFlipFlops>>x&1 != 0 {
			rows = append(rows, row{
				Control: wordControl(numbered("register", x), machines.Lamps, "what register %o holds", x),
				Get:     func(m *machine) machines.Word { return m.Examine(x) },
				Set:     func(m *machine, w machines.Word) { m.Deposit(x, w) },
			})
		}
	}
	return rows
}

func toggleRows() (rows []row) {
	for x := range testStorageSize {
		rows = append(rows, row{
			Control: wordControl(numbered("toggle", x), machines.Switches, "register %o of test storage", x),
			Get:     func(m *machine) machines.Word { return machines.Word(m.toggles[x]) },
			Set:     func(m *machine, w machines.Word) { m.setToggle(word(x), word(w)) },
		})
	}
	return rows
}

func numbered(name string, n int) string { return fmt.Sprintf("%s%o", name, n) }

func button(name, title string) machines.Control {
	return machines.Control{Name: name, Kind: machines.Buttons, Digits: 1, Title: title, Main: true}
}

// wordControl describes a row that is a word wide, and whose title gives an address.
func wordControl(name string, kind machines.ControlKind, title string, address int) machines.Control {
	return machines.Control{Name: name, Kind: kind, Digits: wordDigits, Title: fmt.Sprintf(title, address)}
}
