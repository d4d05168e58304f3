package whirlwind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/syntax"
)

// This file says what to write in place of the habits of later languages.

// Parts of the patterns below.
const (
	// start is where an instruction may begin, and its number.
	start = `(?:^|[,;]|\.\s)\s*(?:\d+\s*)?`

	// notAssigned follows a keyword, and tells it from a variable with a long name.
	notAssigned = `\b\s*(?:[^=\s]|$)`

	operand = `[a-z](?:\|[0-9a-z` + raisedDigits + `]+)?`
	output  = `(?i:print|println|printf|write|writeln|puts|echo|disp|display|output|type|cout|console\.log)`
)

// Advice that more than one habit needs.
const (
	howToTest  = "CP jumps if the last quantity computed is negative, so write e = x - y, CP 5, to go to equation 5 when x < y"
	howToLoop  = "to go round ten times, write n = 0, 1 n = n + 1, then the work, then e = n - 9.5, CP 1,"
	howToRaise = "write F¹(x) for the square root, and F¹³(y F²³(x)) for a positive x to any power y"
	howToRead  = "give data as equations, as in x = 2.5, here or in a file of their own"
	howToNote  = "this is not an instruction; if it is a note, write # before it"
	howToPi    = "set a letter, as in p = 3.1415927,"
)

// keyword returns the pattern of an instruction that starts with one of the words, in any case.
func keyword(words string) string { return start + `(?P<at>(?i:` + words + `))` + notAssigned }

func habit(pattern, advice string) syntax.Habit {
	return syntax.Habit{Pattern: pattern, Advice: advice}
}

// habits are tried in turn, so whole statements come before the signs that they may hold.
var habits = slices.Concat(statementHabits, leftSideHabits, signHabits, proseHabits)

var statementHabits = []syntax.Habit{
	habit(`^\s*(?P<at>(?i:rem|comment))`+notAssigned, "a comment starts with #; write # in place of ${at}"),
	habit(`(?:^|[,.])\s*(?P<at>(?:[.…]+ *|(?i:eqn?)\.? *)?\(\d+(?:\.\d+|[a-z])?\)|\[\d+\]|- ?\d+ ?-)\s*$`,
		"${at} is a note in a book's margin; take it out, or write # before it"),
	habit(`^(?P<at>[C*]) +(?:[A-Za-z] )?[A-Za-z]{2}[^=]*$`, "a comment starts with #; write # in place of ${at}"),
	habit(`,\s*(?P<at><-|←|->|→|(?i:set|let) [^=]*$|(?i:where) )`, howToNote),
	habit("^\\s*(?P<at>```)", "this marks a program off from the text round it; take the line out"),
	habit(keyword(`if|elif|elseif|unless|when`), "there is no ${at}; "+howToTest),
	habit(keyword(`else|otherwise`), "there is no ${at}; write that part straight after the CP, and end it with an SP past the other part"),
	habit(keyword(`for|foreach|do|repeat`), "there is no ${at}; "+howToLoop),
	habit(keyword(`while|until`), "there is no ${at}; number the loop's first equation and jump back to it: "+howToTest),
	habit(keyword(`switch|case|select`), "there is no ${at}; put an equation number in a letter and jump to it, as in u = 5, SP u,"),
	habit(start+`(?P<at>(?i:go ?to|jump|jmp))\s*(?P<to>\d+)`, "there is no ${at}; write SP ${to},"),
	habit(keyword(`go ?to|jump|jmp|break|continue`), "there is no ${at}; number the equation to go to, and jump there as in SP 5,"),
	habit(keyword(`def|function|func|fn|sub|subroutine|procedure|call|gosub|return`),
		"there is no ${at}; number an equation, as in 5 y = x², and write SR 5, to obey it and come back"),
	habit(keyword(`input|read|readln|scanf|cin`), "there is no ${at}; "+howToRead),
	habit(`=\s*(?:\w+\()?(?P<at>(?i:input|read))\s*\(\s*(?:[)"'])`, "there is no ${at}; "+howToRead),
	habit(keyword(`dim|dimension|array`), "there is no ${at}; write ASSIGN a|¹⁰, to make room for a|¹ to a|¹⁰"),
	habit(keyword(`let|var|const|set|int|integer|float|double|real`), "variables are not declared; leave out ${at}, and write just an equation, as in x = 1,"),
	habit(keyword(`import|from \w+ import|use|using|include`), "there is nothing to ${at}; take this out: the functions F¹ to F²³ are always there"),
	habit(keyword(`program|begin|start|main`), "a program has no heading, and starts at its first equation; take this out, or write # before it"),
	habit(start+`(?P<at>(?i:end|exit|halt|quit))(?:\s*\(\d*\)|\s+(?i:program))?\s*[.,;]?\s*$`, "there is no ${at}; a program ends with STOP"),
	habit(start+`(?P<at>(?i:stop))\s*\(`, "write STOP by itself, in capitals"),
	habit(start+output+`\b.*?(?P<at>["'])`, "PRINT types only variables, each with its name; leave out the text, as in PRINT x."),
	habit(start+`(?P<at>`+output+`)\s*(?:\(|\*\s*,|<<)\s*(?P<list>`+operand+`(?:\s*,\s*`+operand+`)*)\s*\)?\s*[.,;]?\s*$`,
		"write PRINT ${list}. in capitals, with no brackets and with a period"),
	habit(start+`(?P<at>print|Print)\s+(?P<list>`+operand+`(?:\s*,\s*`+operand+`)*)\s*[,;]?\s*$`,
		"write PRINT ${list}. in capitals and with a period"),
	habit(start+`PRINT\b[^.;]*(?P<at>;)\s*$`, "PRINT ends with a period, not a semicolon"),
	habit(start+`(?i:print)\b[^.=]*?(?P<at>[-+*/^(])`, "PRINT takes only variables; work out anything else first, as in y = x + 1, PRINT y."),
	habit(keyword(`println|printf|write|writeln|puts|echo|disp|display|output|type|cout|console\.log`), "there is no ${at}; write PRINT x. to type x"),
	habit(start+`(?:SP|CP|SR|CR)\s+(?P<at>[A-Za-z]{3,}|[A-Z]\d+)\s*,?\s*$`, "a jump goes to a number, not a name; number the equation, as in 5 x = 1, and write SP 5,"),
	habit(start+`(?P<at>(?:CP|CR))\b[^,]*[<>]`, "${at} takes no condition; "+howToTest),
}

