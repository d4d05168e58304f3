package backends_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// dataSamples returns numbers as a data tape has them, all within the format's range.
func (f format) dataSamples() []string {
	r := rand.New(rand.NewPCG(1954, 3))
	all := []string{
		"0", "-0.000", "0,999", "0.001", ".1", "+4.1", "-7.", "000.5", "1000000", "16777215", "2.5,-5", "1,+9", "3, 2.",
		"16777217", "134217729", "536870913", "0.125", "0.2499999999", "0.99999999999",
		"0.000000000000000001", "9223371000000000000", "3.14159265358979323846264338327950288",
	}
	for _, end := range []float64{math.Ldexp(0.999, f.most), math.Ldexp(0.501, max(f.least, -1021))} {
		all = append(all, strings.Replace(fmt.Sprintf("%.5e", end), "e", ",", 1))
	}
	for range programs() {
		digits := fmt.Sprint(r.Int64N(1e18) >> r.IntN(60))
		all = append(all, pointed(digits, r.IntN(len(digits)+1)), "-"+pointed(fmt.Sprint(r.IntN(100000)), 3))
		x := f.random(r, max(f.least, -1000)+1, f.most-1)
		all = append(all, strings.Replace(fmt.Sprintf("%.*e", r.IntN(12), x), "e", ",", 1))
	}
	return all
}

// dataValue is the value of a number on a data tape, or in Mercury's floating form.
func dataValue(text string) *big.Rat {
	text = strings.TrimSuffix(strings.ReplaceAll(text, " ", ""), ".")
	return rational(strings.Replace(text, ",", "e", 1))
}

// distance is the magnitude of x - y.
func distance(x float64, y *big.Rat) *big.Rat {
	difference := new(big.Rat).Sub(new(big.Rat).SetFloat64(x), y)
	return difference.Abs(difference)
}

// Of two reals that are equally near, either will do.
func TestDataIsReadAsTheNearestReal(t *testing.T) {
	onEachFormat(t, func(t *testing.T, machine string, f format) {
		data := f.dataSamples()
		page, report := runWithData(t, machine, strings.Join(data, "\n"))
		lines := strings.Split(page, "\n")
		if len(lines) != len(data)+1 {
			t.Fatalf("%d of %d numbers were read: %s", len(lines)-1, len(data), report)
		}
		for i, text := range data {
			exact := dataValue(text)
			want := f.nearest(exact)
			got := f.nearest(dataValue(lines[i])) // 22 digits tell any two reals apart
			if distance(got, exact).Cmp(distance(want, exact)) > 0 {
				t.Errorf("%s was read as %.17g, want %.17g", text, got, want)
			}
		}
	})
}

func TestConstantsAreTheNearestReal(t *testing.T) {
	onEachFormat(t, func(t *testing.T, machine string, f format) {
		var constants []float64
		for _, text := range []string{"0.001", "0.3", "-4.1", "0.00735", "123456789", "-1.6e-18", "7e18"} {
			constant, _ := rational(text).Float64()
			constants = append(constants, constant)
		}
		page, _ := run(t, machine, forEach(constants, "print print.mercury(x, 0, 20)"))
		checkLines(t, "a constant", page, constants, func(x float64) string {
			return onPrinter(machine, mercuryFloating(f.nearest(new(big.Rat).SetFloat64(x)), 20))
		})
	})
}

func TestMalformedDataIsAFault(t *testing.T) {
	skipIfShort(t)
	onEachFormat(t, func(t *testing.T, machine string, _ format) {
		for _, data := range []string{".", "-", "+-1", "1-", "1.2.3", ",5", "1,", "1,2.5", "1,2,3", "1,-", strings.Repeat("9", 500)} {
			page, report := runWithData(t, machine, data)
			if page != "" || !strings.Contains(report, "error") {
				t.Errorf("%q printed %q, with the report %q", data, page, report)
			}
		}
	})
}

func TestDataBeyondTheRange(t *testing.T) {
	skipIfShort(t)
	onEachFormat(t, func(t *testing.T, machine string, f format) {
		beyond := int(float64(f.most)*math.Log10(2)) + 1
		for _, data := range []string{fmt.Sprint("1,", beyond), "1,399", "-5,100000"} {
			_, report := runWithData(t, machine, data)
			if !strings.Contains(report, "overflow") {
				t.Errorf("%s gave %q, want an overflow", data, report)
			}
		}
		for _, data := range []string{fmt.Sprint("1,", -beyond-20), "1,-399", "-5,-100000"} {
			page, _ := runWithData(t, machine, data)
			checkLines(t, data, page, []float64{0}, func(x float64) string {
				return onPrinter(machine, mercuryFloating(x, keptDigits-1))
			})
		}
	})
}

// runWithData reads numbers until there are no more, and prints each in full.
func runWithData(t *testing.T, machine, data string) (page, report string) {
	t.Helper()
	text := program("", "next:", fmt.Sprintf("print print.mercury(read(), 0, %d)", keptDigits-1), `text "\n"`, "goto next")
	p, err := compile(machine, text)
	if err != nil {
		t.Fatal(err)
	}
	var printed strings.Builder
	tape := &autocode.File{Name: "data", Data: []byte(data + "\n")}
	result, err := p.Run(context.Background(), autocode.RunOptions{Page: &printed, Data: tape, MaxSteps: autocode.DefaultMaxSteps})
	if err != nil {
		t.Fatal(err)
	}
	return printed.String(), fmt.Sprint(result.Report)
}
