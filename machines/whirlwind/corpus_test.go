package whirlwind

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

const corpus = "../../../shared/corpus/whirlwind-machine"

func corpusFile(t testing.TB, name string) []byte {
	t.Helper()
	if _, err := os.Stat(corpus); err != nil {
		t.Skipf("the corpus is absent: %v", err)
	}
	data, err := os.ReadFile(filepath.Join(corpus, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func records[T any](t *testing.T, name string) (all []T) {
	t.Helper()
	for line := range bytes.Lines(corpusFile(t, name)) {
		var record T
		if err := json.Unmarshal(line, &record); err != nil {
			t.Fatal(err)
		}
		all = append(all, record)
	}
	if len(all) == 0 {
		t.Fatalf("%s is empty", name)
	}
	return all
}

type octal word

func (o *octal) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(string(text), 8, 16)
	*o = octal(n)
	return err
}

func (o octal) String() string { return fmt.Sprintf("%06o", word(o)) }

type registers struct {
	AC, BR, AR octal
	SAM        int
}

func registersOf(m *machine) registers {
	return registers{octal(m.ac), octal(m.br), octal(m.ar), integer(m.sam)}
}

func TestCorpusRuns(t *testing.T) {
	type result struct {
		registers
		End, CRC32, Printed string
		Orders              int64
		Last                octal `json:"last_pc"`
	}
	for _, r := range records[struct {
		result
		Tape  string
		Start octal
		Limit int64
	}](t, "runs.jsonl") {
		t.Run(r.Tape, func(t *testing.T) {
			var page strings.Builder
			m := newMachine(machines.Devices{Page: &page})
			if err := m.Load(corpusFile(t, "tapes/"+r.Tape+".7ch")); err != nil {
				t.Fatal(err)
			}
			m.Start(int(r.Start))
			stop := m.Run(r.Limit)
			core, _ := binary.Append(nil, binary.BigEndian, m.core)
			got := result{registersOf(m), stop.Detail, fmt.Sprintf("%08x", crc32.ChecksumIEEE(core)),
				page.String(), m.Clock().Orders, octal(stop.Address)}
			if stop.Reason == machines.Running {
				got.End = "limit"
			}
			if got != r.result {
				t.Errorf("got  %+v\nwant %+v", got, r.result)
			}
		})
	}
}

func TestCorpusVectors(t *testing.T) {
	type state struct {
		registers
		PC, X octal
		Alarm string
	}
	const orders = "ab ad ao ca ck clc clh cm cp cs dm dv ex md mh mr sa sd sf slh slr sp srh srr su ta td ts"
	for name := range strings.FieldsSeq(orders) {
		for i, v := range records[struct {
			Word          octal
			Before, After state
		}](t, "vectors/"+name+".jsonl") {
			m, b, x := newMachine(machines.Devices{}), v.Before, int(v.Word&addressMask)
			m.ac, m.br, m.ar = word(b.AC), word(b.BR), word(b.AR)
			m.sam = map[int]word{-1: minusOne, 1: one}[b.SAM]
			op := v.Word >> opShift
			hasOperand := op != opSP && op != opCP && mnemonics[op].hold == ""
			if hasOperand {
				m.Deposit(x, machines.Word(b.X))
			}
			m.Deposit(int(b.PC), machines.Word(v.Word))
			m.Start(int(b.PC))

			stop := m.Run(1)
			got := state{registers: registersOf(m), PC: octal(m.PC())}
			if hasOperand {
				got.X = octal(m.Examine(x))
			}
			if stop.Reason != machines.Running {
				got = state{Alarm: strings.TrimSuffix(stop.Detail, " alarm")}
			}
			if got != v.After {
				t.Errorf("%s, line %d: from %+v\ngot  %+v\nwant %+v", name, i+1, b, got, v.After)
			}
		}
	}
}

func TestCorpusTapes(t *testing.T) {
	_, index, _ := strings.Cut(string(corpusFile(t, "tapes/index.tsv")), "\n")
	for line := range strings.Lines(index) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		name, title, start := "tapes/"+strings.TrimSuffix(fields[0], ".7ch"), strings.Trim(fields[2], "-"), fields[4]
		t.Run(fields[0], func(t *testing.T) {
			tape := corpusFile(t, name+".7ch")
			image, err := Model.Read(tape)
			if start == "-" {
				if got, want := Model.ReadText(tape), string(corpusFile(t, name+".txt")); got != want || err == nil {
					t.Errorf("Read gave error %v, and ReadText\n%q\nwant an error and\n%q", err, got, want)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := strings.Join(strings.Fields(image.Title), " "); got != title || fmt.Sprintf("%04o", image.Start) != start {
				t.Errorf("title %q, start %o; want %q, %s", got, image.Start, title, start)
			}
			got := map[int]machines.Word{}
			for _, b := range image.Core {
				for i, w := range b.Words {
					got[b.Address+i] = w
				}
			}
			if want := parseCore(string(corpusFile(t, name+".core"))); !maps.Equal(got, want) {
				t.Errorf("the %d words read differ from the %d recorded", len(got), len(want))
			}
			roundTrip(t, image)
		})
	}
}

// parseCore reads lines such as "@C00040: 0074552 None 0100532".
func parseCore(text string) map[int]machines.Word {
	core := map[int]machines.Word{}
	for line := range strings.Lines(text) {
		var address int
		if _, err := fmt.Sscanf(line, "@C%o:", &address); err != nil {
			continue
		}
		for i, field := range strings.Fields(line)[1:] {
			if w, err := strconv.ParseUint(field, 8, 16); err == nil {
				core[address+i] = w
			}
		}
	}
	return core
}
