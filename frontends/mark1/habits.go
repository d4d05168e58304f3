package mark1

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
)

// The parts of which the patterns are made.
const (
	aName     = `(?:vn?|n)\d{1,9}`
	aConstant = `(?:\d{1,20}(?:\.\d{0,20})?|\.\d{1,20})`
	aValue    = `(?:` + aName + `|[-+]?` + aConstant + `)`
	aSign     = `[-+/x×⊗]`
	aRelation = `(?:[≥>=≠<≤]|[<>!/]=|<>)`
	anArrow   = `(?:j|→|-+ ?>)`
	aGoto     = `(?:go\s*to|jump(?:\s+to)?|jmp)`

	// lineStart is what may come before an instruction: a bracket or a label.
	lineStart = `^\s*\(?\s*\d*\s*`

	aFormula      = `(?:I|F\d\(` + aValue + `(?:,\s*` + aValue + `)?\)|` + aValue + `(?:\s*` + aSign + `\s*` + aValue + `)?)`
	aCondition    = aValue + `\s*` + aRelation + `\s*` + aValue
	anEquation    = `[*PXYZQ ]*(?:` + aName + `)?\s*=\s*` + aFormula + `\*?`
	aJump         = anArrow + `\s*n?\d+(?:\s*,\s*` + aCondition + `)?`
	anInstruction = lineStart + `(?:` + anEquation + `|` + aJump + `|H|T)(?:\s*\))?`
)

// habit returns one that is found in either letter case.
func habit(pattern, advice string) syntax.Habit {
	return syntax.Habit{Pattern: `(?i)` + pattern, Advice: advice}
}

// keyword returns the habit of starting a line with one of some words, which ${at} quotes.
func keyword(words, advice string) syntax.Habit {
	return habit(lineStart+`(?P<at>`+words+`)\b`, advice)
}

// call returns the habit of calling a function by one of some names. ${at} quotes the name.
func call(names, advice string) syntax.Habit {
	return habit(`(?:^|[^a-z])(?P<at>`+names+`)(?:\s*\(|\s+[-\d.vn]|\d)`, advice)
}

// renamed returns the habits of calling Fm by a name. The first quotes the argument, if that is simple.
func renamed(names, what, fm string) []syntax.Habit {
	advice := "a function has a number, not a name; for the " + what + " write "
	return []syntax.Habit{
		habit(`=\s*(?:math\.)?(?P<at>`+names+`)\s*\(?\s*(?P<x>`+aValue+`)\s*\)?[\s*]*$`, advice+fm+"(${x})"),
		call(names, advice+fm+"(v1), on a line of its own and with one variable or number in the parentheses"),
	}
}

// habits returns them all. A line gets the advice of the first that it shows, so whatever may
// hold ordinary words comes before the habits that look for a word.
func habits() []syntax.Habit {
	return slices.Concat(commentHabits(), statementHabits(), layoutHabits(), functionHabits(), signHabits(), nameHabits())
}

// habitText returns a line as the patterns expect it: plainly spelt, and without its comment.
// A line that fits the grammar has no habit, unless it does so by accident.
func habitText(line string) string {
	const longest = 500 // bytes; nobody typed a longer line, and it would be slow to search
	text, _, _ := strings.Cut(line, commentMark)
	tokens := scan(lexer.Position{}, text)
	if len(tokens) == 0 || len(text) > longest {
		return ""
	}
	in, mismatch := grammar.Parse(tokens)
	if mismatch == nil && !in.fitsByAccident() {
		return ""
	}
	return plainDigits(plainSigns(text))
}

// fitsByAccident reports whether an instruction is like x = 3, v1 = ln2, v1 = v2·3 or 1. H.
func (in *instruction) fitsByAccident() bool {
	if in.Label != nil && strings.HasSuffix(in.Label.Digits, ".") {
		return true
	}
	e := in.Equation
	if e == nil {
		return false
	}
	goesNowhere := e.Target == nil && !in.prints()
	hasLetter := e.Function != nil && e.Function.Letter != ""
	hasPoint := slices.ContainsFunc(in.quantities(), func(n *name) bool { return strings.Contains(n.Number.Digits, ".") })
	return goesNowhere || hasLetter || hasPoint
}

