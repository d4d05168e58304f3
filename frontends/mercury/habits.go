package mercury

import (
	"regexp"
	"slices"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// explain puts advice in place of the errors of lines that were written as in a later language.
func (t *tape) explain(files []*source.File) {
	if !t.Failed() {
		return
	}
	// Lines of data are neither readable nor unreadable statements, and keep their own errors.
	only := func(readable bool) func(string) string {
		return func(text string) string {
			parsed, isStatement := t.parsed[text]
			if !isStatement || parsed != readable {
				return ""
			}
			return withoutComment(text)
		}
	}
	exponents := t.exponentHabits(files)
	t.Explain(slices.Concat(commentHabits, statementHabits, exponents, functionHabits, expressionHabits, marginHabits), only(false), files...)
	t.Explain(slices.Concat(exponents, functionHabits, readableHabits), only(true), files...)
}

// exponentHabits has one for each number such as 1e3 in a refused line, so that the advice can give it in full.
func (t *tape) exponentHabits(files []*source.File) (habits []syntax.Habit) {
	for _, d := range t.Diagnostics(files...) {
		if d.Warning || !followsFigure(d.Line, "eE") {
			continue
		}
		m := exponent().FindStringSubmatch(withoutComment(d.Line))
		if m == nil {
			continue
		}
		number, sign := m[1], m[3]
		if sign != "" || !t.hasDirective("e") {
			habits = append(habits, habit(`(?:^|[^\pL\d.])(?P<at>`+regexp.QuoteMeta(number)+`)\b`, writeInFull(number)))
		}
	}
	return habits
}

// hasDirective reports whether any chapter reserves a group for a letter.
func (t *tape) hasDirective(letter string) bool {
	reserves := func(s *line) bool { return s.Group != nil && s.Group.Letter == letter }
	return slices.ContainsFunc(t.chapters, func(c *chapter) bool { return slices.ContainsFunc(c.lines, reserves) })
}

// habit makes one in which letter case does not count.
func habit(pattern, advice string) syntax.Habit {
	return syntax.Habit{Pattern: "(?i)" + pattern, Advice: advice}
}

// opening is the start of a line, with any label.
const opening = `^\s*(?:\d+\s*\)\s*)?`

// keyword makes a habit of a statement that starts with one of some words, and does not assign to it.
func keyword(words, advice string) syntax.Habit {
	return habit(opening+`(?:\}\s*)?(?P<at>`+words+`)(?:\s*$|\s*[^\pL\s=]|\s+[^\s=])`, advice)
}

// called makes a habit of a function that has one of some names.
func called(names, advice string) syntax.Habit {
	return habit(`(?:^|[^a-z])(?P<at>`+names+`)\s*\(`, advice)
}

const (
	nameAdvice    = "a name is one letter: a to h or u to z for a variable, i to t for an index"
	cycleAdvice   = "a counted loop is i = 1(1)10, for first value, step and last value; then its statements; then repeat"
	printAdvice   = "the form is print (x) m, n: one value, with m places before the point and n after, as in print (x) 3, 4"
	textAdvice    = "there are no strings; to print text, write caption, and the text by itself on the next line"
	suffixAdvice  = "a suffix follows its letter, as in a3, ai or a(i+1), and a → 10 reserves a0 to a10"
	commentAdvice = "a comment starts with // and runs to the end of its line"
	noteAdvice    = "a note in the margin is not part of the statement; put // before it"
)

// In each table the first habit that a line shows is the one explained.

var commentHabits = []syntax.Habit{
	habit(`^\s*(?P<at>#|;|%|!|--|/\*|\(\*|\*|'|"""|\{.*\pL.*\}\s*$|rem\b|comment\b|note\b|c\s+\pL{2}[^=]*$)`,
		commentAdvice),
	habit(`[\pL\d)]\s+(?P<at>i\.e\.|e\.g\.|\(\s*[\d.]+\s*\pL?sec\s*\))`, noteAdvice),
}

var statementHabits = []syntax.Habit{
	habit(`^\s*(?P<at>\d+)\s+\d+\s*\)`, "a figure in the margin is not part of the statement; remove it"),
	habit(`^\s*(?P<at>\(?(\d+)(?:\s*[:.]\s*|\s+))\pL`, "a label ends in a bracket, as in ${2}); a line to which nothing jumps needs no number"),
	habit(`^\s*(?P<at>\((\d+)\))\s*\pL`, "a label has only its closing bracket, as in ${2})"),
	keyword(`end\s*if|fi|else|elif|else\s*if|then`, "there are no blocks; jump past the statements that are not wanted, as in jump 7, x > y, and label the next one 7)"),
	keyword(`if|unless|when`, "there is no if; write jump 7, x > y, which goes to the statement labelled 7) when the condition holds"),
	keyword(`next|end\s*for|end\s*do|end\s*loop|done|od`, "a cycle ends with repeat, alone on its line"),
	habit(opening+`(?P<at>do)\s*\d*\s+\pL\s*=`, cycleAdvice),
	keyword(`for|foreach`, "there is no for; "+cycleAdvice),
	habit(opening+`[i-t]\s*=\s*\w+\s*(?P<at>\sto\s|\.\.|:\s*\w+\s*(?::|$))`, cycleAdvice),
	keyword(`while|until|repeat\s+until|do|wend|end\s*while`, "there is no such loop; label its first statement 7), and end it with a jump back, as in jump 7, x > y"),
	keyword(`go\s*to`, "write jump 7 to go to the statement labelled 7)"),
	keyword(`break|continue`, "write a jump: to a label after the repeat to leave a cycle, or to a label on the repeat to go on with it"),
	keyword(`switch|case|select`, "to choose among labels, write n) = m) and then jump (n), which goes to the label whose number is in m"),
	keyword(`def|function|func|sub|subroutine|procedure|call|gosub|return`,
		"a subroutine is a chapter: call it with down 1/2, for label 1 of chapter 2, and return with up"),
	keyword(`exit|quit`, "write end to end the run"),
	keyword(`import|include|use|using`, "the functions are built in, as in y = φ sqrt (x); remove this line"),
	habit(opening+`(?P<at>program(?:me)?\s+\pL|begin\s*$|[{}]\s*$)`, "there are no blocks, and a program needs no heading; remove this line, or write repeat if it ends a cycle"),
	habit(opening+`(?P<at>caption|title)\s*[^\s=]`, "${at} stands alone on its line, and its text goes on the next"),
	habit(`(?P<at>"|[^\pL\s]\s*'[^']*'\s*\)?\s*$|\s'[^']*'\s*$)`, textAdvice),
	habit(`(?:^|[^a-z])(?P<at>input|scanf|readln|cin)\b`, "write read (x), which takes the next number of the data"),
	keyword(`printf|println|write|writeln|output|display|disp|echo|puts|cout|type|console\.log`, printAdvice),
	habit(opening+`(?P<at>print)\s*(?:\(\s*\))?\s*$`, "write newline to end a line of the page; to print a value, "+printAdvice),
	habit(opening+`print\s*(?P<at>[^\s(=])`, printAdvice),
	habit(opening+`read\s*(?P<at>[^\s(=])`, "the form is read (x), with one variable or index to a statement"),
	habit(opening+`(?P<at>dim|dimension|array|real|float|double|int|integer|var)\s+\pL+\s*[(\[]`, "reserve a group with a directive: a → 10 gives a0 to a10"),
	habit(opening+`(?P<at>let|set|var|const|real|float|double|int|integer)\s+\pL+\s*(?:[=,:;]|$)`,
		"leave out ${at}: nothing is declared, since a to h and u to z are variables, and i to t are indices"),
	habit(opening+`(?P<at>\pL{2,}\s*[:)])(?:[^=]|$)`, "a label is a number and a bracket, as in 7)"),
	habit(opening+`jump\s*\d+\s*,?\s*(?P<at>if|when)\b`, "a comma alone comes before the condition, as in jump 7, x > y"),
	habit(opening+`jump\s*(?P<at>\pL)`, "a label is a number, so the form is jump 7, or jump (n) after n) = 7)"),
	habit(opening+`jump.*(?P<at>&|\||\band\b|\bor\b)`, "a jump tests one condition; write a jump for each"),
	habit(opening+`jump.*?(?P<at>==)`, "equality is one sign, as in jump 7, i = j"),
	habit(opening+`jump.*?(?P<at><>|/=|~=|=>|=<|\.(?:eq|ne|gt|ge|lt|le)\.)`, "the relations are =, ≠ (or !=), > and ≥ (or >=), as in jump 7, x ≥ y"),
	habit(opening+`\pL(?P<at>_)(?:\{|\(|\d|[i-t]\b)`, suffixAdvice),
	habit(opening+`(?P<at>[a-z][a-z_]\w+|[i-t][a-z]|[a-z][a-hu-z])\s*(?:[-+*/:]?=|[≈~]|\+\+|--)`, nameAdvice+"; choose one for ${at}"),
	habit(opening+`(\pL)\s*(?P<at>([-+]))[-+]\s*;?\s*$`, "write the assignment in full: ${1} = ${1} ${3} 1"),
	habit(opening+`(\w+)\s*(?P<at>([-+]))=`, "write the assignment in full, starting ${1} = ${1} ${3}"),
	habit(opening+`\w+\s*(?P<at>[*/]=)`, "write the assignment in full, as in x = 2x or x = x/2"),
	habit(opening+`[\w']+\s*(?P<at>:=|<-|←|==)`, "an assignment has a plain =, as in x = 1"),
	habit(opening+`\w+\s*=\s*\w+\s*(?P<at>=)`, "a statement sets one variable; write a line for each"),
	habit(opening+`\pL\s*(?P<at>,)[\pL\s,]+=`, "a statement sets one variable; write a line for each"),
	habit(opening+`\pL\s*(?:->|→)\s*(?P<at>\pL)`, "a directive gives the last suffix as a number, as in a → 100"),
	habit(opening+`(?P<at>[i-t](?:\d+|\s*[(\[]\w+[)\]]))\s*=`, "i to t are indices, and take no suffix; a group has one of the letters a to h or u to z, as in a → 10"),
}

// functionHabits apply whether or not the line can be read, as a product of letters.
var functionHabits = []syntax.Habit{
	called(`ln`, "the natural logarithm is log, as in y = φ log (x)"),
	called(`log10|log2|lg`, "log is to base e; write y = φ log (x), and then divide by the log of the base, as in y = y/2.302585093 for base 10"),
	called(`abs|fabs`, "the absolute value is mod, as in y = φ mod (x)"),
	called(`floor|int|trunc|entier`, "the integral part is int pt, as in i = φ int pt (x), which rounds down"),
	called(`round|nint`, "to round, write i = φ int pt (x + 0.5)"),
	called(`ceil|ceiling`, "to round up, write y = φ int pt (-x) and then y = -y"),
	called(`frac`, "the fractional part is fr pt, as in y = φ fr pt (x)"),
	called(`sgn`, "write y = φ sign (x), which gives 1 for zero"),
	called(`hypot`, "write z = φ radius (x, y)"),
	called(`atan2?`, "write z = φ arctan (x, y), the angle whose tangent is y/x; for one tangent y, z = φ arctan (1, y)"),
	called(`asin|arcsin`, "there is no inverse sine; write y = φ sqrt (1 - xx) and then y = φ arctan (y, x)"),
	called(`acos|arccos`, "there is no inverse cosine; write y = φ sqrt (1 - xx) and then y = φ arctan (x, y)"),
	called(`sinh|cosh|tanh`, "there are no hyperbolic functions; work from y = φ exp (x), as in z = 0.5y - 0.5/y for sinh"),
	called(`pow|power`, powerAdvice),
	called(`rand|random|rnd`, "there are no random numbers; supply them as data, and write read (x)"),
	habit(`=\s*(?P<at>sqr)\s*\(`, "the square root is y = φ sqrt (x), and the square is y = xx"),
	habit(`(?P<at>\b(?:math|np|numpy)\.)\pL`, "leave out ${at}: the functions are built in, as in y = φ sqrt (x), and π is typed $$"),
	habit(`[=≈~φ]\s*(?P<at>sqrt|sin|cos|tan|exp|log)(?:\s+[\pL\d$]|\pL\b|\d|\s*\(\s*\)|\s*\[)`, "a function takes its argument in brackets, as in y = φ ${at} (x)"),
	habit(`(?P<at>arctan)\s*\([^,]*$`, "the form is φ arctan (x, y), the angle whose tangent is y/x; for one tangent y, write φ arctan (1, y)"),
	habit(`\b(?P<at>max|min)\s*\([^,()]*,[^,()]*\)`, "the form is i = φ ${at} (x0, m, n), which gives a suffix from m to n; choose between two values with a jump, as in jump 7, x > y"),
	habit(`\b(?P<at>mod)\s*\([^()]*,`, "the form is φ mod (x), the absolute value; "+remainderAdvice),
	habit(`\w\s*(?P<at>%\s*\w+\s*$|\smod\s+\w)`, remainderAdvice),
}

const (
	powerAdvice     = "there are no powers; write xx for a square, or y = φ log (x) and then y = φ exp (ay) for x to the power a"
	remainderAdvice = "for the remainder of m by n, write k = φ int pt (m/n + 0.5/n) and then k = m - kn"
)

var expressionHabits = []syntax.Habit{
	habit(`\be\s*(?P<at>\^|\*\*)`, "there are no powers; for a power of e, write y = φ exp (x)"),
	habit(`\*\*|\^|[⁰¹²³⁴-⁹ⁿ]`, powerAdvice),
	habit(`√`, "write y = φ sqrt (x)"),
	habit(`°`, "angles are in radians; for 30 degrees write 30π/180"),
	habit(`\d\s*(?P<at>%)\s*$`, "write a percentage as a fraction, such as 0.05"),
	habit(`[\w)]\s*(?P<at>!)\s*$`, "there is no factorial; multiply in a cycle: y = 1, i = 1(1)n, y = iy and repeat, each on its own line"),
	habit(`\s(?P<at>--)\s+\pL{2}`, commentAdvice),
	habit(`\s(?P<at>\([a-z]{2,}(?:\s+[a-z]+)+\))\s*$`, noteAdvice),
	habit(`=[^,]*(?P<at>/\s*\()[^,]*$`, "brackets hold only a suffix; to divide by a sum, write y = φ divide (a, b + c)"),
	habit(`÷`, "divide with a solidus, as in y = a/b"),
	habit(`\|.*\|`, "the absolute value is mod, as in y = φ mod (x)"),
	habit(`=\s*(?P<at>[\[{])`, "a group is filled one variable at a time: a → 10, and then a0 = 1 or read (a0)"),
	habit(`\b[a-hu-z]\s*(?P<at>[(\[]\s*\w+\s*(?:,\s*\w+\s*[)\]]|[)\]]\s*[(\[]\s*\w+\s*[)\]]\s*(?:[-+=]|$)))`,
		"a variable has one suffix; for row i and column j of n columns, write k = ni + j and then ak"),
	habit(`\pL\s*(?P<at>\[)|\pL_`, suffixAdvice),
	habit(`(?P<at>;)\s*$`, "the keyboard has no semicolon; leave it out, since the line ends the statement"),
	habit(`;`, "the keyboard has no semicolon; write one statement to a line, and put a comment after //"),
	habit(`(?P<at>[\\&_])\s*$`, "a statement cannot go on to another line; add the rest in a second, as in y = y + b"),
	habit(`=\s*-?\d+(?P<at>,)\s*\d+(?:,\s*\d+)*\s*$`, "a constant has a decimal point, no commas and no exponent, as in 1000.5; a cycle is written i = 1(1)10"),
	habit(`\pL\s*(?P<at>[.`+raisedPoints+`])\s*\pL`, "a point is a decimal point; write the factors of a product side by side, as in 2ab"),
	habit(`[^\s(](?:\s*)(?P<at>[-+*/]\s*-)`, "a sign stands only at the start of a term; write a - b for a + -b, and -a/b for a/-b"),
}

// marginHabits come last, for a line in which nothing more definite is seen.
var marginHabits = []syntax.Habit{
	habit(opening+`(?:jump[^,]*,[^#=<>≥≠]*[#=<>≥≠]|[^j#]).*?\S\s*(?P<at>#|/\*|\(\*|!\s*\pL|%|\{\s*\pL|\s'\s*\pL)`,
		commentAdvice),
	habit(`\S\s+(?P<at>\})`, noteAdvice),
	marginNote,
	habit(`^\s*(?P<at>[a-z]{2,}(?:\s+[a-z]+,?){2,}[.:]?\s*)$`, "this is not a statement; if it is a note, put // before it"),
}

// marginNote is words that stand off from the end of a statement.
var marginNote = habit(`(?:=.*[\pL\d)]|\d)(?:\s{2,}|\t)(?P<at>\(?[a-z]{3,}[\pL\s,.)]*)$`, noteAdvice)

// readableHabits are for lines that fit the grammar, but make no sense in it.
var readableHabits = []syntax.Habit{
	habit(opening+`(?P<at>print)\s*\((?:[^,]*|[^,]*,[^,]*|.*,\s*[a-hu-z]\s*)\)\s*$`, printAdvice),
	habit(opening+`read\s*\([^,]*(?P<at>,)`, "the form is read (x), with one variable or index to a statement"),
	habit(opening+`(?P<at>[a-hu-z])\s*=\s*-?[\d.]+\s*\(\s*-?[\d.]+\s*\)\s*[-\w.]+\s*$`,
		"a cycle counts in an index, i to t, by whole numbers; write i = 0(1)10, and work out ${at} inside it, as in ${at} = 0.1i"),
	habit(opening+`(?P<at>[i-t])\s*=\s*-?\d*\.\d*[1-9]\d*\s*$`,
		"${at} is an index, and holds a whole number from 0 to 1023 as written; for a fraction use a variable, a to h or u to z"),
	habit(`[=+\-\d]\s*(?P<at>[a-hu-z]\s*\((?:[^(),]*[-+])?[\s\d.]*[a-hu-z][^(),]*\))`,
		"brackets hold only a suffix, such as x(i+3); multiply out a sum, or work it out in a statement of its own"),
	marginNote,
}
