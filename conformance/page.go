package conformance

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

var spaceAtLineEnd = lazyPattern(`(?m)[ \t\r]+$`)

// tidy removes what does not count on a page: letter case, and blank space at the ends of lines and of the page.
func tidy(page string) string {
	return strings.Trim(spaceAtLineEnd().ReplaceAllString(strings.ToUpper(page), ""), "\n")
}

// The ways in which numbers are printed. Each pair of plain parentheses is a group.
const (
	// +.12500000+02: the digits and the power of ten.
	fractionAndPower = `([+-]\.\d{8})([+-]\d\d)`
	// 12.5 or .5, or a sign and a point alone, as Mark I prints zero.
	plainDigits = `([+-]?(?:\d+\.?\d*|\.\d+)|[+-]\.)`
	// The power of ten in "1.25, 1", "1.25(1)" or "1.25E1".
	optionalPower = `(?:, *([+-]?\d+)|\(([+-]?\d+)\)|[eE]([+-]?\d+))?`

	numberPattern = `(?:` + fractionAndPower + `|` + plainDigits + optionalPower + `)`
)

var (
	number      = lazyPattern(numberPattern)
	afterEquals = lazyPattern(`= *` + numberPattern)
)

// numbersIn returns the values that number or afterEquals finds.
func numbersIn(pattern *regexp.Regexp, text string) []float64 {
	var values []float64
	for _, groups := range pattern.FindAllStringSubmatch(text, -1) {
		digits := cmp.Or(groups[1], groups[3])
		power := cmp.Or(groups[2], groups[4], groups[5], groups[6], "0")
		if strings.HasSuffix(digits, ".") {
			digits += "0"
		}
		v, _ := strconv.ParseFloat(digits+"e"+power, 64) // too large a number is infinite, and agrees with nothing
		values = append(values, v)
	}
	return values
}

// valuesOn returns the numbers that follow an equals sign, or stand on a line of numbers.
func valuesOn(page string) []float64 {
	var values []float64
	for line := range strings.Lines(page) {
		if strings.Contains(line, "=") {
			values = append(values, numbersIn(afterEquals(), line)...)
		} else if isBlank(number().ReplaceAllString(line, "")) {
			values = append(values, numbersIn(number(), line)...)
		}
	}
	return values
}

// withoutNumbers puts # for each number, and drops the spaces, which depend on a number's width.
func withoutNumbers(page string) string {
	return strings.ReplaceAll(number().ReplaceAllString(page, "#"), " ", "")
}

// lazyPattern returns a regular expression that is compiled when it is first wanted, and so costs other commands nothing.
func lazyPattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
