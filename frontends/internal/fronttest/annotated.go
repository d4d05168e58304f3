// Package fronttest runs the front ends' tests, which are text files.
//
// A file holds many small programs, separated by lines of "---". Anything from
// "###" to the end of a line is a note to the test, and the front end does not
// see it:
//
//	### strict                  compile this program with the period's limits
//	### "pattern"               an error on this line matches the regular expression
//	### 7 "pattern"             and is in column 7
//	### warning "pattern"       likewise a warning; a line may have several notes
//	### | text                  the next line of the page, less any spaces at its end
//	### fault subscript         the run ends with this fault
//
// A note of any other form, after "####", is a remark for the reader. A missing
// diagnostic fails the test, and so does one that is not expected. A program
// without errors must pass the verifier, and is run if it has a page or a fault.
package fronttest

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// A Compiler is a front end.
type Compiler func(files []*source.File, strict bool) (*ir.Program, source.Diagnostics)

// A chunk is one program of a file, with what its notes expect.
type chunk struct {
	line     int    // its first
	text     string // led by empty lines, so that line numbers are the file's
	strict   bool
	expected []expectation
	page     []string
	fault    string
}

type expectation struct {
	line, col int // col is 0 if any will do
	warning   bool
	pattern   *regexp.Regexp
}

func (e expectation) matches(d source.Diagnostic) bool {
	samePlace := d.Pos.Line == e.line && (e.col == 0 || d.Pos.Col == e.col)
	return samePlace && d.Warning == e.warning && e.pattern.MatchString(d.Message)
}

var trailingSpaces = regexp.MustCompile(`(?m) +$`)

var diagnosticNote = regexp.MustCompile(`^(warning )?(?:(\d+) )?"(.*)"$`)

func readChunks(t testing.TB, path string) []*chunk {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	c := &chunk{line: 1}
	chunks := []*chunk{c}
	for i, line := range strings.Split(strings.TrimSuffix(string(data), "\n"), "\n") {
		if line == "---" {
			c = &chunk{line: i + 2, text: strings.Repeat("\n", i+1)}
			chunks = append(chunks, c)
			continue
		}
		line, _, _ = strings.Cut(line, "####")
		parts := strings.Split(line, "###")
		c.text += parts[0] + "\n"
		for _, note := range parts[1:] {
			if !c.note(strings.TrimSpace(note), i+1) {
				t.Fatalf("%s:%d: cannot read the note %q", path, i+1, note)
			}
		}
	}
	return chunks
}

func (c *chunk) note(note string, line int) (understood bool) {
	if text, ok := strings.CutPrefix(note, "|"); ok {
		c.page = append(c.page, strings.TrimPrefix(text, " "))
	} else if cause, ok := strings.CutPrefix(note, "fault "); ok {
		c.fault = cause
	} else if m := diagnosticNote.FindStringSubmatch(note); m != nil {
		col, _ := strconv.Atoi(m[2])
		pattern, err := regexp.Compile(m[3])
		c.expected = append(c.expected, expectation{line, col, m[1] != "", pattern})
		return err == nil
	} else if note == "strict" {
		c.strict = true
	} else {
		return false
	}
	return true
}

// Annotated tests every program in a file against its notes.
func Annotated(t *testing.T, path string, compile Compiler) {
	for _, c := range readChunks(t, path) {
		t.Run(strconv.Itoa(c.line), func(t *testing.T) {
			p, diagnostics := Compile(t, compile, &source.File{Name: path, Text: c.text}, c.strict)
			for _, d := range diagnostics {
				i := slices.IndexFunc(c.expected, func(e expectation) bool { return e.matches(d) })
				if i < 0 {
					t.Errorf("unexpected: %v", d)
					continue
				}
				c.expected = slices.Delete(c.expected, i, i+1)
			}
			for _, e := range c.expected {
				t.Errorf("%s:%d: missing: %s", path, e.line, e.pattern)
			}
			if p == nil || c.page == nil && c.fault == "" {
				return
			}
			page, fault := Run(t, p)
			got := trailingSpaces.ReplaceAllString(strings.Trim(page, "\n"), "")
			want := strings.Join(c.page, "\n")
			if got != want || fault != c.fault {
				t.Errorf("%s:%d: got fault %q and page\n%s\nwant fault %q and page\n%s", path, c.line, fault, got, c.fault, want)
			}
		})
	}
}

// Programs returns the programs of a file without their notes, to seed a fuzzer.
func Programs(t testing.TB, path string) (texts []string) {
	for _, c := range readChunks(t, path) {
		texts = append(texts, strings.TrimLeft(c.text, "\n"))
	}
	return texts
}
