package ir_test

import (
	"os"
	"reflect"
	"testing"

	"github.com/autocode/autocode/ir"
)

func sample(t testing.TB) string {
	text, err := os.ReadFile("testdata/all.ir")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func mustParse(t testing.TB, text string) *ir.Program {
	t.Helper()
	p, err := ir.Parse("t.ir", text, nil)
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return p
}

func TestEveryFormPrintsAsItWasWritten(t *testing.T) {
	text := sample(t)
	p := mustParse(t, text)
	if err := ir.Verify(p, nil); err != nil {
		t.Error(err)
	}
	if got := p.String(); got != text {
		t.Errorf("printed as:\n%s", got)
	}
	if !reflect.DeepEqual(p, mustParse(t, p.String())) {
		t.Error("the program changed on its way through text")
	}
}
