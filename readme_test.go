package autocode_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A block of commands, and perhaps a block that shows what the last one prints.
var commandBlock = regexp.MustCompile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?")

// TestDocumentedCommands installs autocode as the README says, and obeys the
// documents' commands outside the checkout.
func TestDocumentedCommands(t *testing.T) {
	const install = "go install ./cmd/autocode"
	dir := t.TempDir()
	t.Setenv("GOBIN", dir)
	obey(t, ".", strings.Fields(install)...)
	if err := os.CopyFS(filepath.Join(dir, "docs"), os.DirFS("docs")); err != nil {
		t.Fatal(err)
	}
	for _, document := range []string{"README.md", "docs/command-line.md", "docs/examples/README.md"} {
		blocks := commandBlock.FindAllStringSubmatch(readText(t, document), -1)
		if len(blocks) == 0 {
			t.Errorf("%s has no commands", document)
		}
		for _, block := range blocks {
			var page string
			for line := range strings.Lines(block[1]) {
				line, _, _ = strings.Cut(line, "#")
				line = strings.Replace(strings.TrimSpace(line), "go run ./cmd/autocode", "autocode", 1)
				switch program, args, _ := strings.Cut(line, " "); {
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

func readText(t *testing.T, path string) string {
	t.Helper()
	return strings.ReplaceAll(string(readFile(t, path).Data), "\r\n", "\n")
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
