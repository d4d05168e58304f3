package dialect

import "math"

// A target is a dialect that can be written. Only its writer knows more of it than this.
type target struct {
	name      string
	title     string            // for messages
	functions map[string]string // the library's routines that it has, and how it spells them
	write     func(*translation) string

	text           bool // it can print text
	mercuryLayout  bool // it can print as print.mercury does
	indices        bool // it has indices that wrap, and cycles that end only on equality
	roundedOrders  bool // it can ask for Mercury's rounded orders
	auxiliary      bool // it has the auxiliary variables on the drum
	pairs          bool // it has complex and double-length arithmetic
	keepsFunctions bool // a routine that only works out a value can stay one

	realPowers   bool    // an exponent may be any expression
	highestPower float64 // otherwise, the largest whole number that it may be

	checksSubscripts bool
	sparseArrays     bool // an array need not be given a size
	firstSubscript   int
	mainVariables    int // how many lie end to end in groups, if any do
	arrayRoom        int // the most elements that its arrays can have between them

	numbers numberFormat
}

// A numberFormat describes the reals of a dialect's own machine.
type numberFormat struct {
	machine           string
	bits              int
	smallest, largest float64
}

func (f numberFormat) holds(v float64) bool {
	return v == 0 || f.smallest <= math.Abs(v) && math.Abs(v) < f.largest
}

var targets = []*target{
	{
		name:             "whirlwind",
		title:            "Laning and Zierler's language",
		functions:        laningFunctions,
		write:            writeLaning,
		highestPower:     511,
		sparseArrays:     true,
		arrayRoom:        3072,
		checksSubscripts: true,
		numbers:          numberFormat{machine: "Whirlwind", bits: 24, smallest: 0x1p-64, largest: 0x1p63},
	},
	{
		name:          "mercury",
		title:         "Mercury Autocode",
		functions:     mercuryFunctions,
		write:         writeMercury,
		text:          true,
		mercuryLayout: true,
		indices:       true,
		roundedOrders: true,
		auxiliary:     true,
		mainVariables: mercuryVariables,
		arrayRoom:     10752, // from auxiliary address 0
		pairs:         true,
		highestPower:  6, // a power is written as factors side by side
		numbers:       numberFormat{machine: "Mercury", bits: 29, smallest: 0x1p-256, largest: 0x1p255},
	},
	{
		name:             "unicode",
		title:            "UNICODE",
		functions:        unicodeFunctions,
		write:            writeUnicode,
		text:             true,
		keepsFunctions:   true,
		realPowers:       true,
		checksSubscripts: true,
		firstSubscript:   1,
		arrayRoom:        15000, // not a rule, but what the 1103A's drum holds beside the library
		numbers:          numberFormat{machine: "the 1103A", bits: 27, smallest: 0x1p-129, largest: 0x1p127},
	},
}

// Targets returns the names of the dialects that can be written.
func Targets() (names []string) {
	for _, t := range targets {
		names = append(names, t.name)
	}
	return names
}

// spell chooses between the period's symbol and its ASCII spelling.
func (t *translation) spell(period, ascii string) string {
	if t.ascii {
		return ascii
	}
	return period
}
