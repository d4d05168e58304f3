package backends_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// accumulation writes a loop of the kind that the 1103A optimises, in whole numbers.
func accumulation(r *rand.Rand) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	element := func() string {
		return pick("a[i]", "a[i]", "b[i + 2]", "b[30 - i]", "a[i * 2]", "a[j]", "b[i + j]", "w", "a[check(i, 0, 9, subscript)]")
	}
	total := pick("s", "s", "c[j]", "c[1]", "a[5]")
	statement := total + " = " + strings.NewReplacer("S", total, "U", element(), "V", element()).Replace(
		pick("S + U * V", "U * V + S", "S - U * V", "S * w + U", "U + w * S", "S + U", "S - U", "S * U + V"))
	first, last := r.IntN(4), r.IntN(14)
	limit := pick("n", fmt.Sprint(last))
	loop := pick(
		fmt.Sprintf("loop l: i from %d by %d to %s;%s;repeat l", first, 1+r.IntN(4)/3, limit, statement),
		fmt.Sprintf("loop l: i from %d by -1 to %d;%s;repeat l", last, first, statement),
		fmt.Sprintf("loop l: i from 0 by 1 to %s exact;%s;repeat l", limit, statement),
		fmt.Sprintf("i = %d;l:;%s;i = i + 1;if i %s %s goto l", first, statement, pick("<", "<="), limit),
		fmt.Sprintf("i = %d;l:;if %s <= i goto m;i = i + 1;%s;goto l;m:", first, limit, statement),
	)
	var values []string
	for range 40 {
		values = append(values, fmt.Sprint(r.IntN(5)-2, ".0"))
	}
	// The half keeps the reals from being narrowed, and the root hides the limit.
	return program(fmt.Sprintf("var a[0..40] real = %[1]s, 0.5\nvar b[0..40] real = 1.0, %[1]s\nvar c[0..2] real = 0.5\n", strings.Join(values, ", "))+
		"var s real\nvar w real\nvar i int -512..511\nvar j int 0..2\nvar n int -512..511",
		strings.Split(fmt.Sprintf("s = a[40];w = entier(s) - 1.0;j = check(floor(s + 1.0), 0, 2, jump);n = index(s + %d.0);%s;", last, loop)+
			"print print.whirlwind(s);print print.whirlwind(c[1]);print print.whirlwind(a[5]);print print.whirlwind(float(i))", ";")...)
}

func TestLoopsThatAccumulate(t *testing.T) {
	repeated, stepped := 0, 0
	for seed := range uint64(max(programs(), 2) * 10) {
		code := agree(t, "1103a", accumulation(rand.New(rand.NewPCG(seed, 1103)))).Assembly()
		repeated += strings.Count(code, "RP 0 ")
		stepped += strings.Count(code, "IJ work")
	}
	if repeated < programs() || stepped < programs() {
		t.Errorf("only %d loops were done under Repeat, and %d by stepping", repeated, stepped)
	}
}

func TestEmptyLoopIsNotAStop(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		for _, body := range [][]string{{"l:", "goto l"}, {"l:", "m:", "x = 1.0", "goto l"}, {"l:", "if 1.0 < 2.0 goto l"}} {
			p, err := compile(machine, program("var x real", body...))
			if err != nil {
				t.Fatal(err)
			}
			if result, err := p.Run(t.Context(), autocode.RunOptions{MaxSteps: 1000}); err != nil || result.Outcome != autocode.StepLimit {
				t.Errorf("%q: %+v %v", body, result, err)
			}
		}
	})
}

// counting writes two nested loops, of which the inner uses its index in every way.
func counting(r *rand.Rand) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	var statements []string
	for range 1 + r.IntN(4) {
		statements = append(statements, pick(
			"a[i + 20] = a[i + 21] + float(i)", "s = s + a[i + j + 20] + w * w", "s = s + a[i * 2 + 30]", "k = wrap(k + i)", "k = wrap(i * 3 - k)",
			"k = wrap(i * i)", "k = wrap(-i)", "c[j] = i", "c[i + 20] = k", "s = s + entier(sqrt(float(i * i)) + 0.5)", "do peek()",
			"if i == 4 goto out", "if i < j goto on", "if j >= i goto on", "if i != 2 goto on", "if i > 5 goto done", "if i <= -2 goto on",
			"print print.mercury(float(i), 2, 0)"))
	}
	body := strings.Join(statements, ";") + ";on:"
	first, turns, by := r.IntN(7)-3, r.IntN(4), 1+r.IntN(3)
	last := first + turns*by
	loop := pick(
		fmt.Sprintf("loop l: i from %d by %d to %d exact;%s;repeat l", first, by, last, body),
		fmt.Sprintf("loop l: i from 0 by j to n exact;%s;repeat l", body),
		fmt.Sprintf("loop l: i from %d by %d to %d;%s;repeat l", first, by, r.IntN(12)-4, body),
		fmt.Sprintf("loop l: i from %d by -%d to %d;%s;repeat l", last, by, r.IntN(12)-4, body),
		fmt.Sprintf("loop l: i from %d by 1 to n;%s;repeat l", first, body),
		fmt.Sprintf("i = %d;l:;%s;i = i + %d;if i %s goto l", first, body, by, pick("< 7", "<= n")),
		fmt.Sprintf("i = %d;l:;i = i + 1;%s;if i != 1 goto m;i = j + 2;m:;if i < 8 goto l", first, body),
	)
	main := "w = entier(sqrt(a[0] + 5.0));loop o: j from 1 by 1 to 3 exact;n = j * 3;" + loop +
		";done:;k = wrap(k + i);out:;print print.mercury(float(i + c[j] + c[21]), 4, 0);repeat o" +
		";do peek();print print.mercury(s + a[22], 5, 0);print print.mercury(float(k), 3, 0)"
	return program("var a[0..70] real\nvar c[0..40] int -512..511\nvar s real\nvar w real\nvar i int -512..511\n"+
		"var j int -512..511\nvar k int -512..511\nvar n int -512..511\nroutine peek()\n  k = wrap(k + i)\nend", strings.Split(main, ";")...)
}

func TestLoopsThatKeepTheirIndexInARegister(t *testing.T) {
	count, kept := max(programs(), 2)*5, 0
	for seed := range uint64(count) {
		code := agree(t, "mercury", counting(rand.New(rand.NewPCG(seed, 6)))).Assembly()
		kept += strings.Count(code, "006 v.i")
	}
	if kept < count/2 {
		t.Errorf("only %d of %d loops kept their index in B6", kept, count)
	}
}