func commentHabits() []syntax.Habit {
	const (
		comment = "a comment starts with ; and runs to the end of its line; write ; instead of ${at}"
		marks   = `#|//|/\*|\(\*|--\B|%|!|'|\{`
	)
	return []syntax.Habit{
		habit(`^\s*(?P<at>#\s*(?:include|define))\b`, "there is no ${at}; take this line out, and keep any constant in a variable such as v1"),
		habit(lineStart+`(?P<at>`+marks+`|"""|rem\b|comment\b)\s*(?:[^->\s\d]|\d+\D|-*\s*$)`, comment),
		habit(`^\s*(?P<at>#|C\s+[a-z]{2,})`, "a comment starts with ; and runs to the end of its line; put ; at the start of this one"),
		habit(anInstruction+`\s*(?P<at>`+marks+`)(?:\s*[a-z]{2,}\b|\s+[a-z](?:\s|$)|.*\s[a-z]{3,}\b)`, comment),
		habit(anInstruction+`\s*(?P<at>#|/\*)`, comment),
	}
}

func statementHabits() []syntax.Habit {
	const (
		test  = `(?P<at>if)\s*\(?\s*`
		leap  = `\s*\)?\s*(?:then|:)?\s*(?:` + aGoto + `|j)?\s*(?P<label>\d{1,9})\s*$`
		print = `print|println|printf|write|writeln|output|type|display|disp|echo|puts|cout|console\.log|system\.out\.print(?:ln)?`
		read  = `input|read|readln|scanf|cin`
	)
	return []syntax.Habit{
		habit(lineStart+test+`(?P<x>`+aValue+`)\s*==\s*(?P<y>`+aValue+`)`+leap, "there is no if; write j${label}, ${x} = ${y}"),
		habit(lineStart+test+`(?P<test>`+aCondition+`)`+leap, "there is no if; write j${label}, ${test}"),
		habit(lineStart+`(?:`+aGoto+`|j)\s*(?P<label>\d{1,9})[\s,]*`+test+`(?P<test>`+aCondition+`)`, "there is no if; write j${label}, ${test}"),
		keyword(`if|unless`, "there is no ${at}; jump past the lines that are not to be obeyed, as in j3, v1 > v2, and label the next line 3"),
		keyword(`else|elif|elseif|then`, "there is no ${at}; end the first branch with a jump such as j4, and give the second a label"),
		keyword(`for|foreach|cycle`, "there is no ${at} loop; set n1 = 1, label the loop's first line 2, and end it with the lines n1 = n1 + 1 and j2, 10 ≥ n1"),
		keyword(`while|do|repeat|until|loop\s*$`, "there is no ${at}; label the loop's first line 2, and end it with a jump back such as j2, v1 > 0"),
		keyword(`next|wend|done|end\s*(?:for|while|do|loop)`, "there is no ${at}; a loop ends with a jump back to its first line, such as j2, 10 ≥ n1"),
		keyword(`end\s*if|fi`, "there is no ${at}; take it out, and give the next line a label for the jump to go to"),
		keyword(`break|continue`, "there is no ${at}; jump to a label, as in j3; a label may stand alone on its line"),
		keyword(`switch|case`, "there is no ${at}; put a label's number in an index, and jump to it with jn1"),
		habit(lineStart+`(?P<at>`+aGoto+`)\s*(?P<label>n?\d{1,9})\b`, "a jump is the letter j and a label; write j${label}"),
		habit(lineStart+`(?P<at>`+aGoto+`\b|(?:j|→|->)\s*[a-z]{2,}\s*(?:[,)]|$))`, "a jump is the letter j and a label, which is a number; write j3, and put 3 before the line to go to"),
		keyword(`call|gosub|return|def|function|func|sub|subroutine|procedure`,
			"there are no subroutines; put the label to come back to in an index, as in n9 = 4, jump to the lines, and end them with jn9"),
		habit(lineStart+`(?P<at>stop|halt|end|exit|quit)[\s.()\d]*$`, "there is no ${at}; write H to halt, and put (j1) after the last line to start the program at label 1"),
		habit(lineStart+`(?P<at>begin|start|run|program|chapter|main|int\s+main)\b[^=:]*$`, "there is no ${at}; label the first instruction 1, and put (j1) after the last"),
		keyword(`import|include|use|using`, "there is no ${at}; take this line out, since the functions F1 to F8 are always there"),
		habit(lineStart+`(?P<at>let|set|var|const|int|integer|real|float|double)\s+\w+\s*:?=`, "take out ${at}; nothing is declared, and an instruction is like v1 = 2.5, or n1 = 2 for a whole number"),
		habit(lineStart+`(?P<at>var|int|integer|real|float|double|dim|dimension|array)\s+\w`,
			"nothing is declared, so take this line out; v1, v2, ... hold numbers, n1, n2, ... hold whole numbers, and vn1 is the variable that n1 selects"),
		keyword(`newline|space`, "there is no ${at}; XY starts a new line, and Z types a space"),
		habit(`(?P<x>`+aName+`)\s*=\s*(?:(?:int|float)\()?(?P<at>`+read+`)\b`, "there is no ${at}; write ${x} = I to read a number"),
		habit(`(?P<at>"|'.*')`, "there are no strings, and only numbers can be printed; write *=v1 to print v1, and put any words in a comment, after ;"),
		habit(lineStart+`(?P<at>`+print+`)[\s(*,<]*(?P<x>`+aValue+`)[\s)]*$`, "there is no ${at}; a star prints, so write *=${x}"),
		habit(lineStart+`(?P<at>`+print+`)\b\s*(?:[^=\s]|$)`, "there is no ${at}; write *=v1 to print v1 on a new line, and P=v2 to print v2 beside it"),
		habit(lineStart+`(?P<at>[*P])\s*(?P<x>`+aValue+`)\s*$`, "only the result of an equation is printed; write ${at}=${x}"),
		habit(lineStart+`(?P<at>`+read+`)[\s(*,>]*(?P<x>`+aName+`)[\s)]*$`, "there is no ${at}; write ${x} = I to read a number"),
		keyword(read, "there is no ${at}; write v1 = I to read a number, with a line for each"),
	}
}

