//go:build linux

// Bench prints, as Markdown, the figures that docs/performance.md gives. With arguments it
// prints only the parts named. Run it from the root of the repository.
package main

import (
	"fmt"
	"io"
	"os"
	"slices"
)

var parts = []struct {
	name, title string
	write       func(io.Writer) error
}{
	{"whirlwind", "Whirlwind, against Laning's translator", laning},
	{"fourier", "Mercury, against Brooker's Fourier example", fourier},
	{"library", "Mercury, against Ferranti's library", ferranti},
	{"1103a", "The 1103A, against code written by hand", byHand},
	{"mark1", "The Mark I, against Brooker's translator", brooker},
	{"loops", "Inner loops", innerLoops},
	{"drum", "Arrays on the drum", drum},
	{"printing", "Printing a number", printing},
	{"job", "A long job", longJob},
	{"simulators", "The simulators, against SIMH", simulators},
	{"compiler", "The compiler", compiler},
}

func main() {
	for _, part := range parts {
		if len(os.Args) > 1 && !slices.Contains(os.Args[1:], part.name) {
			continue
		}
		fmt.Printf("## %s\n\n", part.title)
		if err := part.write(os.Stdout); err != nil {
			fmt.Fprintln(os.Stderr, "bench:", err)
			os.Exit(1)
		}
		fmt.Println()
	}
}
