package generate

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// A Page is what a run printed, and how it ended.
type Page struct {
	Text       string
	Faulted    bool
	Dialect    string // whose layout it has
	Translated bool   // from another source, so that it need show only eight figures
}

// A printed is one number as it stands on a page.
type printed struct {
	text  string
	exact *big.Rat
	place float64 // of its last digit
}

// Every layout shows at least fewestFigures, unless the source fixes its decimals.
// Those beyond trueFigures need not be the stored number's.
const (
	fewestFigures = 8
	trueFigures   = 9
)

// Judge returns what is wrong with a page, or nil.
func (a Answer) Judge(page Page) error {
	layout := dialects[page.Dialect].layout
	got := layout.read(page.Text)
	want := a.Values
	for i := range min(len(got), len(want)) {
		if !want[i].allows(got[i], layout, page.Translated) {
			return fmt.Errorf("value %d is %s, want %v", i+1, got[i].text, want[i])
		}
	}
	switch {
	case page.Faulted && !a.Faults:
		return fmt.Errorf("a fault after %d values, want %d and none", len(got), len(want))
	case a.Faults && !page.Faulted:
		return fmt.Errorf("no fault, want one after %d values", len(want))
	case len(got) != len(want):
		return fmt.Errorf("%d values, want %d", len(got), len(want))
	}
	return nil
}

func (v Value) String() string {
	digits := toFloat(v.Exact).Text('g', 13)
	if v.Bound == 0 {
		return digits + " exactly"
	}
	return fmt.Sprintf("%s ± %.2g", digits, v.Bound)
}

// allows reports whether p shows the digits of some number within the bound.
func (v Value) allows(p printed, l layout, translated bool) bool {
	excess := approximate(new(big.Rat).Sub(p.exact, v.Exact))
	if v.Exact.Sign() < 0 {
		excess = -excess // in magnitude
	}
	if v.Index && !translated {
		return excess == 0
	}

	size := max(math.Abs(approximate(v.Exact)), math.Abs(approximate(p.exact)))
	place := min(p.place, max(v.Place, figure(size, fewestFigures)))
	if l.places > 0 {
		place = p.place // a fixed layout shows fewer figures of a small number
	}
	below, above := place/2, place/2
	ninth := figure(size, trueFigures)
	const ownRounding = 1 + 1e-9 // of these few sums, which are in float64
	switch {
	case place*ownRounding < ninth:
		below, above = ninth, ninth
	case l.cuts && v.Exact.Sign() != 0:
		below, above = place, 0
	case l.cuts:
		below, above = 0, 0
	}
	return -(below+v.Bound)*ownRounding <= excess && excess <= (above+v.Bound)*ownRounding
}

// figure returns the place of the nth significant figure of a number, or 0 if that is 0.
func figure(size float64, n int) float64 {
	if size == 0 {
		return 0
	}
	return math.Pow10(int(math.Floor(math.Log10(size))) + 1 - n)
}

// A layout is how a dialect prints numbers.
type layout struct {
	number *regexp.Regexp // its groups are the digits and the exponent
	base   int            // of the exponent
	cuts   bool           // rather than rounds
	places int            // after the point, if zeros at the end may be left out
}

var (
	laningLayout  = layout{number: regexp.MustCompile(`([+-]\.\d{8})([+-]\d+)`), base: 10}
	mercuryLayout = layout{number: regexp.MustCompile(`(-?\d+\.?\d*)(?:[,E] *(-?\d+))?`), base: 10}
	unicodeLayout = layout{number: regexp.MustCompile(`(-?\d+\.\d*)(?:[(E](-?\d+)\)?)?`), base: 10}
	markOneLayout = layout{number: regexp.MustCompile(`([+-]\d*\.\d*)(?: ([+-]\d+)\.)?`), base: 2, cuts: true, places: 10}

	// named matches a name and its equals sign. Subscripts and arguments in it are not values.
	named = regexp.MustCompile(`\b[A-Za-z][^=]*= *`)
)

// read returns the numbers on a page. A line with other words, such as a post-mortem, has none.
func (l layout) read(page string) (numbers []printed) {
	for line := range strings.Lines(page) {
		line = strings.TrimSpace(named.ReplaceAllString(line, " "))
		if strings.TrimSpace(l.number.ReplaceAllString(line, "")) != "" {
			continue
		}
		for _, match := range l.number.FindAllStringSubmatch(line, -1) {
			numbers = append(numbers, l.parse(match))
		}
	}
	return numbers
}

func (l layout) parse(match []string) printed {
	before, after, _ := strings.Cut(match[1], ".")
	digits, _ := new(big.Rat).SetString(before + "." + after + "0")
	exponent, _ := strconv.Atoi(match[2]) // 0 if there is none
	scale := ratPower(l.base, exponent)
	return printed{
		text:  match[0],
		exact: digits.Mul(digits, scale),
		place: math.Pow10(-max(len(after), l.places)) * approximate(scale),
	}
}
