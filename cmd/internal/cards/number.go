package cards

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// ReadNumber says in today's notation what a number is, if it is printed in the card's layout.
func (c *Card) ReadNumber(printed string) (reading string, ok bool) {
	if c.NumberPattern == "" {
		return "", false
	}
	printed = strings.TrimSpace(printed)
	parts := regexp.MustCompile("^(?:" + c.NumberPattern + ")$").FindStringSubmatch(printed)
	if parts == nil {
		return "", false
	}
	digits := parts[1]
	if strings.HasSuffix(digits, ".") {
		digits += "0" // a lone point is zero
	}
	fraction, err1 := strconv.ParseFloat(digits, 64)
	power, err2 := strconv.Atoi(cmp.Or(parts[2], "0"))
	value := fraction * math.Pow(float64(c.NumberBase), float64(power))
	if cmp.Or(err1, err2) != nil || math.IsInf(value, 0) || math.IsNaN(value) {
		return "", false
	}
	if parts[2] == "" {
		return printed + " is " + plain(value), true
	}
	return fmt.Sprintf("%s is %s × %d^%d, or %s", printed, plain(fraction), c.NumberBase, power, plain(value)), true
}

// plain hides the error of the multiplication, since no machine here has more than twelve figures.
func plain(x float64) string { return strconv.FormatFloat(x, 'g', 12, 64) }
