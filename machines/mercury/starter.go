package mercury

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines"
)

// The sectors that our tapes use while loading. Ferranti's input routine kept
// its working space in the same ones.
const (
	stagingSector = 64 // and on, one for each page of core
	blankSector   = stagingSector + pages
	relaySector   = blankSector + 1
	stagingEnd    = 128
)

//go:embed starter.asm
var starterText string

// A starter is starter.asm, assembled for one start address.
type starter struct {
	address int              // of entry
	entry   []cell           // the orders that tele-input jumps to
	relay   []machines.Block // those that they fetch, placed on the drum
}

func newStarter(start int) starter {
	const halfPage = pageSize / 2
	leap := (start + controlSize - 1) % controlSize // the order before the start
	home := leap / pageSize
	relay := (leap - leap%halfPage) ^ halfPage // the other half of that page
	spare := (5 - home%2) * pageSize           // page 4 or 5, and never home
	names := fmt.Sprintf("leap = %d\nhome = %d\nfinal = %d\nrelay = %d\nspare = %d\nstaging = %d\nrelay.sector = %d\n",
		leap, home, (home+pages-1)%pages, relay, spare, stagingSector, relaySector)

	// Model refers to this function, so using Model here would be a cycle of initialisation.
	notation := machines.Model{CoreSize: coreSize, Encode: encode}
	a, err := notation.Assemble("starter.asm", names+starterText)
	if err != nil {
		panic(err) // the text is fixed, and tested for every start
	}
	s := starter{address: spare}
	for _, l := range a.Lines {
		if l.Address/pageSize == home {
			s.relay = append(s.relay, machines.Block{Address: relaySector*pageSize + l.Address%pageSize, Words: l.Words})
		} else {
			left, right := split(l.Words[0])
			s.entry = append(s.entry, left, right)
		}
	}
	return s
}

// signature is the first block of our tapes. It promises a label at the end, so
// that damage which reads as an early end mark is noticed.
var signature = []cell{'A', 'U', 'T', 'O', 'C', 'O', 'D', 'E'}

// A label follows the starter's entry in the last block of our tapes. Tele-input
// ignores it. Its cells are the start, three of check, and the title's bytes.
type label struct {
	start int
	check uint32 // of the earlier blocks, whose addresses have no checksum of their own
	title string
}

const (
	entryCells = 6 // the three orders of the starter's entry
	checkCells = 3
	labelCells = 1 + checkCells // before the title
	checkMask  = 1<<(checkCells*cellBits) - 1
)

func (l label) cells() []cell {
	cells := []cell{cell(l.start)}
	for i := range checkCells {
		cells = append(cells, cell(l.check>>(i*cellBits))&cellMask)
	}
	title := l.title[:min(len(l.title), pageCells-entryCells-labelCells)]
	for _, c := range []byte(strings.ToValidUTF8(title, "")) {
		cells = append(cells, cell(c))
	}
	return cells
}

// findLabel reports whether a block is the last of one of our tapes.
func findLabel(block []cell) (l label, s starter, ok bool) {
	if len(block) < entryCells+labelCells {
		return l, s, false
	}
	cells := block[entryCells:]
	l.start = int(cells[0])
	for i := range checkCells {
		l.check |= uint32(cells[1+i]) << (i * cellBits)
	}
	var title []byte
	for _, c := range cells[labelCells:] {
		title = append(title, byte(c))
	}
	l.title = string(title)
	s = newStarter(l.start)
	return l, s, slices.Equal(block[:entryCells], s.entry)
}