var leftSideHabits = []syntax.Habit{
	habit(`^\s*(?P<at>\(?(?P<n>\d+)(?:\)|:))\s*[a-zA-Z]`, "an equation number stands bare; write ${n} and a space, as in ${n} x = 1,"),
	habit(`^\s*(?P<at>[A-Za-z]\w+):(?:\s|$)`, "a label is a number with no colon; write it as in 5 x = 1, and go there with SP 5,"),
	habit(start+`(?P<v>[a-z])\s*(?P<at>:\s*[a-z]{3,})\s*=`, "variables are not declared; write just an equation, as in ${v} = 1,"),
	habit(`(?P<at>:=|<-|←)`, "write = in place of ${at}, as in x = 1,"),
	habit(start+`(?P<v>`+operand+`)\s*(?P<at>(?P<sign>[-+*/])=)`, "there is no ${at}; write ${v} = ${v} ${sign} (...), with the right-hand side in the parentheses"),
	habit(start+`(?P<v>`+operand+`)(?P<at>(?P<sign>[-+])[-+])\s*(?:[,;]|$)`, "there is no ${at}; write ${v} = ${v} ${sign} 1,"),
	habit(start+`(?P<at>(?P<sign>[-+])[-+])(?P<v>`+operand+`)\s*(?:[,;]|$)`, "there is no ${at}; write ${v} = ${v} ${sign} 1,"),
	habit(start+`(?P<at>[dD] ?(?P<v>[a-z])\s*/\s*[dD] ?[a-z])\s*=`, "write D ${v} for the derivative, which is always with respect to t"),
	habit(start+`(?P<v>[a-z])(?P<at>'')\s*=`, "only first derivatives can be written; use two equations, as in D y = v, D v = -y,"),
	habit(start+`(?P<v>[a-z])(?P<at>')\s*=`, "write D ${v} for the derivative"),
	habit(start+`(?P<at>(?P<v>[a-z])\((?P<i>[a-z]|\d+)\))\s*=`,
		"write ${v}|${i} for a subscript; a function cannot be defined, but SR obeys a numbered equation and comes back"),
	habit(start+`(?P<at>[a-z])\s*=\s*[a-z]\s*=[^=]`, "an equation sets one variable; write one for each, as in a = 0, b = 0,"),
	habit(`^\s*(?P<at>[a-z])\s*,\s*[a-z]\s*=.*,\s*\S`, "an equation sets one variable; write one for each, as in a = 0, b = 0,"),
	habit(start+`(?P<at>pi|PI|Pi|π)\s*=`, "a variable is one letter from a to z; "+howToPi),
	habit(start+`(?P<at>(?P<v>[a-z])[a-zA-Z_]{2}\w*)\s*=`,
		"a variable is one letter; write ${v} or another free letter for ${at} throughout, or use subscripts, as in ${v}|¹"),
	habit(start+`(?P<at>[A-Z][a-z_]{2}\w*)\s*=`, "a variable is one lower-case letter; choose one for ${at}, or use subscripts, as in x|¹"),
}

