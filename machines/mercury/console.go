package mercury

import (
	"fmt"
	"sync"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/panel"
)

func (m *machine) Set(name string, value machines.Word) error { return controls().Set(m, name, value) }
func (m *machine) Get(name string) (machines.Word, error)     { return controls().Get(m, name) }
func (m *machine) Unread() []byte                             { return m.tape }

// controls is the console. The hand switches and Initial Transfer are sourced;
// the lamps are simply the registers.
var controls = sync.OnceValue(func() panel.Table[*machine] {
	hand := machines.Control{Name: "hand", Kind: machines.Switches, Digits: cellBits, Group: "switches", Title: "the hand switches, which order 61 reads", Main: true}
	table := panel.Table[*machine]{
		panel.Wired(hand, func(m *machine) *cell { return &m.switches }),
		{Control: button("continue", "go on from a stop")},
		{
			Control: button("initial-transfer", "copy sector 0 to page 0, and start at 0"),
			Set:     func(m *machine, _ machines.Word) { m.InitialTransfer() },
		},
		panel.Wired(lamps("c", "the address of the next order", true), func(m *machine) *cell { return &m.c }),
		{
			Control: machines.Control{Name: "a", Kind: machines.Lamps, Digits: 4 * cellBits, Group: "registers", Title: "the accumulator: exponent, then fraction", Main: true},
			Get:     (*machine).accumulator,
			Set:     (*machine).setAccumulator,
		},
	}
	for b := 1; b < sac; b++ {
		index := lamps(fmt.Sprint("b", b), "an index register", false)
		table = append(table, panel.Wired(index, func(m *machine) *cell { return &m.b[b] }))
	}
	return append(table,
		panel.Wired(lamps("s", "the short accumulator, B7", true), func(m *machine) *cell { return &m.b[sac] }),
		panel.Wired(lamps("bt", "the last result of a B order", false), func(m *machine) *cell { return &m.bt }),
		panel.Wired(lamps("st", "the last result of a Sac order", false), func(m *machine) *cell { return &m.st }),
		panel.Wired(lamps("t", "the selected sector of the drum", false), func(m *machine) *cell { return &m.t }),
	)
})

func button(name, title string) machines.Control {
	return machines.Control{Name: name, Kind: machines.Buttons, Digits: 1, Group: "buttons", Title: title, Main: true, Starts: true}
}

func lamps(name, title string, main bool) machines.Control {
	return machines.Control{Name: name, Kind: machines.Lamps, Digits: cellBits, Group: "registers", Title: title, Main: main}
}

// accumulator gives the digits of A: the exponent, and then the fraction from its high end.
func (m *machine) accumulator() machines.Word {
	var cells [4]cell
	m.a.pack(&cells)
	return join(cells[0], cells[3])<<(2*cellBits) | join(cells[2], cells[1])
}

func (m *machine) setAccumulator(digits machines.Word) {
	var cells [4]cell
	cells[0], cells[3] = split(digits >> (2 * cellBits))
	cells[2], cells[1] = split(digits)
	m.a = unpack(&cells)
}
