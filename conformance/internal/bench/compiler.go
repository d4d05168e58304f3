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

// program writes one of about so many statements.
func (s timedProgram) program(statements int) []byte {
	blocks := statements / s.statements
	text := []byte(s.head)
	for n := 1; n <= blocks; n++ {
		text = fmt.Appendf(text, s.block, n, n+1)
	}
	return fmt.Appendf(text, s.foot, blocks+1)
}

// compiler measures whole processes of the command.
func compiler(w io.Writer) error {
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	command := filepath.Join(dir, "autocode")
	withCgo := filepath.Join(dir, "plain")
	for _, build := range []*exec.Cmd{
		exec.Command("make", "build", "PROGRAM="+command),
		exec.Command("go", "build", "-o", withCgo, "./cmd/autocode"),
	} {
		if out, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, out)
		}
	}
	if err := timeExamples(w, command, withCgo); err != nil {
		return err
	}
	return timeLongPrograms(w, command, dir)
}

func timeExamples(w io.Writer, commands ...string) error {
	const runs = 41 // odd, so that one is the median
	fmt.Fprintln(w, "| `autocode run` of | Best ms | Median | MB | With cgo: best ms | Median | MB |\n|---|--:|--:|--:|--:|--:|--:|")
	for _, s := range timedPrograms {
		path := filepath.Join("docs/examples", s.example)
		args := []string{"run", path}
		data := strings.TrimSuffix(path, s.ending()) + ".data"
		if _, err := os.Stat(data); err == nil {
			args = append(args, "--data", data)
		}
		row := "| " + s.example + " |"
		for _, command := range commands {
			ms, mb, err := process(runs, command, args...)
			if err != nil {
				return err
			}
			row += fmt.Sprintf(" %.1f | %.1f | %.0f |", ms[0], ms[runs/2], mb)
		}
		fmt.Fprintln(w, row)
	}
	return nil
}

func timeLongPrograms(w io.Writer, command, dir string) error {
	const runs = 3
	fmt.Fprintln(w, "\n| Compiled for Mercury | 1,000 statements | 2,500 | 5,000 | 10,000 |\n|---|--:|--:|--:|--:|")
	for _, s := range timedPrograms {
		path := filepath.Join(dir, "long"+s.ending())
		row := "| `" + s.ending() + "` |"
		for _, statements := range []int{1000, 2500, 5000, 10_000} {
			if err := os.WriteFile(path, s.program(statements), 0o600); err != nil {
				return err
			}
			ms, mb, err := process(runs, command, "compile", path, "--machine", "mercury", "-o", path+".tape")
			if err != nil {
				return err
			}
			row += fmt.Sprintf(" %.0f ms, %.0f MB |", ms[0], mb)
		}
		fmt.Fprintln(w, row)
	}
	return nil
}

// process gives the times of so many runs from start to exit, shortest first, and the most memory that any took.
func process(runs int, command string, args ...string) (ms []float64, mb float64, err error) {
	for range runs {
		cmd := exec.Command(command, args...)
		start := time.Now()
		if out, err := cmd.CombinedOutput(); err != nil {
			return nil, 0, fmt.Errorf("%s: %w: %.500s", args, err, out)
		}
		ms = append(ms, time.Since(start).Seconds()*1000)
		kilobytes := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
		mb = max(mb, float64(kilobytes)/1024)
	}
	slices.Sort(ms)
	return ms, mb, nil
}
