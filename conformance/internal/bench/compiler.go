//go:build linux

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A timedProgram is what the compiler is timed on in one dialect: an example, and a program of any length.
// That is a head, so many copies of a block, and a foot. In a block, %[1]d is its number and %[2]d that of the next.
type timedProgram struct {
	example           string // in docs/examples
	head, block, foot string
	statements        int // in a block
}

var timedPrograms = []timedProgram{
	{
		example:    "whirlwind/tpk.lz",
		head:       "x = 1,\n",
		block:      "%[1]d y = x + 3,\nx = y,\nz = x y,\ny = z,\nx = z,\ny = x,\nz = y,\nx = z,\nz = x,\nCP %[2]d,\n",
		foot:       "%d PRINT z.\nSTOP\n",
		statements: 10,
	},
	{
		example:    "mercury/tpk.mer",
		head:       "a → 10\nx = 1\n",
		block:      "y = x + %[1]d\ni = 1(1)3\nai = xy + ai\nrepeat\nx = a1/y\n",
		foot:       "print (x + %d) 4, 1\nend\n",
		statements: 5,
	},
	{
		example:    "mark1/tpk.mk1",
		head:       "1 v1 = 1\n",
		block:      "v2 = v1 + %[1]d\nv3 = v1 × v2\nv1 = v3/v2\nj%[2]d, v1 > 2\n%[2]d v4 = v4 + v1\n",
		foot:       "*v4 = v4 + %d\nH\n(j1)\n",
		statements: 5,
	},
	{
		example: "unicode/tpk.uni",
		head:    "UNICODE PROGRAM .\nDIMENSION A(10) .\nSTART .\nX = 1 .\n",
		block: `%[1]d.1 Y = X + %[1]d .
%[1]d.2 VARY I 1(1)3 SENTENCE %[1]d.3 .
%[1]d.3 REPLACE A(I) BY A(I) + X * Y .
%[1]d.4 IF Y < 0, JUMP TO SENTENCE %[1]d.1 .
%[1]d.5 X = A(1) / Y .
`,
		foot:       "%d TYPE (X) .\nSTOP .\nEND OF TAPE .\n",
		statements: 5,
	},
}

func (s timedProgram) ending() string { return filepath.Ext(s.example) }

const examples = "docs/examples/"

// runExample returns the arguments that run it.
func (s timedProgram) runExample() []string {
	path := examples + s.example
	data := strings.TrimSuffix(path, s.ending()) + ".data"
	if _, err := os.Stat(data); err != nil {
		return []string{"run", path}
	}
	return []string{"run", path, "--data", data}
}

// program writes one of about so many statements.
func (s timedProgram) program(statements int) []byte {
	blocks := statements / s.statements
	text := []byte(s.head)
	for n := 1; n <= blocks; n++ {
		text = fmt.Appendf(text, s.block, n, n+1)
	}
	return fmt.Appendf(text, s.foot, blocks+1)
}

// release is the commit of the first release.
const release = "4f32170"

// compiler measures whole processes of the command.
func compiler(w io.Writer) error {
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	command := filepath.Join(dir, "autocode")
	withCgo := filepath.Join(dir, "plain")
	empty := filepath.Join(dir, "empty")
	if err := os.WriteFile(empty+".go", []byte("package main\n\nfunc main() {}\n"), 0o600); err != nil {
		return err
	}
	err = obeyAll(
		exec.Command("make", "build", "PROGRAM="+command),
		exec.Command("go", "build", "-o", withCgo, "./cmd/autocode"),
		exec.Command("go", "build", "-o", empty, empty+".go"),
	)
	if err != nil {
		return err
	}
	released, err := buildRelease(dir)
	if err != nil {
		return err
	}
	if err := timeExamples(w, command, withCgo, empty); err != nil {
		return err
	}
	return timeLongPrograms(w, command, released, dir)
}

func obeyAll(commands ...*exec.Cmd) error {
	for _, command := range commands {
		if out, err := command.CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w: %.500s", command, err, out)
		}
	}
	return nil
}

