package whirlwind_test

import (
	"fmt"
	"log"
	"os"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/whirlwind"
)

func Example() {
	program, err := whirlwind.Model.Assemble("hi.asm", `
	        si 0225   ; select the printer
	        ca count
	        bo text
	        si 0      ; stop
	count:  +3
	text:   1.20000   ; h, in digits 0 to 5
	        0.30000   ; i
	        1.22000   ; carriage return
	`)
	if err != nil {
		log.Fatal(err)
	}
	tape, err := whirlwind.Model.Punch(program.Image)
	if err != nil {
		log.Fatal(err)
	}
	m := whirlwind.Model.New(machines.Devices{Page: os.Stdout})
	if err := m.Load(tape); err != nil {
		log.Fatal(err)
	}
	stop := m.Run(1000)
	fmt.Println(stop.Detail, "at", whirlwind.Model.Address(stop.Address), "after", m.Clock().Orders, "orders")
	// Output:
	// hi
	// stop at 043 after 4 orders
}
