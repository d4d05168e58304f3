package machines_test

import (
	"fmt"
	"testing"

	"github.com/autocode/autocode/machines"
)

func TestReasonsPrintAsWords(t *testing.T) {
	for reason, want := range map[machines.Reason]string{
		machines.Running:   "running",
		machines.Halted:    "halted",
		machines.OutOfTape: "out of tape",
		machines.Overflow:  "overflow",
		machines.Divide:    "divide alarm",
		machines.Alarm:     "alarm",
		machines.Alarm + 1: "reason 6",
		-1:                 "reason -1",
	} {
		if got := fmt.Sprint(reason); got != want {
			t.Errorf("reason %d prints as %q, want %q", int(reason), got, want)
		}
	}
}