func layoutHabits() []syntax.Habit {
	const marginNote = "this seems to be a note in the margin; put ; before it, or take it out"
	return []syntax.Habit{
		habit(`^\s*(?P<label>\d{1,9})(?P<at>\s*:|\)|\.\s)`, "a label is a bare number; write ${label} and a space before the instruction"),
		habit(`^\s*(?P<at>[a-z_]\w{0,23}):(?:[^=]|$)`, "a label is a bare number; write one such as 3 instead of ${at}:, and jump to it with j3"),
		habit(`^\s*(?P<at>[{}])\s*$`, "there are no blocks; take out ${at}, and use labels and jumps, as in j3, v1 > v2"),
		habit(lineStart+anArrow+`\s*(?P<label>n?\d{1,9})\s*(?P<at>`+aCondition+`)\s*$`, "a comma comes before the condition; write j${label}, ${at}"),
		habit(lineStart+anArrow+`\s*(?P<label>n?\d{1,9})[\s,]*(?P<at>\()\s*(?P<test>`+aCondition+`)\s*\)`, "a condition has no parentheses; write j${label}, ${test}"),
		habit(`^\s*\(\s*(?P<at>-+)\s*(?P<label>\d{1,9})\s*\)`, "this arrow has lost its head; write (j${label})"),
		habit(`=.*(?P<at>\?).*:`, "there is no choice within an equation; jump past the line that is not wanted, as in j3, v1 > v2"),
		habit(`,\s*`+aCondition+`\s*(?P<at>and\b|or\b|&&?|\|\|?)`, "a jump has one condition; write a jump for each"),
		habit(lineStart+anEquation+`(?:\s*[,:]\s*|\s+)(?P<at>\*?`+aName+`\s*=|\*=|j\d)`, "a line holds one instruction; start a new line here"),
		habit(lineStart+aName+`\s*(?P<at>,\s*`+aName+`\s*=|=\s*`+aName+`\s*=)`, "an instruction sets one variable; write a line for each"),
		habit(`=\s*`+aValue+`\s*(?P<at>%|mod\b|div\b|//)\s*`+aValue,
			"there is no ${at}; a quotient of indices is rounded to the nearest, so write n3 = n1 / n2, n4 = n3 x n2 and n4 = n1 - n4; "+
				"if the remainder n4 is negative, add n2 to it and take 1 from n3"),
		habit(anInstruction+`\s+(?P<at>(?:[(\[*←]|<-)?\s*[a-z]{2,}\b|[-(]?\s*[a-uwyz]\w*\s+[a-z]{2,}\b|-\s+[a-z]{2,}\s+[a-z])`, marginNote),
		habit(anInstruction+`(?:\t|\s\s)\s*(?P<at>[a-uwyz$])`, marginNote),
		habit(anInstruction+`\s*(?P<at>[,:]|\s\.)\s*$`, "an instruction ends with its line; take out the last sign"),
		habit(`(?:`+aName+`|\)|^\s*\d*\s*H|j\d+)(?P<at>\.)\s*$`, "an instruction ends with its line; take out the full stop"),
		habit(lineStart+`(?P<at>[a-z]{2,}[:,]?(?:\s+[a-z]+\b[,.]?)*\s+[a-z]{3,}\b)[^=]*$`, "this seems to be a title or a note; put ; before it, or take it out"),
	}
}

