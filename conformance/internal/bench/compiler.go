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

// A scalable program is a head, so many copies of a block, and a foot. In a block, %[1]d is its
// number and %[2]d that of the next.
var scalable = []struct {
	page, ending      string
	head, block, foot string
	statements        int // in a block
}{
	{"whirlwind/tpk.lz", ".lz", "x = 1,\n", "%[1]d y = x + 3,\nx = y,\nz = x y,\ny = z,\nx = z,\ny = x,\nz = y,\nx = z,\nz = x,\nCP %[2]d,\n", "%d PRINT z.\nSTOP\n", 10},
	{"mercury/tpk.mer", ".mer", "a → 10\nx = 1\n", "y = x + %[1]d\ni = 1(1)3\nai = xy + ai\nrepeat\nx = a1/y\n", "print (x + %d) 4, 1\nend\n", 5},
	{"mark1/tpk.mk1", ".mk1", "1 v1 = 1\n", "v2 = v1 + %[1]d\nv3 = v1 × v2\nv1 = v3/v2\nj%[2]d, v1 > 2\n%[2]d v4 = v4 + v1\n", "*v4 = v4 + %d\nH\n(j1)\n", 5},
	{"unicode/tpk.uni", ".uni", "UNICODE PROGRAM .\nDIMENSION A(10) .\nSTART .\nX = 1 .\n",
		"%[1]d.1 Y = X + %[1]d .\n%[1]d.2 VARY I 1(1)3 SENTENCE %[1]d.3 .\n%[1]d.3 REPLACE A(I) BY A(I) + X * Y .\n%[1]d.4 IF Y < 0, JUMP TO SENTENCE %[1]d.1 .\n%[1]d.5 X = A(1) / Y .\n",
		"%d TYPE (X) .\nSTOP .\nEND OF TAPE .\n", 5},
}

// compiler measures whole processes of the command.
func compiler(w io.Writer) error {
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	command, plain := filepath.Join(dir, "autocode"), filepath.Join(dir, "plain")
	for _, build := range [][]string{{"make", "build", "PROGRAM=" + command}, {"go", "build", "-o", plain, "./cmd/autocode"}} {
		if out, err := exec.Command(build[0], build[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, out)
		}
	}
	fmt.Fprintln(w, "| `autocode run` of | Best ms | Median | MB | With cgo: best ms | Median | MB |\n|---|--:|--:|--:|--:|--:|--:|")
	for _, p := range scalable {
		args := []string{"run", filepath.Join("docs/examples", p.page)}
		data := strings.TrimSuffix(args[1], p.ending) + ".data"
		if _, err := os.Stat(data); err == nil {
			args = append(args, "--data", data)
		}
		row := "| " + p.page + " |"
		for _, command := range []string{command, plain} {
			ms, mb, err := process(41, command, args...)
			if err != nil {
				return err
			}
			row += fmt.Sprintf(" %.1f | %.1f | %.0f |", ms[0], ms[len(ms)/2], mb)
		}
		fmt.Fprintln(w, row)
	}
	fmt.Fprintln(w, "\n| Compiled for Mercury | 1,000 statements | 2,500 | 5,000 | 10,000 |\n|---|--:|--:|--:|--:|")
	for _, p := range scalable {
		row := "| `" + p.ending + "` |"
		for _, statements := range []int{1000, 2500, 5000, 10_000} {
			text, blocks := new(strings.Builder), statements/p.statements
			text.WriteString(p.head)
			for n := range blocks {
				fmt.Fprintf(text, p.block, n+1, n+2)
			}
			fmt.Fprintf(text, p.foot, blocks+1)
			name := filepath.Join(dir, "long"+p.ending)
			if err := os.WriteFile(name, []byte(text.String()), 0o600); err != nil {
				return err
			}
			ms, mb, err := process(3, command, "compile", name, "--machine", "mercury", "-o", name+".tape")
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
		cmd, start := exec.Command(command, args...), time.Now()
		if out, err := cmd.CombinedOutput(); err != nil {
			return nil, 0, fmt.Errorf("%s: %w: %.500s", args, err, out)
		}
		ms = append(ms, time.Since(start).Seconds()*1000)
		mb = max(mb, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024)
	}
	slices.Sort(ms)
	return ms, mb, nil
}
