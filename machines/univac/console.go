package univac

import (
	"fmt"
	"sync"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/panel"
)

func (m *machine) Set(name string, value machines.Word) error { return controls().Set(m, name, value) }
func (m *machine) Get(name string) (machines.Word, error)     { return controls().Get(m, name) }
func (m *machine) Unread() []byte                             { return m.reader.tape }

// controls is the console. The jump and stop switches are sourced; the lamps are simply the registers.
var controls = sync.OnceValue(func() (table panel.Table[*machine]) {
	for j := 1; j < switches; j++ {
		jump := machines.Control{Name: fmt.Sprint("jump", j), Group: "jump switches", Title: "on, MJ with this j jumps", Main: true}
		table = append(table, panel.Toggle(jump, func(m *machine) *bool { return &m.jumpOn[j] }))
	}
	for j := 1; j < switches; j++ {
		stop := machines.Control{Name: fmt.Sprint("stop", j), Group: "stop switches", Title: "on, MS with this j stops", Main: true}
		table = append(table, panel.Toggle(stop, func(m *machine) *bool { return &m.stopOn[j] }))
	}
	start := machines.Control{Name: "start", Kind: machines.Buttons, Digits: 1, Group: "buttons", Title: "go on from the address in PAK", Main: true, Starts: true}
	return append(table,
		panel.Row[*machine]{Control: start},
		panel.Row[*machine]{
			Control: lamps("pak", fieldBits, "the address of the next order"),
			Get:     func(m *machine) machines.Word { return machines.Word(m.PC()) },
			Set:     func(m *machine, address machines.Word) { m.Start(int(address)) },
		},
		panel.Wired(lamps("al", wordBits, "the left half of the accumulator"), func(m *machine) *word { return &m.al }),
		panel.Wired(lamps("ar", wordBits, "the right half of the accumulator"), func(m *machine) *word { return &m.store[regA] }),
		panel.Wired(lamps("q", wordBits, "the Q register"), func(m *machine) *word { return &m.store[regQ] }),
	)
})

func lamps(name string, digits int, title string) machines.Control {
	return machines.Control{Name: name, Kind: machines.Lamps, Digits: digits, Group: "registers", Title: title, Main: true}
}
