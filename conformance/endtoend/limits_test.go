package endtoend

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
)

// flood repeats a piece until it all but fills the largest file.
func flood(piece string) string { return strings.Repeat(piece, (source.MaxSize-100)/len(piece)) }

// numbered gives n lines, each with its number in the format.
func numbered(format string, n int) string {
	var lines strings.Builder
	for i := range n {
		fmt.Fprintf(&lines, format, i+1)
	}
	return lines.String()
}

func TestLimitsAreRefused(t *testing.T) {
	slow(t)
	uni := func(head, body string) string {
		return "UNICODE PROGRAM .\n" + head + "START .\n" + body + " .\nSTOP .\nEND OF TAPE ."
	}
	deep := strings.Repeat("(", source.MaxNesting+1) + "1" + strings.Repeat(")", source.MaxNesting+1)
	const (
		symbols    = "at most 10000 symbols"
		statements = "at most 20000 statements"
		nesting    = "at most 100 parentheses"
		errs       = "more than 50 errors"
	)
	for name, c := range map[string]struct{ text, want string }{
		"size.lz":         {flood(" ") + flood(" "), "larger than the limit"},
		"nesting.lz":      {"a = " + deep + ", STOP", nesting},
		"nesting.uni":     {uni("", "X = "+deep), nesting},
		"nesting.ir":      {"ir 1\n" + flood("("), "2000 levels"},
		"bars.lz":         {"a = " + flood("a|") + "1,", symbols},
		"signs.mer":       {"a = " + flood("-"), symbols},
		"brackets.mk1":    {flood("("), symbols},
		"bars.uni":        {uni("", "X = "+flood("|")), symbols},
		"sentence.uni":    {uni("", "X = 1\n"+flood("+ 1\n")), symbols},
		"line.lz":         {flood("a=1,"), statements},
		"cycles.mer":      {flood("i=1(1)2\n"), "at most 100000 symbols"},
		"sums.lz":         {flood("a=" + strings.Repeat("a+", 500) + "1,"), "at most 100000 symbols"},
		"sums.uni":        {uni("", flood("X="+strings.Repeat("Y+", 500)+"1 .")), "at most 100000 symbols"},
		"choices.mer":     {"1) n) = 1)\n" + strings.Repeat("jump (n)\n", 501), "at most 500 of up"},
		"turns.mk1":       {"1 T\n" + strings.Repeat("(j1)\n", 500), "at most 500 Ts"},
		"readings.mer":    {strings.Repeat("chapter 0\nrmp\nclose\n", 201), "at most 200 chapters 0"},
		"chapters.mer":    {flood("chapter 0\nrmp\nclose\n1\n"), statements},
		"lines.mk1":       {flood("H\n"), statements},
		"varys.uni":       {uni("", flood("VARY X 1(1)2 SENTENCE 1 .\n")), statements},
		"labels.lz":       {numbered("%d a=1,\n", 10000) + "STOP", "1 to 9999"},
		"labels.mer":      {numbered("%d) end\n", 512), "1 to 511"},
		"labels.mk1":      {numbered("%d H\n", 10000), "9999"},
		"definitions.uni": {uni("DIMENSION A(300) .\n"+numbered("A(%d) = 1 .\n", 201), "X = 1"), "at most 200 defining"},
		"errors.lz":       {flood("=,\n"), errs},
		"errors.mer":      {flood("=\n"), errs},
		"errors.mk1":      {flood("=\n"), errs},
		"errors.uni":      {uni("", strings.Repeat("= .\n", 1000)), errs},
		"table.lz":        {"a|N = 1(1)999999999, STOP", "at most 9999 values"},
		"directive.mer":   {"a -> 999999999\nend", "0 to 100000"},
		"variable.mk1":    {"v999999999 = 1\nH", "up to 99999"},
		"dimension.uni":   {uni("DIMENSION A(999999999,999999999) .\n", "X = 1"), "at most 1000000 values"},
		"dimensions.uni":  {uni(numbered("DIMENSION A%d(1000000) .\n", 5), "X = 1"), "4000000 elements"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, err := autocode.Compile(t.Context(), autocode.Options{}, text(name, c.text))
			said, _ := errors.AsType[autocode.Diagnostics](err)
			if !matches(err, c.want) || len(said) > 2*source.MaxErrors+1 {
				t.Errorf("got %d diagnostics, %.300v; want %q", len(said), err, c.want)
			}
		})
	}
}

func TestLimitsAreDocumented(t *testing.T) {
	page := strings.ReplaceAll(readText(t, "docs/files.md"), ",", "")
	for what, limit := range map[string]int{
		"Statements in a program": source.MaxStatements, "Symbols in a statement": source.MaxSymbols,
		"Symbols in a program":     source.MaxProgram,
		"Parentheses open at once": source.MaxNesting, "Errors reported": source.MaxErrors, "Text file": source.MaxSize,
	} {
		if row := "| " + what + " | " + strconv.Itoa(limit) + " "; !strings.Contains(page, row) {
			t.Errorf("docs/files.md lacks %q", row)
		}
	}
}
