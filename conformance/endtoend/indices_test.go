package endtoend

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

const indexLimit = 1 << 38

// anIndex favours the places where the parts of a wide index carry, or where reals stop being exact.
func anIndex(random *rand.Rand) int64 {
	edges := []int64{0, 1000, 1e6, 2e6, 1 << 23, 1 << 24, 1e9, 1 << 37, indexLimit - 3}
	n := random.Int64N(1 << (1 + random.IntN(38)))
	if random.IntN(3) == 0 {
		n = edges[random.IntN(len(edges))] + random.Int64N(5) - 2
	}
	return n * (1 - 2*random.Int64N(2))
}

// nearestQuotient takes a half upwards if y is positive, and otherwise away from zero.
func nearestQuotient(x, y int64) int64 {
	if y < 0 && x > 0 {
		return -nearestQuotient(x, -y)
	}
	if y < 0 {
		x, y = -x, -y
	}
	return new(big.Int).Div(big.NewInt(2*x+y), big.NewInt(2*y)).Int64()
}

func printedIndex(n int64) string {
	if n == 0 {
		return "+."
	}
	return fmt.Sprintf("%+d.", n)
}

// runEverywhere checks the words on a Mark I program's page.
func runEverywhere(t *testing.T, source, data string, reader bool, want []string) {
	t.Helper()
	for _, machine := range autocode.Machines() {
		o := autocode.Options{Machine: machine, UseReader: reader}
		if data != "" {
			o.Data = new(text("data", data))
		}
		p, err := autocode.Compile(t.Context(), o, text("indices.mk1", source))
		if err != nil {
			t.Fatal(err)
		}
		got := strings.Fields(pageOf(t, p, nil))
		if len(got) != len(want) {
			t.Fatalf("%s: %d numbers, want %d", machine, len(got), len(want))
		}
		for i := range want {
			if got[i] != want[i] {
				t.Fatalf("%s: number %d is %s, want %s, after %v", machine, i+1, got[i], want[i], want[max(i-3, 0):i])
			}
		}
	}
}

func TestWideIndicesAreExact(t *testing.T) {
	slow(t)
	const source = `1 n9 = I
		*n1 = I
		*n2 = I
		jn9
		2 *=n1 + n2
		j1
		3 *=n1 - n2
		j1
		4 *=n1 x n2
		j1
		5 *=n1 / n2
		j1
		6 n3 = 1
		j7, n1 > n2
		n3 = 0
		j7, n1 = n2
		n3 = -1
		7 *=n3
		j1
		(j1)`
	random := rand.New(rand.NewPCG(19, 55))
	var data strings.Builder
	var want []string
	for len(want) < 3000 {
		x, y, label := anIndex(random), anIndex(random), 2+random.IntN(5)
		if random.IntN(4) == 0 {
			x = y*random.Int64N(9)/2 + random.Int64N(3) - 1 // a tie, or beside one
		}
		a, b, result := big.NewInt(x), big.NewInt(y), new(big.Int)
		switch label {
		case 2:
			result.Add(a, b)
		case 3:
			result.Sub(a, b)
		case 4:
			result.Mul(a, b)
		case 5:
			y |= 1 << random.IntN(2) // never zero
			result.SetInt64(nearestQuotient(x, y))
		case 6:
			result.SetInt64(int64(a.Cmp(b)))
		}
		if result.BitLen() <= 38 && a.BitLen() <= 38 {
			fmt.Fprintln(&data, label, x, y)
			want = append(want, printedIndex(x), printedIndex(y), printedIndex(result.Int64()))
		}
	}
	runEverywhere(t, source, data.String(), true, want)
}

func TestSmallQuotientsAreRounded(t *testing.T) {
	slow(t)
	random := rand.New(rand.NewPCG(19, 54))
	var source strings.Builder
	var want []string
	for range 200 {
		y := (1 + random.Int64N(1<<(1+random.IntN(22)))) * (1 - 2*random.Int64N(2))
		x := random.Int64N(1<<24) - 1<<23
		if random.IntN(2) == 0 {
			x = x/y/2*y + y/2
		}
		fmt.Fprintf(&source, "*n1 = %d / %d\n", x, y)
		want = append(want, printedIndex(nearestQuotient(x, y)))
	}
	runEverywhere(t, "1 "+source.String()+"(j1)", "", false, want)
}

func TestAnIndexTakesTheIntegralPartOfItsData(t *testing.T) {
	const data = "123456789012.9 -123456789012.000 -2.5 -0.001 0.75 0 000012 1.23456789012,+11 -5,+0 12345,-2 0.0007,+4 -7,-9\n"
	want := strings.Fields("+123456789012. -123456789012. -3. -1. +. +. +12. +123456789012. -5. +123. +7. -1.")
	for _, reader := range []bool{false, true} {
		runEverywhere(t, "1 *n1 = I\nj1\n(j1)", data, reader, want)
	}
}
