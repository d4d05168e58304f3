package generate

import (
	"go/build"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// The answers judge the compiler, so here they are judged by the rulings' own examples and by Go's math.

func TestImportsNothingOfTheProject(t *testing.T) {
	p, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range p.Imports {
		if strings.Contains(path, ".") {
			t.Errorf("imports %s, which is not in the standard library", path)
		}
	}
}

func TestASeedGivesOneProgram(t *testing.T) {
	seeds := uint64(40)
	if testing.Short() {
		seeds = 8
	}
	for _, dialect := range Dialects {
		sources := map[string]bool{}
		for seed := range seeds {
			p := New(dialect, seed)
			if p.Source != New(dialect, seed).Source {
				t.Errorf("%s, seed %d: two different programs", dialect, seed)
			}
			if sources[p.Source] {
				t.Errorf("%s, seed %d: the same program as an earlier seed", dialect, seed)
			}
			sources[p.Source] = true
		}
	}
}

func answerOf(dialect, machine string, main ...statement) (Answer, bool) {
	return (&description{main: main}).answer(dialects[dialect], arithmetics[machine])
}

func valuesOf(a Answer) (values []float64) {
	for _, v := range a.Values {
		values = append(values, approximate(v.Exact))
	}
	return values
}

func TestFunctionsAgreeWithMath(t *testing.T) {
	functions := map[string]func(float64) float64{
		"sqrt": math.Sqrt, "exp": math.Exp, "ln": math.Log, "log10": math.Log10, "log2": math.Log2,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "arcsin": math.Asin, "arctan": math.Atan,
		"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh,
		"cos turns": func(x float64) float64 { return math.Cos(2 * math.Pi * x) },
		"atan/pi":   func(x float64) float64 { return math.Atan(x) / math.Pi },
	}
	for name, f := range functions {
		for _, hundredths := range []int{1, 37, 90} {
			answer, _ := answerOf("whirlwind", "reference", set(realX, function{name, decimal(hundredths, 2)}), show(realX))
			got, want := valuesOf(answer)[0], f(float64(hundredths)/100)
			if math.Abs(got-want) > 1e-14*math.Abs(want) {
				t.Errorf("%s of %d/100 is %v, want %v", name, hundredths, got, want)
			}
		}
	}
}

// Whirlwind's fraction is as long as a float32's, so that is an independent machine to try the bounds on.
func TestBoundsHoldInSinglePrecision(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var e expr = whole(1)
		single := float32(1)
		for range 6 {
			n := 1 + random.IntN(9999)
			operator, y := "+-*/"[random.IntN(4)], float32(n)/100
			e = binary{operator, e, decimal(n, 2)}
			single = map[byte]float32{'+': single + y, '-': single - y, '*': single * y, '/': single / y}[operator]
		}
		answer, _ := answerOf("whirlwind", "whirlwind", set(realX, e), show(realX))
		v := answer.Values[0]
		if math.Abs(float64(single)-approximate(v.Exact)) > v.Bound {
			t.Fatalf("%s is %v in single precision, outside %v", laning{}.expr(e), single, v)
		}
	}
}

