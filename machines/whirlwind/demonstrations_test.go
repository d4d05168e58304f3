package whirlwind

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

// archiveFolder leads from the corpus to the museum's tapes and their recorded runs.
const archiveFolder = "../whirlwind-archive/"

// A recordedRun is a line of the archive's runs.jsonl.
type recordedRun struct {
	Name             string
	Load             [][2]any // a file, and how many of its parts
	Toggles, Presets map[string]octal
	Inputs           map[octal]octal
	CheckSkips       bool `json:"check_skips"`
	Restarts         int
	Events           []struct {
		After  int64
		Inputs map[octal]octal
	}
	Hits  []int
	Limit int64

	outcome
	PrintedCodes string `json:"printed_codes"`
	Items        []string
}

type outcome struct {
	End, CRC32, Printed string
	Orders              int64
	Last                octal  `json:"last_pc"`
	ItemCount           int    `json:"item_count"`
	ItemsCRC32          string `json:"items_crc32"`
}

func TestRecordedDemonstrations(t *testing.T) {
	for _, r := range records[recordedRun](t, archiveFolder+"runs.jsonl") {
		t.Run(r.Name, func(t *testing.T) {
			var page strings.Builder
			var items []string
			m := newMachine(machines.Devices{Page: &page})
			m.Draw = func(mark machines.Mark) {
				m.display.aims[0] = spot{} // a recorded hit is for one item alone
				if slices.Contains(r.Hits, len(items)) {
					if err := m.Shoot(1, mark.X, mark.Y); err != nil {
						t.Fatal(err)
					}
				}
				items = append(items, itemText(mark))
			}
			r.prepare(t, m)
			stop, codes := r.play(t, m)

			core, _ := binary.Append(nil, binary.BigEndian, m.core)
			lines := strings.Join(append(items, ""), "\n")
			got := outcome{
				End: strings.TrimSuffix(stop.Detail, " alarm"), Orders: m.Clock().Orders, Last: octal(stop.Address),
				CRC32: crcText(core), Printed: page.String(), ItemCount: len(items), ItemsCRC32: crcText([]byte(lines)),
			}
			if stop.Reason == machines.Running {
				got.End = "limit"
			}
			if got != r.outcome {
				t.Errorf("got  %+v\nwant %+v", got, r.outcome)
			}
			if got := strings.Join(codes, " "); got != r.PrintedCodes {
				t.Errorf("the printer received\n%s\nwant\n%s", got, r.PrintedCodes)
			}
			if first := items[:min(len(items), len(r.Items))]; !slices.Equal(first, r.Items) {
				t.Errorf("drew\n%q\nwant\n%q", first, r.Items)
			}
		})
	}
}

// prepare loads the run's tapes and sets its switches.
func (r recordedRun) prepare(t *testing.T, m *machine) {
	for _, load := range r.Load {
		tape := corpusFile(t, archiveFolder+load[0].(string))
		if err := m.Load(tape); err != nil {
			t.Fatal(err)
		}
		for range int(load[1].(float64)) - 1 {
			set(t, m, "read-in", 1)
		}
	}
	for register, w := range r.Toggles {
		set(t, m, "toggle"+register, machines.Word(w))
	}
	for register, w := range r.Presets {
		set(t, m, "preset"+register, machines.Word(w))
	}
	if r.CheckSkips {
		set(t, m, "check-special", 1)
	}
	setInputs(t, m, r.Inputs)
}

// play runs one order at a time, to see the codes that the printer is sent.
func (r recordedRun) play(t *testing.T, m *machine) (stop machines.Stop, codes []string) {
	for m.Clock().Orders < r.Limit && stop.Reason == machines.Running {
		for _, e := range r.Events {
			if e.After == m.Clock().Orders {
				setInputs(t, m, e.Inputs)
			}
		}
		if m.selected == printer && m.core[m.pc]>>opShift == opRC {
			codes = append(codes, fmt.Sprintf("%02o", m.ac>>10))
		}
		stop = m.Run(1)
		if stop.Reason == machines.Halted && r.Restarts > 0 {
			r.Restarts--
			set(t, m, "restart", 1)
			stop.Reason = machines.Running
		}
	}
	return stop, codes
}

func setInputs(t *testing.T, m *machine, inputs map[octal]octal) {
	names := map[octal]string{0o300: "activate0", 0o301: "activate1", 0o336: "left", 0o337: "right"}
	for address, w := range inputs {
		name, ok := names[address]
		if !ok {
			name = numbered("intervention", int(address)-firstInput)
		}
		set(t, m, name, machines.Word(w))
	}
}

// itemText writes a mark as the records do.
func itemText(m machines.Mark) string {
	place := fmt.Sprintf("%02o %d %d", m.Consoles, m.X, m.Y)
	switch {
	case m.Kind == machines.Point:
		return "point " + place
	case m.Kind == machines.Vector:
		return fmt.Sprintf("vector %s %d %d", place, m.DX, m.DY)
	case m.Expanded:
		return fmt.Sprintf("character %s %03o 2", place, m.Strokes)
	}
	return fmt.Sprintf("character %s %03o 1", place, m.Strokes)
}

func crcText(data []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(data)) }

// Tape 1209 copies core to magnetic tape. It reads back the heading of each
// block, and ends at 0370 only if they all agree.
func TestPeriodProgramChecksMagneticTape(t *testing.T) {
	m := loaded(t, corpusFile(t, archiveFolder+"tapes/1209-words-follow.7ch"), machines.Devices{})
	set(t, m, "stop-on-si1", 0)
	if stop := m.Run(100_000); stop.Reason != machines.Halted || stop.Address != 0o370 {
		t.Errorf("%+v", stop)
	}
}

// A tape may stop for its operator or raise an alarm, but it finds every unit that it asks for.
func TestArchiveTapesFindTheirUnits(t *testing.T) {
	_, index, _ := strings.Cut(string(corpusFile(t, archiveFolder+"index.tsv")), "\n")
	for line := range strings.Lines(index) {
		fields := strings.Split(line, "\t")
		name, parts := fields[0], fields[4]
		if parts == "0" {
			continue
		}
		m := loaded(t, corpusFile(t, archiveFolder+"tapes/"+name), machines.Devices{})
		set(t, m, "stop-on-si1", 0)
		switch stop := m.Run(100_000); stop.Detail {
		case stops[noSuchUnit].Detail, stops[noSuchGroup].Detail, stops[endOfReel].Detail:
			t.Errorf("%s, after si %o: %+v", name, m.address, stop)
		}
	}
}
