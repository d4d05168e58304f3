package workbench

import "context"

func init() {
	register("lesson", maxRequest, func(context.Context, struct{}) (any, error) { return firstProgram, nil })
}

// A lesson guides a newcomer through one program. Its steps only ever add to the text.
type lesson struct {
	Dialect string       `json:"dialect"`
	Source  string       `json:"source"` // at the start
	Steps   []lessonStep `json:"steps"`
	Ending  string       `json:"ending"`
}

type lessonStep struct {
	Task  string `json:"task"`
	Line  string `json:"line"`  // to be typed, if any
	Above string `json:"above"` // the start of the line above which it goes

	// The step is done when all these hold. The patterns are read by both Go and JavaScript.
	Typed     string `json:"typed"`     // matches the source
	Printed   string `json:"printed"`   // matches the page
	Elsewhere bool   `json:"elsewhere"` // the machine is not the dialect's own
}

const printedRootOfTwo = `\+\.141421\d\d\+01`

var firstProgram = lesson{
	Dialect: "whirlwind",
	Source:  "# The square root of 2, by Heron's rule.\n\nSTOP\n",
	Steps: []lessonStep{{
		Task: "Let us find the square root of 2, as they might have at MIT in 1954. Start with a guess: type this above STOP, comma and all.",
		Line: "x = 1,", Above: "STOP",
		Typed: `x\s*=\s*1\s*,`,
	}, {
		Task: "Have the machine type it out. Add this above STOP, with its period, and press Run.",
		Line: "PRINT x.", Above: "STOP",
		Printed: `=\+`,
	}, {
		Task: "The page shows 1 as 0.1 × 10¹. A better guess is the mean of x and 2/x. Add this above PRINT, and run again. The 1 in front numbers the equation.",
		Line: "1 x = (x + 2/x)/2,", Above: "PRINT",
		Typed: `1\s*x\s*=`, Printed: `=\+\.15000000\+01`,
	}, {
		Task: "That is 1.5. Now do it four times: CP 1 goes back to equation 1 while the last result is negative. Add this above STOP, and run.",
		Line: "n = n + 1, e = n - 4, CP 1,", Above: "STOP",
		Printed: printedRootOfTwo,
	}, {
		Task:    "There is 1.41421. Now choose another machine, and compare its code and its time.",
		Printed: printedRootOfTwo, Elsewhere: true,
	}},
	Ending: "You have written a program of 1954, and run it on two machines. Point at any word, order or printed number to learn what it means, or try an example from the card.",
}
