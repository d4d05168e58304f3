package autocode_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/autocode/autocode"
)

// Compile a Laning and Zierler program for Whirlwind, and run it there.
func Example() {
	ctx := context.Background()
	source := autocode.File{Name: "mean.lz", Data: []byte("a = 3, b = 4, m = (a² + b²)/2, PRINT m. STOP")}
	program, err := autocode.Compile(ctx, autocode.Options{}, source)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := program.Run(ctx, autocode.RunOptions{Page: os.Stdout}); err != nil {
		log.Fatal(err)
	}
	// Output: m=+.12500000+02
}

// A tape is the whole program, and tells which machine it is for.
func ExampleLoad() {
	ctx := context.Background()
	source := autocode.File{Name: "half.lz", Data: []byte("x = 1/2, PRINT x. STOP")}
	compiled, err := autocode.Compile(ctx, autocode.Options{}, source)
	if err != nil {
		log.Fatal(err)
	}

	program, err := autocode.Load(autocode.File{Name: "half.tape", Data: compiled.Tape()}, "")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(program.Machine)
	if _, err := program.Run(ctx, autocode.RunOptions{Page: os.Stdout}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// whirlwind
	// x=+.50000000+00
}

func ExampleCheck() {
	source := autocode.File{Name: "lost.lz", Data: []byte("x = 1,\nSP 7,\nSTOP")}
	_, err := autocode.Check(context.Background(), autocode.Options{}, source)
	if diagnostics, ok := errors.AsType[autocode.Diagnostics](err); ok {
		for _, d := range diagnostics {
			fmt.Printf("line %d: %s\n", d.Pos.Line, d.Message)
		}
	}
	// Output: line 2: no equation is numbered 7; put the number before the one that is meant
}

// Each diagnostic holds a place, a message, and the text of the line at fault.
func ExampleDiagnostics() {
	source := autocode.File{Name: "lost.lz", Data: []byte("x = 1,\ny = 2, SP 7,\nSTOP")}
	_, err := autocode.Compile(context.Background(), autocode.Options{}, source)
	diagnostics, ok := errors.AsType[autocode.Diagnostics](err)
	if !ok {
		log.Fatal(err)
	}
	d := diagnostics[0]
	fmt.Println("place:  ", d.Pos.File, d.Pos.Line, d.Pos.Col)
	fmt.Println("warning:", d.Warning)
	fmt.Println("message:", d.Message)
	fmt.Println("line:   ", d.Line)
	// Output:
	// place:   lost.lz 2 11
	// warning: false
	// message: no equation is numbered 7; put the number before the one that is meant
	// line:    y = 2, SP 7,
}

// An outcome prints as a word.
func ExampleOutcome() {
	ctx := context.Background()
	for _, text := range []string{"x = 1, STOP", "x = 0, y = 1/x, PRINT y. STOP", "1 SP 1, STOP"} {
		program, err := autocode.Compile(ctx, autocode.Options{}, autocode.File{Name: "p.lz", Data: []byte(text)})
		if err != nil {
			log.Fatal(err)
		}
		result, err := program.Run(ctx, autocode.RunOptions{MaxSteps: 100_000})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Outcome)
	}
	// Output:
	// stopped
	// fault
	// step limit
}

// A fault is a result, not an error.
func ExampleProgram_Run_fault() {
	ctx := context.Background()
	source := autocode.File{Name: "grow.lz", Data: []byte("x = 2,\n1 x = x²,\nPRINT x.\nSP 1,\nSTOP")}
	program, err := autocode.Compile(ctx, autocode.Options{}, source)
	if err != nil {
		log.Fatal(err)
	}
	result, err := program.Run(ctx, autocode.RunOptions{MaxSteps: autocode.DefaultMaxSteps})
	if err != nil {
		log.Fatal(err)
	}
	if result.Outcome == autocode.Faulted {
		fmt.Printf("line %d: %s\n", result.Report[0].Pos.Line, result.Report[0].Message)
	}
	// Output: line 2: overflow: a result is too large for the machine
}

// The context stops a program that would never stop by itself.
func ExampleProgram_Run_cancel() {
	source := autocode.File{Name: "forever.lz", Data: []byte("x = 1, 1 x = -x, SP 1, STOP")}
	program, err := autocode.Compile(context.Background(), autocode.Options{}, source)
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
	defer cancel()
	_, err = program.Run(ctx, autocode.RunOptions{})
	fmt.Println(err)
	// Output: context deadline exceeded
}
