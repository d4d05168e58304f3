package mark1

import (
	"fmt"
	"sync"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/panel"
)

func (m *machine) Set(name string, value machines.Word) error { return controls().Set(m, name, value) }
func (m *machine) Get(name string) (machines.Word, error)     { return controls().Get(m, name) }
func (m *machine) Unread() []byte                             { return m.tape }

// controls is the console. The hand switches and the two stops are sourced; the lamps are simply the registers.
var controls = sync.OnceValue(func() panel.Table[*machine] {
	table := panel.Table[*machine]{
		panel.Wired(switches("hand", lineBits, "the hand switches, which /Z reads and // obeys"), func(m *machine) *line { return &m.hand }),
		panel.Toggle(switches("stop-l", 1, "stop at each /L"), func(m *machine) *bool { return &m.stopL }),
		panel.Toggle(switches("stop-g", 1, "stop at each /G"), func(m *machine) *bool { return &m.stopG }),
		{Control: machines.Control{Name: "continue", Kind: machines.Buttons, Digits: 1, Group: "buttons", Title: "go on from a stop", Main: true, Starts: true}},
		panel.Wired(lamps("c", addressBits, "the address of the next order", true), func(m *machine) *line { return &m.c }),
		panel.Wired(lamps("l", longBits, "the lower half of the accumulator", true), func(m *machine) *uint64 { return &m.l }),
		panel.Wired(lamps("m", longBits, "the upper half of the accumulator", true), func(m *machine) *uint64 { return &m.m }),
		{
			Control: lamps("d", longBits, "the multiplicand", false),
			Get:     func(m *machine) machines.Word { return machines.Word(m.d) & longMask },
			Set:     (*machine).setD,
		},
	}
	for b := range bLines {
		table = append(table, panel.Wired(lamps(fmt.Sprint("b", b), lineBits, "a B line", false), func(m *machine) *line { return &m.b[b] }))
	}
	table = append(table, panel.Row[*machine]{
		Control: lamps("q", 1, "the sign of the B line last used", false),
		Get:     func(m *machine) machines.Word { return machines.Word(m.q >> (lineBits - 1)) },
		Set:     func(m *machine, sign machines.Word) { m.q = line(sign) << (lineBits - 1) },
	})
	for tube := range tubes {
		table = append(table, monitor(tube)...)
	}
	return table
})

func switches(name string, digits int, title string) machines.Control {
	return machines.Control{Name: name, Kind: machines.Switches, Digits: digits, Group: "switches", Title: title, Main: true, Backwards: true}
}

func lamps(name string, digits int, title string, main bool) machines.Control {
	return machines.Control{Name: name, Kind: machines.Lamps, Digits: digits, Group: "registers", Title: title, Main: main, Backwards: true}
}

// monitor shows a tube as two columns of 32 short lines.
func monitor(tube int) (rows []panel.Row[*machine]) {
	const column = pageSize / 2
	for row := range column {
		left := tube*pageSize + row
		right := left + column
		control := lamps(fmt.Sprintf("tube%d-%d", tube, row), longBits, "lines "+formatAddress(left)+" and "+formatAddress(right), true)
		control.Group = fmt.Sprint("tube ", tube)
		control.Dots = true
		get := func(m *machine) machines.Word { return m.Examine(left) | m.Examine(right)<<lineBits }
		rows = append(rows, panel.Row[*machine]{Control: control, Get: get})
	}
	return rows
}

// setD leaves D signed or not, as it was.
func (m *machine) setD(digits machines.Word) {
	m.d = int64(digits)
	if m.dSigned {
		m.d = signed(digits)
	}
}
