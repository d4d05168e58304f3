package machines_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/mercury"
	"github.com/autocode/autocode/machines/univac"
	"github.com/autocode/autocode/machines/whirlwind"
)

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		model      *machines.Model
		text, want string
	}{
		{univac.Model, "TP A Q\nPS\nA: +7", "3: A is also a register"},
		{univac.Model, "Q = 5\nPS", "1: Q is also a register"},
		{univac.Model, "a: TP a Q\nAQ: -1\n00 -1 0\n-a", ""},
		{univac.Model, "TP A n\nn = -2", "1: n is negative, so it wraps round to 77776"},
		{whirlwind.Model, "ca p1\np1: +7", "2: p1 is also the number +1"},
		{whirlwind.Model, "n30: +7", "1: n30 is also the number -30"},
		{whirlwind.Model, "p: n: p1a: P1: p1", ""},
		{mercury.Model, "590 1500", "1: 1500 is beyond reach here, and wraps round to 476"},
		{mercury.Model, "590 x\nx = 1024", "1: x is beyond reach here, and wraps round to 0"},
		{mercury.Model, "300 -513", "1: -513 is beyond reach here, and wraps round to 511"},
		{mercury.Model, "400 2050", "1: 2050 is beyond reach here, and wraps round to 2"},
		{mercury.Model, "210 1030+", "1: 1030+ is beyond reach here, and wraps round to 6+"},
		{mercury.Model, "630 512", "1: 512 is beyond reach here, and wraps round to 0"},
		{mercury.Model, "=1 =2000", "1: 2000 is beyond reach here, and wraps round to 976"},
		{mercury.Model, "590 1023\n300 -512\n400 2046\n401 -2\n210 1023+\n=-1 >511+\n+1,50", ""},
	} {
		a, err := c.model.Assemble("f", c.text)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		got := ""
		for _, w := range a.Warnings {
			got += fmt.Sprintf("%d: %s", w.Line, w.Message)
		}
		if !strings.HasPrefix(got, c.want) || len(a.Warnings) != min(len(c.want), 1) {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}
