package endtoend

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// number matches a printed value in any dialect's layout. Its groups are the digits,
// and the power of ten as Whirlwind, Mercury and UNICODE write it.
var number = regexp.MustCompile(`(?:^|[\s=])([+-]\.\d*|[+-]?\d+\.?\d*)(?:([+-]\d\d)|[,E] *(-?\d+)|\((-?\d+)\))?`)

func valuesOn(t *testing.T, page string) (values []float64) {
	t.Helper()
	for _, m := range number.FindAllStringSubmatch(page, -1) {
		digits := m[1]
		if strings.HasSuffix(digits, ".") {
			digits += "0" // Mark I prints zero as a sign and a point
		}
		v, err := strconv.ParseFloat(digits+"e"+cmp.Or(m[2], m[3], m[4], "0"), 64)
		if err != nil {
			t.Fatal(err)
		}
		values = append(values, v)
	}
	return values
}

var (
	placeAndValue = regexp.MustCompile(` *# *`)
	standIns      = strings.NewReplacer("|", "/", "(", "/", ")", "/", ",", ":", "¹", "1", "²", "2", "³", "3", "⁴", "4")
)

// layout returns a page in capitals, with its values blanked.
func layout(page string) string {
	page = number.ReplaceAllStringFunc(strings.ReplaceAll(page, "\r\n", "\n"), func(m string) string {
		return m[:len(m)-len(strings.TrimLeft(m, "\n="))] + "#"
	})
	return strings.ToUpper(standIns.Replace(placeAndValue.ReplaceAllString(page, "# ")))
}

// A tolerance lets a value be out by relative times itself, plus absolute.
type tolerance struct{ relative, absolute float64 }

func (tol tolerance) compare(t *testing.T, got, want []float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %d values, want %d:\n%v\n%v", len(got), len(want), got, want)
	}
	for i := range want {
		if !(math.Abs(got[i]-want[i]) <= tol.relative*math.Abs(want[i])+tol.absolute) {
			t.Errorf("value %d is %.8g, want %.8g", i+1, got[i], want[i])
		}
	}
}