// buildRelease returns the release's command, as its own Makefile makes it, or "" if the git history lacks it.
func buildRelease(dir string) (string, error) {
	if exec.Command("git", "cat-file", "-e", release+"^{commit}").Run() != nil {
		return "", nil
	}
	archive, command := filepath.Join(dir, "release.tar"), filepath.Join(dir, "released")
	return command, obeyAll(
		exec.Command("git", "archive", "--prefix=release/", "-o", archive, release),
		exec.Command("tar", "-xf", archive, "-C", dir),
		exec.Command("make", "-C", filepath.Join(dir, "release"), "build", "PROGRAM="+command),
	)
}

func timeExamples(w io.Writer, command, withCgo, empty string) error {
	const runs = 41 // odd, so that one is the median
	fmt.Fprintln(w, "| `autocode` | Median ms | Empty Go program | Ratio | Page faults | MB | With cgo: ratio |\n|---|--:|--:|--:|--:|--:|--:|")
	rows := [][]string{{"--version"}}
	for _, s := range timedPrograms {
		rows = append(rows, s.runExample())
	}
	for _, args := range rows {
		costs, err := inTurns(runs, args, command, withCgo, empty)
		if err != nil {
			return err
		}
		ours, plain, least := costs[0], costs[1], costs[2]
		name := strings.ReplaceAll(strings.Join(args[:min(len(args), 2)], " "), examples, "")
		fmt.Fprintf(w, "| `%s` | %.1f | %.1f | **%.1f** | %d | %.0f | %.1f |\n",
			name, ours.median(), least.median(), ours.median()/least.median(), ours.faults, ours.mb, plain.median()/least.median())
	}
	return nil
}

// timeLongPrograms leaves out its last two columns if there is no release to compare with.
func timeLongPrograms(w io.Writer, command, released, dir string) error {
	const runs = 3
	heading, rule := "| Compiled for Mercury | 1,000 statements | 2,500 | 5,000 | 10,000 |", "|---|--:|--:|--:|--:|"
	if released != "" {
		heading += " The release: 10,000 | Ratio |"
		rule += "--:|--:|"
	}
	fmt.Fprintf(w, "\n%s\n%s\n", heading, rule)
	const longest = 10_000
	for _, s := range timedPrograms {
		path := filepath.Join(dir, "long"+s.ending())
		row := "| `" + s.ending() + "` |"
		for _, statements := range []int{1000, 2500, 5000, longest} {
			if err := os.WriteFile(path, s.program(statements), 0o600); err != nil {
				return err
			}
			commands := []string{command}
			if statements == longest && released != "" {
				commands = append(commands, released)
			}
			costs, err := inTurns(runs, []string{"compile", path, "--machine", "mercury", "-o", path + ".tape"}, commands...)
			if err != nil {
				return err
			}
			for _, c := range costs {
				row += fmt.Sprintf(" %.0f ms, %.0f MB |", c.best(), c.mb)
			}
			if len(costs) > 1 {
				row += fmt.Sprintf(" **%.2f** |", costs[0].best()/costs[1].best())
			}
		}
		fmt.Fprintln(w, row)
	}
	return nil
}

// A processCost is what some runs of one command took, from start to exit.
type processCost struct {
	ms     []float64
	mb     float64 // the most memory that any took
	faults int     // page faults, of the last
}

func (c processCost) best() float64   { return slices.Min(c.ms) }
func (c processCost) median() float64 { return slices.Sorted(slices.Values(c.ms))[len(c.ms)/2] }

// inTurns gives each command the same arguments. They take turns, so that the host's load falls on all alike.
func inTurns(runs int, args []string, commands ...string) ([]processCost, error) {
	costs := make([]processCost, len(commands))
	for range runs {
		for i, command := range commands {
			cmd := exec.Command(command, args...)
			start := time.Now()
			if err := obeyAll(cmd); err != nil {
				return nil, err
			}
			c := &costs[i]
			c.ms = append(c.ms, time.Since(start).Seconds()*1000)
			usage := cmd.ProcessState.SysUsage().(*syscall.Rusage)
			c.mb = max(c.mb, float64(usage.Maxrss)/1024)
			c.faults = int(usage.Minflt)
		}
	}
	return costs, nil
}
