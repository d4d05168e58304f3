package endtoend

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// A block of commands, and perhaps a block that shows what the last one prints.
var commandBlock = regexp.MustCompile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?")

// TestDocumentedCommands installs autocode as the README says, and obeys the
// documents' commands outside the checkout.
func TestDocumentedCommands(t *testing.T) {
	slow(t)
	const install = "go install ./cmd/autocode"
	dir := t.TempDir()
	t.Setenv("GOBIN", dir)
	obey(t, ".", strings.Fields(install)...)
	if err := os.CopyFS(filepath.Join(dir, "docs"), os.DirFS("docs")); err != nil {
		t.Fatal(err)
	}
	for _, document := range []string{"README.md", "docs/command-line.md", "docs/conformance.md", "docs/tools.md", "docs/examples/README.md"} {
		blocks := commandBlock.FindAllStringSubmatch(readText(t, document), -1)
		if len(blocks) == 0 {
			t.Errorf("%s has no commands", document)
		}
		for _, block := range blocks {
			var page string
			for line := range strings.Lines(block[1]) {
				line, _, _ = strings.Cut(line, "#")
				line = strings.Replace(strings.TrimSpace(line), "go run ./cmd/autocode", "autocode", 1)
				program, args, _ := strings.Cut(line, " ")
				switch {
				case program == "autocode":
					page = obey(t, dir, append([]string{filepath.Join(dir, program)}, strings.Fields(args)...)...)
				case program == "make" && strings.Contains(readText(t, "Makefile"), "\n"+args+":"):
				case line == install:
				default:
					t.Errorf("%s: cannot vouch for %q", document, line)
				}
			}
			if shown := block[2]; shown != "" {
				tolerance{relative: 1e-6}.compare(t, valuesOn(t, page), valuesOn(t, shown))
				if strings.TrimSpace(layout(page)) != strings.TrimSpace(layout(shown)) {
					t.Errorf("%s shows\n%s\nbut the command prints\n%s", document, shown, page)
				}
			}
		}
	}
	t.Run("tutorial", func(t *testing.T) {
		if _, err := exec.LookPath("sh"); err != nil {
			t.Skip("needs a shell")
		}
		t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
		for _, block := range commandBlock.FindAllStringSubmatch(readText(t, "docs/tutorial.md"), -1) {
			got := obey(t, dir, "sh", "-ec", block[1])
			if strings.TrimSpace(got) != strings.TrimSpace(block[2]) {
				t.Errorf("%s\nprints\n%s", block[1], got)
			}
		}
	})
}

func TestDocumentsLinkToFilesThatExist(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):# ]+\.\w+)[)#]`)
	documents, _ := filepath.Glob("docs/*.md")
	for _, document := range append(documents, "README.md", "docs/examples/README.md") {
		for _, m := range link.FindAllStringSubmatch(readText(t, document), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(document), m[1])); err != nil {
				t.Errorf("%s: %v", document, err)
			}
		}
	}
}

// obey runs a command that should succeed, and returns its standard output.
func obey(t *testing.T, dir string, args ...string) string {
	t.Helper()
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), args[0], args[1:]...)
	command.Dir, command.Stderr = dir, &complaints
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, &complaints)
	}
	return string(out)
}

// keepTrue checks the part of a document between two marks, or with -update rewrites it.
func keepTrue(t *testing.T, document, name, want string) {
	t.Helper()
	start, end := "<!-- "+name+" -->\n", "<!-- end -->"
	before, rest, found := strings.Cut(readText(t, document), start)
	got, after, ended := strings.Cut(rest, end)
	switch {
	case !found || !ended:
		t.Fatalf("%s has no part marked %s", document, name)
	case *update:
		if err := os.WriteFile(document, []byte(before+start+want+end+after), 0o666); err != nil {
			t.Fatal(err)
		}
	case got != want:
		t.Errorf("%s is out of date; go test ./conformance/endtoend -update would put in\n%s", document, want)
	}
}

func TestReadmeTable(t *testing.T) {
	table := "| |"
	for _, model := range autocode.Models() {
		table += " " + model.Title + " |"
	}
	table += "\n|---|" + strings.Repeat("---|", len(autocode.Models())) + "\n"
	for _, d := range []string{"whirlwind", "mercury", "mark1", "unicode"} {
		dialect, err := autocode.Dialect(d)
		if err != nil {
			t.Fatal(err)
		}
		source, data := tpk(t, d)
		table += fmt.Sprintf("| [%s](%s) |", dialect.Title, source.Name)
		for _, machine := range autocode.Models().Names() {
			result, err := compileWith(t, machine, source, data).Run(t.Context(), autocode.RunOptions{})
			if err != nil {
				t.Fatal(err)
			}
			s := result.Stats
			table += fmt.Sprintf(" %d + %d words, %.2f s |", s.ProgramWords, s.RuntimeWords, float64(s.BusyUS)/1e6)
		}
		table += "\n"
	}
	keepTrue(t, "README.md", "tpk", table)
}