func functionHabits() []syntax.Habit {
	const turns = "divide radians by 6.283185307, or degrees by 360"
	others := []syntax.Habit{
		habit(`(?P<at>√)`, "a function has a number, not a sign; write F1(v1) for the square root of v1"),
		habit(`=\s*(?P<at>\|)\s*(?P<x>`+aValue+`)\s*\|`, "a function has a number, not a sign; write F6(${x})"),
		call(`cos`, "the cosine is F2(v1), with v1 in whole turns; first "+turns),
		call(`sin`, "there is no sine, but F2(v1) is the cosine of v1 whole turns; "+turns+", subtract 0.25, and take F2 of that"),
		call(`tan`, "there is no tangent; with v1 in whole turns, write v2 = v1 - 0.25, v2 = F2(v2), v3 = F2(v1) and v2 = v2 / v3"),
		call(`atan2`, "the angle of the point (v1, v2) is F8(v1, v2), in half turns; multiply it by 3.141592654 for radians"),
		call(`atan|arctan|atn`, "the arctangent is F5(v1), in half turns; multiply it by 3.141592654 for radians"),
		call(`hypot`, "a function has a number, not a name; write F7(v1, v2)"),
		call(`pow|power`, powerAdvice),
		call(`int|floor|ceil|round|trunc`, "there is no ${at}; only indices are whole: n1 = I takes the integral part of the number read, and n1 = n2 / n3 rounds to the nearest"),
		call(`min|max`, "there is no ${at}; copy one number, and jump past a copy of the other, as in j3, v1 > v2"),
		habit(`\b(?P<at>log10|log2)\s*\(`, "the only logarithm is the natural one, F4(v1); divide it by 2.302585093 for base 10, or by 0.6931471806 for base 2"),
	}
	unknown := habit(`=.*?\b(?P<at>[a-z]{2,24})\s*\(`,
		"there is no function ${at}; F1 to F6 are the square root, cosine, exponential, logarithm, arctangent and modulus, as in F1(v1)")
	return slices.Concat(others,
		renamed(`sqrt|sqr`, "square root", "F1"),
		renamed(`exp`, "exponential", "F3"),
		renamed(`ln|log`, "natural logarithm", "F4"),
		renamed(`abs|fabs`, "absolute value", "F6"),
		[]syntax.Habit{unknown})
}