var signHabits = []syntax.Habit{
	habit(`(?P<at>==|!=|<>|≠)`, "there is no ${at}; an equation has one =, and to test that whole numbers are equal write e = F¹¹(x - y) - .5, CP 5,"),
	habit(`(?P<at>[<>]=?|[≤≥?]|&&|\|\|)`, "there is no ${at}; "+howToTest),
	habit(`(?P<v>[a-z])\s*=\s*(?P<at>[\[{])[-\d\s.]*,`, "a list of values is a table; write it as in ${v}|N = 2, 4, 6,"),
	habit(`[a-z](?P<at>\[[^\]]*\]\[|\[[^\]]*,)`, "a variable has one subscript; for rows of ten write k = 10i + j, and then a|k"),
	habit(`(?P<v>[a-z])(?P<at>\[)\s*(?P<i>[a-z]|\d+)\s*\]`, "a subscript follows a bar; write ${v}|${i}"),
	habit(`[a-z](?P<at>\[|\|\()\s*[a-z]\s*[-+]\s*\d+\s*[\])]`, "expected a subscript of one letter or number; work it out first, as in k = n + 1, and write a|k"),
	habit(`\b(?P<v>[a-z])(?P<at>_)\{?(?P<i>[a-z]|\d+)\b`, "a subscript follows a bar; write ${v}|${i}"),
	habit(`(?P<at>[₀-₉ᵢⱼₙₖ])`, "a subscript follows a bar, and is not lowered; write it as in x|¹ or x|n"),
	habit(`=.*(?P<at>(?i:math|np|numpy)\.)[a-zA-Z]{2}`, "there is no ${at} and functions go by number; write F¹(x) for sqrt, F²(x) for sin, F³(x) for cos, F¹³(x) for exp, F²³(x) for ln"),
	habit(`\b(?P<at>e)\s*(?:\^|\*\*)\s*(?:\(|-?[a-z])`, "an exponent is a whole number; write F¹³(x) for e to the power x"),
	habit(`(?:\^|\*\*)\s*(?P<at>\(|-?[a-z]|-?\d*\.\d)`, "an exponent is a whole number, with no parentheses, as in x^2 or x^-2; "+howToRaise),
	habit(`\b(?P<at>(?i:pow))\s*\(`, "there is no ${at}; write x^2 for a whole power, and F¹³(y F²³(x)) for a positive x to any power y"),
	habit(`\b(?P<at>(?i:max))\s*\(`, "there is no ${at}; the greater of a and b is (a + b + F¹¹(a - b))/2"),
	habit(`\b(?P<at>(?i:min))\s*\(`, "there is no ${at}; the lesser of a and b is (a + b - F¹¹(a - b))/2"),
	habit(`[\w)=]\s*(?P<at>%|\b(?i:f?mod)\b)\s*[\w(]`, "there is no ${at}; for a remainder, subtract the divisor in a loop until CP finds the result negative, and add it once"),
	habit(`\d\s*(?P<at>%)`, "there is no %; write 5/100 for 5%"),
	habit(`[\w)]\s*(?P<at>//|÷|\\)\s*[\w(]`, "there is no ${at}; write / to divide, which keeps the fraction"),
	habit(`[\w)](?P<at>!)`, "there is no factorial; write 2·3·4 for 4!, or multiply in a loop"),
	habit(`\b(?P<at>(?i:rand|random|rnd))\s*\(`, "there are no random numbers; give some in a table, as in r|N = .31, .74, .08,"),
	habit(`\([^(),=]+(?P<at>,)[^()=]+\)`, "a comma ends the equation; a function has one argument, and a variable one subscript, as in F²(x) and a|k"),
	habit(`(?P<at>°)`, "angles are in radians; write 30·.017453293 for 30°"),
	habit(`(?P<at>[¼½¾⅓⅔])`, "write a fraction with a slash and in parentheses, as in (1/2)"),
	habit(`(?P<at>[ⁿⁱˣʸᐟ⁽])`, "an exponent is a whole number, with no parentheses; "+howToRaise),
	habit(`(?P<at>[$£€])\d`, "a number has no unit; leave out the ${at}"),
	habit(`(?P<at>√)`, "write F¹(x) for the square root"),
	habit(`(?P<at>π|\bPI\b)`, "there is no ${at}; "+howToPi),
	habit(`(?P<at>[α-ωΑ-Ω])`, "a variable is one letter from a to z; choose one for ${at}"),
	habit(`[=+(-]\s*(?P<at>\|)[^|]+\|`, "a bar starts a subscript; write F¹¹(x) for the absolute value"),
	habit(`[=\s(-](?P<at>(?P<m>[\d.]*\d)\.?E\+?(?P<n>-?\d+))`, "there is no E notation; write ${m}·10^${n}"),
	habit(`\|N\s*=.*?(?P<at>(?P<m>[\d.]*\d)\.?e\+?(?P<n>-?\d+))`, "there is no E notation; write ${m}·10^${n}"),
	habit(`^[^|]*=[^|]*?(?P<at>\b\d{1,3}(?:[,_']\d{3})+)\s*(?:[-+*/.,;]|$)`, "a number has no separators: write its digits together, with a period for any decimal point"),
	habit(`=\s*(?P<at>["'])`, "a variable holds a number, and there is no text; take this out, or write # before it"),
	habit(`(?P<at>\\)\s*$`, "an equation runs on to its comma, over any number of lines; leave out the \\"),
	habit(`^\s*(?P<at>[{}])\s*$`, "there are no blocks; leave out the braces, and use SP and CP to jump"),
}

