package mark1

import (
	"fmt"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/machines/mark1"
)

// The store and the drum, in short lines.
const (
	tubeLines  = 64
	trackLines = 2 * tubeLines
	areaTube   = 6 // the overlay area is this tube and the next, and the page buffer the one before
)

// The operations of a magnetic word that fetch a segment.
const (
	readLeft = 0 // and 1 reads the right page
	readBoth = 2
)

// longestTable leaves room in one segment for a veneer to every case.
const longestTable = 12

// withStore tells the linker how programs live in the eight tubes. overlay.asm and drum.asm do the rest.
func withStore(t *link.Target) *link.Target {
	t.Store = link.Store{
		Orders:     t.Model.CoreSize,
		Size:       t.Model.CoreSize,
		RealAlign:  1,
		Boundary:   tubeLines, // a long line that started on a tube's last line would end on its first
		Joined:     2,         // the fraction of a real
		Area:       trackLines,
		Page:       tubeLines,
		PageReals:  tubeLines / 3,
		DrumOrigin: mark1.FreeDrum,
		DrumSize:   t.Model.DrumSize,
		DrumGroup:  trackLines,
	}
	t.Literals = true
	t.NoAlarms = true
	t.LongestTable = longestTable
	t.Jump = func(label string) string { return "/P {" + label + "-1}" }
	t.Segment = fetchWord
	t.Veneer = veneer
	t.EmptyStack = []string{"TO fp.zero,6"}
	return t
}

// fetchWord returns the magnetic word that brings a segment into the overlay area.
func fetchWord(drumAddress, lines int) []string {
	operation := readBoth
	if lines <= tubeLines {
		operation = readLeft + drumAddress%trackLines/tubeLines
	}
	return []string{fmt.Sprintf("MAG %d,%d,%d", drumAddress/trackLines, operation, areaTube)}
}

// veneer saves the fraction of the real accumulator, and gives the changer a control number and a magnetic word in L.
func veneer(fetch, label string, call bool) []string {
	changer := "overlay.to.jump"
	if call {
		changer = "overlay.to.call"
	}
	return []string{"/S overlay.l", fmt.Sprintf("T/ {%s-1|%s}", label, fetch), "/P " + changer}
}
