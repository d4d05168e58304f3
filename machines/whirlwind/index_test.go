package whirlwind

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

// describePart writes a part as the archive's index does, but for the first word of its start.
func describePart(p machines.Part) string {
	var stored []byte
	add := func(base int, blocks []machines.Block) {
		for _, b := range blocks {
			for i, w := range b.Words {
				stored = binary.BigEndian.AppendUint16(stored, uint16(base+b.Address+i))
				stored = binary.BigEndian.AppendUint16(stored, uint16(w))
			}
		}
	}
	add(0, p.Core)
	add(0, p.Drum)
	add(onBufferDrum, p.Buffer)
	start := fmt.Sprintf("%04o", p.Start)
	if p.NoStart {
		start = "-"
	}
	core, drum := p.Size()
	return fmt.Sprintf("%s/%d/%d/%08x", start, core, drum, crc32.ChecksumIEEE(stored))
}

func TestArchiveIndex(t *testing.T) {
	const folder = "../../../shared/corpus/whirlwind-archive"
	index, err := os.ReadFile(filepath.Join(folder, "index.tsv"))
	if err != nil {
		t.Skipf("the archive of period tapes is absent: %v", err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		columns := strings.Split(row, "\t")
		t.Run(columns[0], func(t *testing.T) {
			tape, err := os.ReadFile(filepath.Join(folder, "tapes", columns[0]))
			if err != nil {
				t.Fatal(err)
			}
			checkIndexRow(t, tape, columns[2], strings.Fields(columns[5]), columns[6])
		})
	}
}

func checkIndexRow(t *testing.T, tape []byte, class string, parts []string, fault string) {
	checkFrame := func(bad *machines.TapeError) {
		const slack = 2 * linesPerWord // the index gives frames "for guidance only"
		want, _ := strconv.Atoi(fault[strings.LastIndex(fault, " ")+1:])
		if bad.Frame < want-slack || bad.Frame > want+slack {
			t.Errorf("got %v, want %s", bad, fault)
		}
	}
	contents, err := Model.Contents(tape)
	if parts[0] == "-" {
		bad, refused := errors.AsType[*machines.TapeError](err)
		if !refused || bad.Foreign != (class != "damaged") {
			t.Fatalf("a tape of class %s gives %#v", class, err)
		}
		if class == "damaged" {
			checkFrame(bad)
		}
		return
	}
	if err != nil || len(contents.Parts) != len(parts) {
		t.Fatalf("want %d parts, got %v", len(parts), err)
	}
	for i, p := range contents.Parts {
		fields := strings.SplitN(parts[i], "/", 3)
		if got, want := describePart(p), fields[0]+"/"+fields[2]; got != want {
			t.Errorf("part %d is %s, want %s", i+1, got, want)
		}
		alone, err := Model.Contents(tape[p.From:p.To])
		if err != nil || describePart(alone.Parts[0]) != describePart(p) {
			t.Errorf("part %d differs when cut from the tape: %v", i+1, err)
		}
	}
	if (contents.Damage != nil) != (class == "damaged-later") || (contents.DataFrames > 0) != (class == "data-follows") {
		t.Fatalf("class %s, but damage %v and %d frames of data", class, contents.Damage, contents.DataFrames)
	}
	if contents.Damage != nil {
		checkFrame(contents.Damage)
	}
}