// proseHabits are notes with no comment sign. They have words, where an instruction has letters.
var proseHabits = []syntax.Habit{
	habit(`(?:^|,|\.\s|STOP\s)\s*(?P<at>\(?[A-Za-z][a-z]+(?:[ ,]+[A-Za-z]+)*[ ,]+[a-z]{3,}[^=]*)$`,
		howToNote),
	habit(`(?:,|\.\s)\s*(?P<at>\(?[A-Za-z][a-z]{3,}(?: [a-z])?[.)]?)\s*$`, howToNote),
	habit(`^\s*(?P<at>(?:[A-Z][a-z]{5,}|Page|Fig\.|Table) [^=]*)$`, howToNote),
}

// otherNames are the library's functions as other languages call them.
var otherNames = map[string]string{
	"asin": "arcsin", "acos": "arccos", "atan": "arctan", "atn": "arctan", "fabs": "abs", "sgn": "sign", "cosec": "csc",
}

// functionAdvice says what to write for a function that is called by name, if it is a known one.
func functionAdvice(word string) string {
	word = strings.ToLower(word)
	if otherNames[word] != "" {
		word = otherNames[word]
	}
	n := slices.Index(functions[:], word)
	switch {
	case n > 0:
		return fmt.Sprintf("functions go by number, so write F%s(x)", raised(n))
	case word == "log":
		return "write F²³(x) for the natural logarithm, F²¹(x) for base 10 or F²²(x) for base 2"
	case slices.Contains([]string{"int", "floor", "ceil", "round", "trunc"}, word):
		return "no function rounds, but a subscript does: after k|N = 1 (1) 99, write k|x for the whole number nearest to x"
	}
	return ""
}
