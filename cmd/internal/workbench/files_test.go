package workbench

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// A fileAnswer has the fields of the answers to open, save and run.
type fileAnswer struct {
	job
	File         []byte
	Ending, Page string
	Refused      bool
	Diagnostics  []struct{ Message string }
}

func askAboutFile(t *testing.T, method string, question any) (a fileAnswer) {
	t.Helper()
	body, _ := json.Marshal(question)
	answer, err := Answer(t.Context(), method, body)
	if err == nil {
		err = json.Unmarshal(answer, &a)
	}
	if err != nil {
		t.Fatalf("%s: %v", method, err)
	}
	return a
}

func TestOpenTellsFilesApart(t *testing.T) {
	const square = "x = 3,\ny = x², PRINT y. STOP\n"
	wide, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(square)
	legacy, _ := charmap.Windows1252.NewEncoder().String(strings.ReplaceAll(square, "\n", "\r\n"))
	for _, c := range []struct{ name, file, kind, text, dialect, table string }{
		{name: "A.LZ", file: wide, text: square, dialect: "whirlwind"},
		{name: "a.txt", file: legacy, text: square, dialect: "whirlwind"},
		{name: "empty.mer", dialect: "mercury"},
		{name: "a.txt", file: ".machine whirlwind\nsi 0\n", kind: assemblyKind, text: ".machine whirlwind\nsi 0\n"},
		{name: "a.txt", file: "\ufeff1.5 2\r\n", kind: dataKind, text: "1.5 2\n"},
		{name: "a.CSV", file: "x;y\n1;2\n", kind: dataKind, text: "x;y\n1;2\n", table: ".csv"},
		{name: "a.txt", file: "%JumpTo 040\n@C0040: 0\n", kind: tapeKind},
	} {
		a := askAboutFile(t, "open", upload{Name: c.name, File: []byte(c.file)})
		got := [...]string{a.Kind, a.Source + a.Data, a.Dialect, a.Table}
		if a.Refused || got != [...]string{c.kind, c.text, c.dialect, c.table} {
			t.Errorf("%s, %q: got %q, %v", c.name, c.file, got, a.Diagnostics)
		}
	}
}

func TestWhatIsSavedRuns(t *testing.T) {
	for _, model := range autocode.Models() {
		original := job{Source: "x = 6, y = 7x, PRINT y. STOP", Dialect: "whirlwind", Machine: model.Name}
		for _, kind := range []string{assemblyKind, tapeKind, coreKind} {
			saved := askAboutFile(t, "save", saving{original, kind})
			if kind == coreKind && model.WriteCoreImage == nil {
				if !saved.Refused {
					t.Errorf("%s gave a core image", model.Name)
				}
				continue
			}
			opened := askAboutFile(t, "open", upload{Name: "a" + saved.Ending, File: saved.File})
			ran := askAboutFile(t, "run", opened.job)
			if opened.Machine != model.Name || !strings.Contains(ran.Page, "=+.42000000+02") {
				t.Errorf("%s as %s: on %q it printed %q, %v", model.Name, kind, opened.Machine, ran.Page, ran.Diagnostics)
			}
		}
	}
}

func TestCoreImageLeavesNothingOut(t *testing.T) {
	model, _ := autocode.Model("whirlwind")
	block := []machines.Block{{Address: model.Origin, Words: []machines.Word{1, 2}}}
	tape, _ := model.Punch(&machines.Image{Core: block, Drum: block, Start: model.Origin})
	a := askAboutFile(t, "save", saving{job{Kind: tapeKind, Tape: tape}, coreKind})
	if !a.Refused || !strings.Contains(a.Diagnostics[0].Message, "drum") {
		t.Errorf("got %q, %v", a.File, a.Diagnostics)
	}
}

func TestTapeOfAFullDrumLoads(t *testing.T) {
	for _, model := range autocode.Models() {
		words := make([]machines.Word, model.DrumSize)
		for i := range words {
			words[i] = machines.Word(i%511 + 1)
		}
		// A loader keeps some of the drum for itself, so the tape has each piece that can be loaded.
		const piece = 512 // words
		core := []machines.Block{{Address: model.Origin, Words: words[:2]}}
		var drum []machines.Block
		for address := 0; address+piece <= model.DrumSize; address += piece {
			block := machines.Block{Address: address, Words: words[address : address+piece]}
			_, err := model.Punch(&machines.Image{Core: core, Drum: []machines.Block{block}, Start: model.Origin})
			if err == nil {
				drum = append(drum, block)
			}
		}
		tape, err := model.Punch(&machines.Image{Core: core, Drum: drum, Start: model.Origin})
		if err != nil || len(tape) < model.DrumSize {
			t.Fatalf("%s: %d frames, %v", model.Name, len(tape), err)
		}
		opened := askAboutFile(t, "open", upload{Name: "full.tape", File: tape})
		saved := askAboutFile(t, "save", saving{opened.job, tapeKind})
		if string(saved.File) != string(tape) {
			t.Errorf("%s: %d frames came back as %d; %v", model.Name, len(tape), len(saved.File), opened.Diagnostics)
		}
	}
}

func TestOnlyWhatIsTypedHasTheSmallLimit(t *testing.T) {
	long := `"` + strings.Repeat("A", maxRequest) + `"`
	for _, c := range []struct {
		body string
		want error
	}{
		{`{"saved": ` + long + `}`, nil},
		{`{"tape": ` + long + `}`, nil},
		{`{"kind": "assembly", "source": ` + long + `}`, nil},
		{`{"source": ` + long + `}`, errTooBig},
		{`{"kind": "assembly", "data": ` + long + `}`, errTooBig},
		{`{"saved": ` + long + `, "source": ` + long + `}`, errTooBig},
		{long, errTooBig},
		{`{"tape": "` + strings.Repeat("A", maxBody) + `"}`, errFileTooBig},
	} {
		err := checkSize([]byte(c.body), maxRequest)
		if !errors.Is(err, c.want) {
			t.Errorf("%.40s: got %v, want %v", c.body, err, c.want)
		}
	}
}