func TestAnswersFollowTheRulings(t *testing.T) {
	passes := func(p, q, r expr) block {
		return block{varyOf([]modify{{x: realX, p: p, q: q, r: r}}, block{increase(realP, whole(1))}), show(realP), show(realX)}
	}
	quotientOf := func(x, y int) block { return block{set(indexI, over(whole(x), whole(y))), show(indexI)} }
	halves := block{quotientOf(7, 2), quotientOf(-7, 2), quotientOf(7, -2), quotientOf(-7, -2)}
	f := &retainedFunction{dimensions: []int{2}}
	tenths := grid{first: -10, step: 1, steps: 10, places: 1}
	upToZero := tenths.sweep(realX, set(f.of(realX), plus(realX, whole(5))))

	for _, c := range []struct {
		name, dialect string
		main          block
		want          []float64
		faults        bool
	}{
		{"a step that does not divide", "unicode", passes(whole(1), whole(100), whole(300)), []float64{3, 201}, false},
		{"a step that does", "unicode", passes(whole(0), decimal(1, 2), whole(100)), []float64{10001, 100}, false},
		{"a step away from the limit", "unicode", passes(whole(1), whole(-1), whole(5)), []float64{1, 1}, false},
		{"an argument that comes to zero", "unicode", block{upToZero, show(f.of(whole(0)))}, []float64{5}, false},
		{"a value no longer kept", "unicode", block{upToZero, show(f.of(decimal(-2, 1)))}, nil, true},
		{"halves", "mark1", halves, []float64{4, -3, -4, 4}, false},
		{"other quotients", "mark1", block{quotientOf(2, 3), quotientOf(-11, 4)}, []float64{1, -3}, false},
		{"an index that wraps", "mercury", block{set(indexI, plus(whole(511), whole(1))), show(indexI)}, []float64{-512}, false},
	} {
		answer, ok := answerOf(c.dialect, "whirlwind", c.main)
		if !ok || !slices.Equal(valuesOf(answer), c.want) || answer.Faults != c.faults {
			t.Errorf("%s: got %v, fault %v, decided %v; want %v, fault %v", c.name, answer.Values, answer.Faults, ok, c.want, c.faults)
		}
	}
}

func TestABranchOnRoundingHasNoAnswer(t *testing.T) {
	sumIs := func(x, y, sum expr, rounded bool) block {
		return block{assignment{realX, plus(x, y), rounded}, when{condition{realX, '=', sum}, block{show(realX)}}}
	}
	for _, c := range []struct {
		name, machine string
		main          block
		want          bool
	}{
		{"tenths", "reference", sumIs(decimal(1, 1), decimal(2, 1), decimal(3, 1), false), false},
		{"quarters", "mercury", sumIs(dyadic(1, 2), dyadic(2, 2), dyadic(3, 2), false), true},
		{"= on Mercury", "mercury", sumIs(whole(7), whole(1), whole(8), true), false},
		{"= elsewhere", "1103a", sumIs(whole(7), whole(1), whole(8), true), true},
	} {
		_, got := answerOf("mercury", c.machine, c.main)
		if got != c.want {
			t.Errorf("%s: has an answer: %v, want %v", c.name, got, c.want)
		}
	}
}

func TestJudge(t *testing.T) {
	value := func(digits string, bound float64) Value {
		exact, _ := new(big.Rat).SetString(digits)
		return Value{Exact: exact, Bound: bound}
	}
	index := value("137438953471", 0)
	index.Index = true

	for _, c := range []struct {
		dialect      string
		want         Value
		right, wrong string
	}{
		{"whirlwind", value("1.6e-19", 1e-25), "p=+.16000000-18", "p=+.00000000+00"},
		{"whirlwind", value("5033165/16777216", 0), "x|¹=+.30000001+00", "x|¹=+.30000000+00"},
		{"whirlwind", value("3", 0), "n=+.30000000+01\nalarm in 7 after 102", "n=+.30000000+01 n=+.30000000+01"},
		{"mercury", value("0.001", 2e-12), " 1.0000000, -3  ", " 9.9999999, -4  "},
		{"mercury", value("2.4", 1e-7), " 2.4000000,  0  ", " 2  "},
		{"unicode", value("-201", 0), "F1(0.5) = -201.00000", "F1(0.5) = 201.00000"},
		{"unicode", value("0.0175", 1e-9), "A = 1.75000000(-2)", ""},
		{"mark1", value("2/300", 0), "+.0066666666 ", "+.0066666667 "},
		{"mark1", value("412316860416", 0), "+.375 +40. ", "+.375 +41. "},
		{"mark1", index, "+137438953471. ", "+137438953472. "},
	} {
		answer := Answer{Values: []Value{c.want}}
		err := answer.Judge(Page{Text: c.right, Dialect: c.dialect})
		if err != nil {
			t.Errorf("%q: %v", c.right, err)
		}
		if answer.Judge(Page{Text: c.wrong, Dialect: c.dialect}) == nil {
			t.Errorf("%q is taken for %v", c.wrong, c.want)
		}
		if answer.Judge(Page{Text: c.right, Dialect: c.dialect, Faulted: true}) == nil {
			t.Errorf("%q: a fault goes unnoticed", c.right)
		}
	}
}