const powerAdvice = "there are no powers; multiply, as in v3 = v1 x v1, or for a positive v1 to the power v2 write v3 = F4(v1), v3 = v3 x v2 and v3 = F3(v3)"

func signHabits() []syntax.Habit {
	const (
		target = `(?P<z>` + aName + `)\s*`
		steps  = "a line holds one operation, so work out the inner part on an earlier line"
	)
	return []syntax.Habit{
		habit(`=\s*e\s*(?P<at>\*\*|\^)`, "there are no powers; write F3(v1) for e to the power v1"),
		habit(`=\s*(?P<x>`+aName+`|`+aConstant+`)\s*(?P<at>(?:\*\*|\^)\s*2|²)\s*$`, "there are no powers; write ${x} x ${x}"),
		habit(`[\w)]\s*(?P<at>\*\*\s*[-\w(.]|[\^↑⁰¹²³⁴-⁹⁻])`, powerAdvice),
		habit(target+`(?P<at>\*=)\s*(?P<y>`+aValue+`)\s*$`, "there is no *=; write ${z} = ${z} x ${y}"),
		habit(lineStart+target+`(?P<at>(?P<sign>[-+/])=)\s*(?P<y>`+aValue+`)\s*$`, "there is no ${at}; write ${z} = ${z} ${sign} ${y}"),
		habit(lineStart+target+`(?P<at>[-+*/x×⊗]=)`, "there is no ${at}; work out the right side first, and then write an equation such as ${z} = ${z} + v9"),
		habit(lineStart+target+`(?P<at>(?P<sign>[-+])[-+])\s*$`, "there is no ${at}; write ${z} = ${z} ${sign} 1"),
		habit(lineStart+`(?P<at>(?P<sign>[-+])[-+])`+target+`$`, "there is no ${at}; write ${z} = ${z} ${sign} 1"),
		habit(lineStart+`\*?`+target+`(?P<at>:=|<-|←)`, "write = instead of ${at}"),
		habit(`(?P<at>===?)`, "write = instead of ${at}; a comparison is part of a jump, as in j3, v1 = v2"),
		habit(`,.*(?P<at>=>|\.ge\.)`, "write ≥ or >= instead of ${at}"),
		habit(`,.*(?P<at>=<|\.le\.)`, "there is no ${at}; exchange the two sides, and use ≥ or >="),
		habit(`,.*(?P<at>~=|=/=|\.ne\.)`, "write ≠ or != instead of ${at}"),
		habit(`,.*(?P<at>\.(?:gt|lt|eq)\.)`, "write one of the signs > < = instead of ${at}"),
		habit(`(?P<at>[¼½¾⅐-⅞])`, "a number has only digits and a point; write a half as 0.5"),
		habit(`(?P<at>[¡ÂÃâ][^\x00-\x7f])`, "this seems to be a sign in another encoding; save the file as UTF-8, or write x for times and >= for ≥"),
		habit(`(?P<at>÷)`, "write / to divide"),
		habit(`=\s*(?P<x>`+aName+`)\s*(?P<at>\.)\s*(?P<y>`+aValue+`)`, "a point, raised or not, is the decimal point; write ${x} x ${y} to multiply"),
		habit(`=\s*(?P<x>`+aValue+`)\s*(?P<at>`+aName+`)\s*$`, "a product needs its sign; write ${x} x ${at}"),
		habit(`=[^(,]*[^\w.(,]\d{1,3}(?P<at>[,_ ])\d{3}\b`, "a number has only digits and a point; write a thousand as 1000, and a half as 0.5"),
		habit(`=\s*(?:`+aValue+`\s*`+aSign+`\s*)?(?P<whole>-?\d{1,20})(?P<at>,)(?P<part>\d{1,20})\b`, "a number has a point, not a comma; write ${whole}.${part}"),
		habit(`F\d\(\s*(?P<at>`+aValue+`\s*[-+/x×⊗*]|F\d)`, steps),
		habit(`=\s*(?:`+aValue+`\s*`+aSign+`\s*)?-?(?P<at>\()`, "parentheses do not group; "+steps),
		habit(`=\s*`+aValue+`\s*`+aSign+`\s*(?P<at>F\d)`, "a function stands alone after =; work it out on an earlier line"),
		habit(lineStart+anArrow+`\s*n?\d+\s*,(?:.*`+aRelation+`)?\s*`+aValue+`\s*(?P<at>[-+x×⊗*]|/[^=])\s*`+aValue,
			"a condition compares two variables or numbers; work this out on an earlier line"),
	}
}

