package endtoend

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// typed holds, for each dialect, a program in Latin-1's repertoire and its data.
var typed = map[string]struct{ program, data string }{
	"whirlwind": {"a = -1.5,\nb = a² - 3·a,\nPRINT a, b.\nSTOP\n", ""},
	"mercury":   {"a -> 1\nread (x)\nread (y)\na'= x - 2·5y\nprint (a') 2, 3\nend\n", "-1·5 2.5,-1\n"},
	"mark1":     {"1 v1 = I\nv2 = I\n*v3 = v1 - v2\n*v3 = v3 x 2·5\nH\n(j1)\n", "-1·5 2.5,-1\n"},
	"unicode": {
		"UNICODE PROGRAM .\nDIMENSION A(2) .\nSTART .\nY = A(1)² - A(2) .\nTYPE (Y) .\nSTOP .\nEND OF TAPE .\n",
		"A = -1.5,\n2.5E-1\n",
	},
}

// disguises are what editors, word processors and old systems do to a file.
func disguises(t *testing.T, dialect string) map[string]func(string) string {
	swap := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	in := func(e encoding.Encoding, pairs ...string) func(string) string {
		return func(s string) string {
			s, err := e.NewEncoder().String(swap(pairs...)(s))
			if err != nil {
				t.Fatal(err)
			}
			return s
		}
	}
	all := map[string]func(string) string{
		"byte-order mark":  in(utf.UTF8BOM),
		"UTF-16LE":         in(utf.UTF16(utf.LittleEndian, utf.UseBOM), "\n", "\r\n"),
		"UTF-16BE":         in(utf.UTF16(utf.BigEndian, utf.UseBOM)),
		"unmarked UTF-16":  in(utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)),
		"Windows-1252":     in(charmap.Windows1252, "-", "–", "'", "’"),
		"Latin-1":          in(charmap.ISO8859_1, " ", "\u00a0"),
		"CR":               swap("\n", "\r"),
		"CR LF":            swap("\n", "\r\n"),
		"blank lines":      swap("\n", " \n\n\t\n"),
		"page breaks":      swap("\n", "\n\f"),
		"tabs":             swap(" ", "\t"),
		"no-break spaces":  swap(" ", "\u00a0\u202f"),
		"minus signs":      swap("-", "−", "'", "′"),
		"dashes":           swap("-", "—", "'", "‘"),
		"Ctrl-Z":           func(s string) string { return s + "\x1a" },
		"no last line end": strings.TrimSpace,
	}
	if dialect != "whirlwind" {
		all["capitals"], all["small letters"] = strings.ToUpper, strings.ToLower
	}
	return all
}

func TestFilesInDisguise(t *testing.T) {
	slow(t)
	everywhere(t, func(t *testing.T, machine string) {
		for dialect, c := range typed {
			record, err := autocode.Dialect(dialect)
			if err != nil {
				t.Fatal(err)
			}
			for _, reader := range []bool{false, true} {
				if reader && !record.ReadsData {
					continue
				}
				want, _ := withData(t, machine, reader, text("p"+autocode.Ending(dialect), c.program), c.data)
				if len(valuesOn(t, want)) == 0 {
					t.Fatalf("%s printed %q", dialect, want)
				}
				for name, disguise := range disguises(t, dialect) {
					data := c.data
					if data != "" {
						data = disguise(data)
					}
					got, said := withData(t, machine, reader, text("p.txt", disguise(c.program)), data)
					if got != want || len(said) > 0 {
						t.Errorf("%s, %s, reader %v: got %q and %v, want %q", dialect, name, reader, got, said, want)
					}
				}
			}
		}
	})
}

