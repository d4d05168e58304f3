//go:build linux

package main

import (
	"bytes"
	"runtime"
	"testing"

	"github.com/autocode/autocode"
)

// BenchmarkCompile compiles the long programs of the compiler's table, and reports what a statement allocates.
func BenchmarkCompile(b *testing.B) {
	const statements = 10_000
	for _, s := range timedPrograms {
		file := autocode.File{Name: "long" + s.ending(), Data: s.program(statements)}
		b.Run(s.ending()[1:], func(b *testing.B) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			for b.Loop() {
				_, err := autocode.Compile(b.Context(), autocode.Options{Machine: "mercury"}, file)
				if err != nil {
					b.Fatal(err)
				}
			}
			runtime.ReadMemStats(&after)
			compiled := float64(b.N * statements)
			b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/compiled, "B/statement")
			b.ReportMetric(float64(after.Mallocs-before.Mallocs)/compiled, "allocs/statement")
		})
	}
}

// The linker spares the assembler some of its checks. The tape must be the same as with them.
func TestLongProgramsAssembleToTheirTapes(t *testing.T) {
	const statements = 600 // enough for overlays in a small store
	for _, s := range timedPrograms {
		file := autocode.File{Name: "long" + s.ending(), Data: s.program(statements)}
		for _, machine := range autocode.Models().Names() {
			compiled, err := autocode.Compile(t.Context(), autocode.Options{Machine: machine}, file)
			if err != nil {
				t.Fatalf("%s on %s: %v", file.Name, machine, err)
			}
			assembled, err := autocode.Assemble(autocode.File{Name: "long.asm", Data: []byte(compiled.Assembly())}, "")
			if err != nil {
				t.Fatalf("%s on %s: %v", file.Name, machine, err)
			}
			if !bytes.Equal(assembled.Tape(), compiled.Tape()) {
				t.Errorf("%s on %s: its assembly makes another tape", file.Name, machine)
			}
		}
	}
}