func nameHabits() []syntax.Habit {
	const (
		// A word with any letter but those of the prefixes and names cannot be the target of an equation.
		word = `[pqxyzvn]{0,8}[a-mor-uw_]\w{0,23}`

		noArrays   = "there are no arrays but the variables themselves; work out the subscript in an index such as n1, and write vn1"
		noSuchName = "there is no variable ${at}; " + namesAdvice
	)
	return []syntax.Habit{
		habit(`\b(?P<at>v)\s*[\[(]\s*(?P<i>n?\d{1,9})\s*[\])]`, "a subscript has no brackets; write v${i}"),
		habit(`\w\s*(?P<at>\[)`, noArrays),
		habit(`\bv\s*(?P<at>\()`, noArrays),
		habit(lineStart+`[a-z]\w*(?P<at>\()[^=]*\)\s*=`, noArrays),
		habit(lineStart+`vn\d+\s*(?P<at>[-+])\s*\d+\s*=`, noArrays),
		habit(lineStart+`(?P<at>`+aValue+`\s*`+aSign+`\s*`+aValue+`)\s*(?:=|->|→)\s*(?P<z>`+aName+`)\s*$`, "the result comes first; write ${z} = ${at}"),
		habit(`\b(?P<at>(?P<letter>vn?|n|F)_\{?(?P<i>\d{1,9}))`, "a subscript follows its letter directly; write ${letter}${i}"),
		habit(`(?P<at>\$)\w`, "take out each ${at}; an instruction is like v1 = v2 + 3"),
		habit(`=.*(?P<at>\bpi\b|π)`, "there is no name for π; write 3.141592654"),
		habit(`=\s*(?P<at>e)\s*$`, "there is no name for e; write F3(1)"),
		habit(lineStart+`\*?\s*(?P<at>[cr](?P<i>\d{1,9}))\s*=`, "the letter of a variable is v; write v${i} instead of ${at}"),
		habit(lineStart+`\*?\s*(?P<at>`+word+`|[pqxyz]\d{1,9}|vn?|n|[vn]\d{1,9}[a-z_]\w{0,23})\s*(?:[-+*/:]?=|\+\+|--)`, noSuchName),
		habit(lineStart+`(?P<at>[xyz]|(?-i:q))\s*(?:[-+/:]?=|\+\+|--)`, noSuchName),
		habit(`=\s*(?P<at>[srcelam]\d{1,9})\s*`+aSign, noSuchName),
		habit(lineStart+`(?P<at>[a-z]{3,24})\b[^=]*$`, "there is no instruction ${at}; an instruction is like v1 = v2 + 3, n1 = 5, j2, H or T, and a comment starts with ;"),
	}
}

const namesAdvice = "variables are called v1, v2, ..., and whole numbers for counting n1, n2, ..."
