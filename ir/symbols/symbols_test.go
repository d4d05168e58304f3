package symbols_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/symbols"
)

// program is in a dialect that does not exist, which writes an element as in row<2>.
const program = `ir 1
var a real as "alpha" or "α" = 1.0
var i int 0..9 as "index" = 2
var row_[0..3] real as "row" element "row<#>" = 10.0, 11.0, 12.0, 13.0
var row real = 5.0
var one real as "cell<2>" element "cell<#>" = 6.0
var grid[4..9] real element "grid<#>" sizes(2, 3) = 11.0, 12.0, 13.0, 21.0, 22.0, 23.0
var f[1..2] real retained = 7.0, 8.0
var n real plus n.high times 100 = 34.0
var n.high real hidden = 12.0
var first[0..0] real as "b" chapters(start) = 1.0
var second[0..0] real as "b" chapters(next) = 2.0
var sub.a real as "alpha" of sub = 3.0
var sub.own real as "own" of sub = 4.0
var as_written[5..6] real = 50.0, 60.0

routine main()
chapter start
start.5: as "5" or "5 of start"
  do sub(1.0)  @1:1
chapter next
next.5: as "5"
other:
  stop  @2:1
end

routine sub(x' real as "x")
  mark 7  @3:1
end
`

func parse(t *testing.T) *ir.Program {
	t.Helper()
	p, err := ir.Parse("t.ir", program, nil)
	if err != nil {
		t.Fatal(err)
	}
	if err := ir.Verify(p, nil); err != nil {
		t.Fatal(err)
	}
	return p
}

// startingValue is a store that has been loaded and not run. Any local holds 99.
func startingValue(routine string, v *ir.Var, i int) float64 {
	if routine != "" {
		return 99
	}
	return v.Init[i].(*ir.Const).Value
}

func TestVariablesOfAnyDialect(t *testing.T) {
	p := parse(t)
	routineAt := map[int]string{1: ir.Main, 2: ir.Main, 3: "sub"}
	for _, c := range []struct {
		line       int
		name, want string
	}{
		{1, "alpha", "[alpha] [1]"},
		{1, "α", "[α] [1]"},
		{1, "ALPHA", "[ALPHA] [1]"},
		{1, "row", "[row] [5]"},
		{1, "row<index+1>", "[row<index+1>] [13]"},
		{1, "row[1]", "[row[1]] [11]"},
		{1, "row<>", "[row<0> row<1> row<2> row<3>] [10 11 12 13]"},
		{1, "row<4>", "that subscript of row runs from 0 to 3, and this is 4"},
		{1, "row<what>", `a subscript is a whole number, or a variable with perhaps one added, and "what" is neither`},
		{1, "rows", "the program has no variable rows"},
		{1, "cell<index>", "[cell<index>] [6]"},
		{1, "cell<3>", "the program has no variable cell<3>"},
		{1, "grid<index, 1>", "[grid<index, 1>] [21]"},
		{1, "grid", "[grid<1,1> grid<1,2> grid<1,3> grid<2,1> grid<2,2> grid<2,3>] [11 12 13 21 22 23]"},
		{1, "grid<1>", "grid takes 2 subscripts, not 1"},
		{1, "f", "[f, value 1 of those kept f, value 2 of those kept] [7 8]"},
		{1, "f(1)", "f is a function"},
		{1, "n", "[n] [1234]"},
		{1, "n.high", "[n.high] [12]"},
		{1, "b0", "[b0] [1]"},
		{2, "b0", "[b0] [2]"},
		{1, "own", "the program has no variable own"},
		{3, "own", "[own] [4]"},
		{3, "alpha", "[alpha] [3]"},
		{3, "x", "[x] [99]"},
		{1, "as_written[6]", "[as_written[6]] [60]"},
		{1, "", "the program has no variable"},
	} {
		scope := symbols.NewScope(p, ir.Pos{File: "t.ir", Line: c.line, Col: 1}, routineAt[c.line], startingValue)
		names, read, err := scope.Find(c.name)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(names, read())
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s at line %d: got %s, want %s", c.name, c.line, got, c.want)
		}
	}
}

func TestLabelsOfAnyDialect(t *testing.T) {
	p := parse(t)
	for label, want := range map[string][]int{"5": {1, 2}, "5 of start": {1}, "next.5": {2}, "other": {2}, "7": {3}, "6": nil} {
		var lines []int
		for _, pos := range symbols.Labelled(p, label) {
			lines = append(lines, pos.Line)
		}
		if !slices.Equal(lines, want) {
			t.Errorf("label %s is on lines %v, want %v", label, lines, want)
		}
	}
}