func TestSmallPrintIsNamed(t *testing.T) {
	for _, name := range []string{"p.lz", "p.txt"} {
		_, err := autocode.Check(t.Context(), autocode.Options{}, text(name, "a = 1,\nprint a.\nSTOP"))
		if !matches(err, ":2:1: .*PRINT in capitals") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestDecimalCommaIsNamed(t *testing.T) {
	everywhere(t, func(t *testing.T, machine string) {
		for _, program := range []autocode.File{text("p.mer", "read (x)\nend"), text("p.mk1", "1 v1 = I\nH\n(j1)")} {
			for _, reader := range []bool{false, true} {
				_, said := withData(t, machine, reader, program, "1\n2 -3,14")
				if !matches(said, `^data:2:5: warning: .*decimal comma write 3\.14`) {
					t.Errorf("%s, reader %v: got %v", program.Name, reader, said)
				}
				_, said = withData(t, machine, reader, program, "2.5,-5 2.5,5 1.25, 12 3,+14 3,-1 // 3,14")
				if len(said) > 0 {
					t.Errorf("%s, reader %v: got %v", program.Name, reader, said)
				}
			}
		}
	})
	said, _ := autocode.Check(t.Context(), autocode.Options{}, text("p.mer", "read (x)\nend\n->\n3,14"))
	if !matches(said, "^p.mer:4:2: .*decimal comma") {
		t.Errorf("after the program: got %v", said)
	}
	for _, data := range []string{"A = 3,14", "A = 1,5, 2,5", "A = 1,5 2,5"} {
		said, err := autocode.Check(t.Context(), autocode.Options{Data: new(text("data", data))}, text("p.uni", typed["unicode"].program))
		if data == "A = 3,14" {
			if err != nil || !matches(said, `^data:1:6: warning: .*decimal comma`) {
				t.Errorf("two values for two places: got %v, %v", said, err)
			}
		} else if !matches(err, `data:1:\d+: .*decimal comma`) {
			t.Errorf("%s: got %v", data, err)
		}
	}
}

func TestDialectIsFoundFromContent(t *testing.T) {
	slow(t)
	for _, root := range []string{"docs/examples", "../shared"} {
		t.Run(root, func(t *testing.T) {
			if _, err := os.Stat(root); err != nil {
				t.Skipf("%s is absent", root)
			}
			programs := 0
			err := filepath.WalkDir(root+"/", func(path string, _ fs.DirEntry, err error) error {
				for _, dialect := range autocode.Dialects() {
					if filepath.Ext(path) != autocode.Ending(dialect) {
						continue
					}
					programs++
					file := autocode.File{Name: "p.txt", Data: readFile(t, path).Data}
					_, want := autocode.Check(t.Context(), autocode.Options{Dialect: dialect}, file)
					_, got := autocode.Check(t.Context(), autocode.Options{}, file)
					errors, guess, _ := strings.Cut(fmt.Sprint(got), "\np.txt: warning: the dialect was guessed to be ")
					if errors != fmt.Sprint(want) || want != nil && !strings.HasPrefix(guess, dialect) {
						t.Errorf("%s: got %v, want %v", path, got, want)
					}
				}
				return err
			})
			if err != nil || programs == 0 {
				t.Errorf("found %d programs; %v", programs, err)
			}
		})
	}
}

func objectTape(t *testing.T, machine string) (tape []byte, page string) {
	p := compile(t, machine, text("p.lz", typed["whirlwind"].program))
	return p.Tape(), pageOf(t, p, nil)
}

// loadTape treats a file as the command does.
func loadTape(t *testing.T, machine string, tape []byte) (*autocode.Program, error) {
	file := autocode.File{Name: "tape", Data: tape}
	if !autocode.IsTape(file) {
		return autocode.Compile(t.Context(), autocode.Options{Machine: machine}, file)
	}
	return autocode.Load(file, machine)
}

func TestAnyLeaderAndTrailer(t *testing.T) {
	onComputers(t, func(t *testing.T, machine string, _ *machines.Model) {
		tape, want := objectTape(t, machine)
		for _, n := range [][2]int{{0, 0}, {1, 0}, {0, 1}, {7, 3}, {2 << 20, 2 << 20}} {
			p, err := loadTape(t, "", slices.Concat(make([]byte, n[0]), bytes.Trim(tape, "\x00"), make([]byte, n[1])))
			if err != nil || p.Machine != machine || pageOf(t, p, nil) != want {
				t.Errorf("with leader and trailer %v: %v", n, err)
			}
		}
	})
}

func TestBadTapesAreRefusedWithTheFrame(t *testing.T) {
	slow(t)
	onComputers(t, func(t *testing.T, machine string, _ *machines.Model) {
		tape, _ := objectTape(t, machine)
		refused := func(damage string, at int, machine string, tape []byte) {
			if _, err := loadTape(t, machine, tape); !matches(err, `bad tape: frame \d+: `) {
				t.Errorf("%s at %d: got %v", damage, at, err)
			}
		}
		end := len(bytes.TrimRight(tape, "\x00"))
		for at := 1; at < end-2; at += 1 + at/20 {
			refused("a tear", at, "", tape[:at])
		}
		// Whirlwind's blocks stand alone, so damage to the blank tape between them does not show.
		const damaged = 12
		middle := end / 2
		for machine == "whirlwind" && bytes.Contains(tape[middle-1:middle+damaged], []byte{0}) {
			middle++
		}
		for at := middle; at < middle+damaged; at++ {
			holes := map[string]byte{"an eighth hole": 0x80, "a wrong hole": 0x02}
			if machine == "1103a" {
				holes["a wrong hole"] = 0x40 // with no checksum, only the seventh level is checked
			}
			for damage, hole := range holes {
				bad := slices.Clone(tape)
				bad[at] ^= hole
				refused(damage, at, "", bad)
			}
			refused("a lost start", at, "", tape[at:])
		}
		for _, other := range autocode.Machines() {
			if other != machine {
				refused("machine "+other, 0, other, tape)
			}
		}
	})
}

func TestOutputIsReadBack(t *testing.T) {
	slow(t)
	const echo = "1) read (x)\nprint (x) 3, 4\nprint (x) 0, 5\nnewline\njump 1"
	for _, program := range []autocode.File{text("p.mer", echo), text("p.mk1", "1 v1 = I\n*v1 = v1\nj1\n(j1)")} {
		for _, data := range []string{"5", "-1.5 .25 0 1234"} {
			page, _ := withData(t, autocode.Reference, true, program, data)
			want, _ := withData(t, autocode.Reference, true, program, page)
			if first := valuesOn(t, page); len(first) == 0 || len(valuesOn(t, want)) < len(first) {
				t.Fatalf("%q is read back as %q", page, want)
			}
			onComputers(t, func(t *testing.T, _ string, model *machines.Model) {
				tape, err := model.PunchText(page)
				if err != nil {
					t.Fatal(err)
				}
				blank := strings.Repeat("\x00", 20)
				for _, machine := range autocode.Machines() {
					for _, data := range []string{page, string(tape), blank + string(tape) + blank} {
						for _, reader := range []bool{false, true} {
							got, _ := withData(t, machine, reader, program, data)
							tolerance{relative: 1e-5}.compare(t, valuesOn(t, got), valuesOn(t, want))
						}
					}
				}
			})
		}
	}
}

// Section 8 of Laning and Zierler's manual: a slip is punched out with all holes, and is then ignored.
func TestNullifyOnASourceTape(t *testing.T) {
	model, _ := autocode.Model("whirlwind")
	before, _ := model.PunchText("a = 4")
	after, _ := model.PunchText("7, PRINT a. STOP")
	tape := slices.Concat(make([]byte, 10), before, []byte{0x7f, 0x7f}, after)
	if page, _ := outcome(t, "whirlwind", autocode.File{Name: "p.tape", Data: tape}, ""); !strings.Contains(page, "a=+.47000000+02") {
		t.Errorf("got %q", page)
	}
}
