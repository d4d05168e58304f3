package ir_test

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
)

func TestAlterationsFollowCalls(t *testing.T) {
	const text = `ir 1
var x real
var y real
var a[1..9] real
routine inner() real
  a[1] = y
  a[2] = y
  return y
end
routine outer() real
  y = inner()
  return x
end
routine main()
  x = outer()
end
`
	p, err := ir.Parse("p.ir", text, nil)
	if err != nil {
		t.Fatal(err)
	}
	namesOf := func(vars []*ir.Var) string {
		var names []string
		for _, v := range vars {
			names = append(names, v.Name)
		}
		return strings.Join(names, " ")
	}
	alterations := ir.NewAlterations(p)
	s := p.Routine(ir.Main).Body[0]
	if got := namesOf(alterations.By(s)); got != "x y a" {
		t.Errorf("the statement alters %s, want x y a", got)
	}
	if got := namesOf(alterations.ByCalls(s)); got != "y a" {
		t.Errorf("its calls alter %s, want y a", got)
	}
}
