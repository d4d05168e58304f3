package unicode

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// longestExplained bounds, in bytes, the text in which habits and remarks are looked for.
// Nobody types more, and the search reads it many times.
const longestExplained = 1000

// Parts of the patterns.
const (
	opening   = `^ *(?:[\d.]+ +)?` + correctedTo // all that may come before a sentence
	ending    = ` *[.;]? *$`
	variable  = `[A-Z]\w*(?:\([^()]*\))?`
	simple    = `-?(?:\d*\.\d+|\w+)` // a constant, or a variable without subscripts
	declarers = `DIM|ARRAY|REAL|INTEGER|INT|FLOAT|DOUBLE|VAR|CONST|LET`
)

// Advice that several habits share.
const (
	loopForm = "a loop is VARY I 1(1)10 SENTENCES k THRU m, where k numbers the next sentence and m the last to be repeated"
	ifForm   = "IF X < Y, JUMP TO SENTENCE k"
	subForm  = "a function is a subprogram after the STOP: SUB F (X), RESULT R, START, its statements and EXIT, each a sentence"
	textForm = "write PRINT (HELLO) for a text, which has no quotation marks, and TYPE (X) for a value"
)

// starting returns the pattern for a sentence that starts in some way.
func starting(pattern string) string { return opening + `(?P<at>` + pattern + `)` }

// habits are tried in order, on a refused line in capitals. None may match a sound sentence,
// since it would hide that sentence's own error.
var habits = []syntax.Habit{
	// Comments.
	{Pattern: `^ *(?P<at>#|//|/\*|[%!;']|"""|\{ *\w+ +\w|REM +\w|COMMENT +\w)`, Advice: commentForm},
	{Pattern: `^C {2,}[A-Z]+ +[A-Z]`, Advice: commentForm},
	{Pattern: `\. +(?P<at>#|//|/\*|--|[%!;'{])`, Advice: commentForm},

	// Statements.
	{
		Pattern: starting(`FOR +(?P<x>\w+) *:?= *(?P<p>` + simple + `) +TO +(?P<r>` + simple + `) +STEP +(?P<q>` + simple + `)(?: +DO)?` + ending),
		Advice:  "there is no FOR; write VARY ${x} ${p}(${q})${r} SENTENCES k THRU m, where k numbers the next sentence and m the last to be repeated",
	},
	{
		Pattern: starting(`FOR +(?P<x>\w+) *:?= *(?P<p>` + simple + `) +TO +(?P<r>` + simple + `)(?: +DO)?` + ending),
		Advice:  "there is no FOR; write VARY ${x} ${p}(1)${r} SENTENCES k THRU m, where k numbers the next sentence and m the last to be repeated",
	},
	{Pattern: starting(`FOR +\w|FOR *\(.*;|DO +\d* *\w+ *=|VARY +\w+ *(?:=|FROM +\w+ +TO\b|\S+ +TO\b|\d+\.\.\d)`), Advice: loopForm},
	{
		Pattern: starting(`(?:WHILE|UNTIL)\b *[^ =]|(?:DO|REPEAT|LOOP) *[.:{]? *$`),
		Advice:  "a loop with a test is made of jumps: leave it with " + ifForm + ", and go back with JUMP TO SENTENCE m",
	},
	{
		Pattern: starting(`NEXT(?: +\w+)?` + ending + `|(?:END *(?:FOR|DO|WHILE|IF)|WEND|FI|DONE|BEGIN|[{}])` + ending),
		Advice:  "there are no blocks, so leave this out; a VARY names the last sentence of its range, and an IF only jumps",
	},
	{Pattern: starting(`(?:\} *)?(?:ELSE|ELIF|ELSEIF)\b(?: *[^ =(]| *$)`), Advice: "there is no ELSE; when an IF does not jump, the next sentence is obeyed"},
	{Pattern: starting(`(?:SWITCH|SELECT|CASE)\b[^=]*[:{] *$|SELECT +CASE\b`), Advice: "write a sentence IF X = 1, JUMP TO SENTENCE k for each case"},
	{Pattern: starting(`(?:BREAK|CONTINUE)` + ending), Advice: "to leave a range write JUMP TO SENTENCE m; for its next pass write RESUME k, where k numbers the VARY"},
	{Pattern: starting(`GO *TO +(?P<k>\d+)`), Advice: "write JUMP TO SENTENCE ${k}"},
	{Pattern: starting(`GO *TO +\w|JUMP +TO +[A-Z]\w*` + ending), Advice: "give the sentence a number, such as 10, and write JUMP TO SENTENCE 10"},
	{Pattern: `^ *(?P<at>\d+)(?:[:)]|\. +[A-Z])`, Advice: "a line number is followed only by a space, as in ${at} X = 1"},
	{Pattern: `^ *(?P<at>[A-Z]\w*):(?:[^=]|$)`, Advice: "a sentence is labelled with a number and a space, as in 10 X = 1"},
	{Pattern: starting(`(?:DEF|FUNCTION|FUNC|SUBROUTINE|PROCEDURE) +\w`), Advice: subForm},
	{Pattern: starting(`RETURN(?: +[^ =(]|` + ending + `)`), Advice: "give the RESULT variable its value in an equation, and then write EXIT"},
	{Pattern: starting(`(?:CALL|GOSUB) +\w`), Advice: "a subprogram is used in an equation, as in Y = F(X)"},
	{Pattern: starting(`(?:IMPORT|USE|INCLUDE|FROM) +[A-Z]+\b *(?:[^ =]|$)`), Advice: "leave this out: the library needs no importing, and subprograms of your own come with --library"},
	{Pattern: starting(`(?:UNICODE +)?PROGRAM +\w`), Advice: "write UNICODE PROGRAM . and then any title, as a sentence of its own"},
	{Pattern: starting(`(?:END(?: +PROGRAM.*)?|HALT|QUIT)` + ending), Advice: "a program stops at STOP . and its last line is END OF TAPE ."},

	// Declarations.
	{Pattern: starting(`(?:` + declarers + `) +\w+ *[(\[]\d[\d, ]*[)\]]` + ending), Advice: "an array is declared before START, as in DIMENSION A(10)"},
	{Pattern: starting(`(?P<word>` + declarers + `) +[A-Z].*=`), Advice: "leave out ${word}: an equation is just X = 1, and a variable needs no declaration"},
	{Pattern: starting(`(?:` + declarers + `)(?: *::| +[A-Z])`), Advice: "leave this out: a variable needs no declaration, and only an array needs a DIMENSION"},
	{Pattern: opening + `DIMENSIONS? .*\d(?P<at>:)`, Advice: "subscripts start at 1; give only the largest, as in DIMENSION A(10)"},

	// Input and output.
	{Pattern: starting(`WRITE *\( *\)(?: *\w+)?` + ending), Advice: "write WRITE X, Y for values on the printer, TYPE (X, Y) for the typewriter, or PRINT (HELLO) for a text"},
	{
		Pattern: starting(`(?:INPUT|READ|SCANF)(?: +[\w"]| *\*| *\([^=]*$)`) + `|= *(?:\w+\()?INPUT *\( *["')]`,
		Advice:  "no sentence reads; put a line such as X = 1.5 in a file, and give that with --data",
	},
	{Pattern: starting(`PRINT +(?:\* *, *)?(?P<x>` + variable + `(?: *, *` + variable + `)*)` + ending), Advice: "write TYPE (${x}) for a value, or PRINT (${x}) for that very text"},
	{Pattern: starting(`(?:PRINT|TYPE|WRITE) *\(? *["']|PRINT +[^ (=]|(?:PRINTF|PRINTLN|WRITELN|PUTS|ECHO|DISP|COUT|CONSOLE\.LOG)\b(?:[^=]*$|.*")`), Advice: textForm},
	{Pattern: starting(`TYPE\b *\(?[^().]*[+*/^-]`), Advice: "TYPE takes only variables; work the value out in an equation first, as in Y = X + 1, and write TYPE (Y)"},

	// Conditions.
	{Pattern: opening + `IF\b(?:[^.]|\.\d)*(?P<at>&&|\|\| *\w+ *[<>=]|\b(?:AND|OR)\b)`, Advice: "an IF makes one comparison; write a sentence " + ifForm + " for each"},
	{Pattern: opening + `IF\b.*?(?P<at>!=|<>|/=|~=|\.NE\.)`, Advice: "write NOT =, as in IF X NOT = Y, JUMP TO SENTENCE k"},
	{Pattern: opening + `IF\b.*?(?P<at>==|\.EQ\.)`, Advice: "write one =, as in IF X = Y, JUMP TO SENTENCE k"},
	{Pattern: opening + `IF\b.*?(?P<at>=[<>]|\.[LG][TE]\.)`, Advice: "the relations are =, NOT =, <, >, <= and >=, as in " + ifForm},
	{Pattern: opening + `IF\b(?:[^.]|\.\d)*?(?P<at>\bTHEN\b|\bGO *TO\b|[:{]|, *(?:STOP|PRINT|TYPE|REPLACE|\w+ *=))`, Advice: "an IF can only jump; write " + ifForm},
	{Pattern: starting(`IF *\([^()]*[<>=]`), Advice: "a comparison has no parentheses; write " + ifForm},

	// Assignments.
	{Pattern: `(?P<x>` + variable + `) *(?P<at>[-+*/])= *(?P<y>` + simple + `)` + ending, Advice: "write REPLACE ${x} BY ${x} ${at} ${y}"},
	{Pattern: `(?P<x>` + variable + `) *(?P<at>[-+*/])= *(?P<y>.*?)` + ending, Advice: "write REPLACE ${x} BY ${x} ${at} (${y})"},
	{Pattern: starting(`(?P<x>` + variable + `) *(?P<sign>[-+])[-+]` + ending), Advice: "write REPLACE ${x} BY ${x} ${sign} 1"},
	{Pattern: starting(`(?P<sign>[-+])[-+](?P<x>` + variable + `)` + ending), Advice: "write REPLACE ${x} BY ${x} ${sign} 1"},
	{Pattern: opening + variable + ` *(?P<at>:=|<-|←|==)`, Advice: "write = for ${at}, as in X = 1; if the new value depends on the old, write REPLACE X BY X + 1"},
	{Pattern: starting(`SET +(?P<x>` + variable + `) *(?:=|TO\b) *(?P<y>.*?)` + ending), Advice: "write REPLACE ${x} BY ${y}"},
	{Pattern: starting(`COMPUTE +` + variable + ` *=`), Advice: "leave out COMPUTE: after START, an equation is worked out where it stands"},
	{Pattern: starting(`\w+ *= *\w+ *=[^=]`), Advice: "to give several variables one value write REPLACE X AND Y BY 0"},
	{Pattern: starting(`\w+ *, *\w+[\w, ]*=`), Advice: "an equation gives one variable its value; write an equation for each"},
	{Pattern: `= *(?P<at>[\[{][^()]*,)`, Advice: "give an array its values one by one, as in A(1) = 5, or as a line A = 5, 6, 7 in the file for --data"},

	// Expressions.
	{Pattern: `\*\*|\bPOW *\([^()]*,|↑|\^\{|<SUP>`, Advice: "write a power as X², X^2, X^(1/2) or X POW 2"},
	{Pattern: `\b(?P<f>SIN|COS|TAN|LOG|LN) *(?:\^\d|[²³])`, Advice: "write the power after the operand, as in (${f} X)²"},
	{Pattern: `\b(?:LOG|LN) *\(\w+ *,`, Advice: "LOG is to base 10 and LN to base e; for base B write LN X / LN B"},
	{Pattern: `=.*(?P<at>\?.*:|\bIF\b.*\bELSE\b)`, Advice: "an expression makes no choice; write an equation for each value, and choose with " + ifForm},
	{Pattern: `= *\d+ +(?P<at>X) +\d`, Advice: "write * for a product"},
	{Pattern: `\b(?:MATH|NP|NUMPY)\.[A-Z]`, Advice: "leave out the library's name, as in SQRT X; no constant is built in, so write PI = 3.14159265"},
	{Pattern: `(?P<at>\d*\.\d+)[ED]\+?(?P<n>-?\d+)`, Advice: "a constant has no exponent; write (${at} * 10^${n})"},
	{Pattern: `\b(?P<at>\d+)\. *[-+*/)]`, Advice: "a period with no digit after it ends the sentence; write ${at} or ${at}.0"},
	{Pattern: `=[^(),.]*\d(?P<at>,)\d+[^,]*$`, Advice: "a constant has no comma; write 1.5 for one and a half, and 1000 for a thousand"},
	{Pattern: `\d(?P<at>[` + raisedPoints + `])\d`, Advice: "write 2.5 for a decimal, or 2 * 5 for a product"},
	{Pattern: `[^` + raisedDigits + `](?P<at>[` + raisedPoints + `])|[` + raisedPoints + `][^` + raisedDigits + `]`, Advice: "write * for a product"},
	{Pattern: `\] *\[|\w\(\w+\)\(\w+\) *=`, Advice: "subscripts share one pair of parentheses, as in A(I, J)"},
	{Pattern: `["']`, Advice: "a variable holds only a number, and its name only letters and digits; for a text write PRINT (HELLO)"},
	{Pattern: `(?P<a>[A-Z\d]+)(?P<at>_)(?P<b>[A-Z\d]+)`, Advice: "a name has only letters and digits; write ${a}${b}"},
	{Pattern: `#|/\*|// *[A-Z]+ +[A-Z]|! *[A-Z]`, Advice: commentForm},
	{Pattern: `//`, Advice: "write / to divide, which keeps the fraction; " + commentForm},
	{Pattern: `%|\w +(?P<at>MOD) +\w+` + ending, Advice: "there is no such operation; " + remainder},
	{Pattern: `[\w)](?P<at>!)`, Advice: "there is no factorial; start from F = 1, and REPLACE F BY F * I in the range of VARY I 1(1)N"},
	{Pattern: `√`, Advice: "write SQRT X, or SQRT (X + Y)"},
	{Pattern: `Π`, Advice: "no constant is built in; write PI = 3.14159265, and use PI"},
	{Pattern: `\p{Greek}`, Advice: "a name has only the letters A to Z and digits; spell it out, as in THETA"},
	{Pattern: `[₀-₉ᵢⱼ]`, Advice: "write a subscript in parentheses, as in X(1), and give X a DIMENSION"},
	{Pattern: `°`, Advice: "angles are in radians; for 30 degrees write (30 * 0.0174532925)"},
	{Pattern: `\$`, Advice: "leave out the $: a name has only letters and digits, and a variable holds only a number"},
	{Pattern: `[½⅓¼¾]`, Advice: "write a fraction as (1/2), and a root as X^(1/2)"},
	{Pattern: `;`, Advice: "a sentence ends with a space and a period, not a semicolon, as in X = 1 ."},
	{Pattern: `[{}]`, Advice: "group with ( ) or [ ]; " + commentForm},
	{Pattern: `\\ *$`, Advice: "leave out the backslash: a sentence runs on until its period"},
}

var (
	unitypedEnd = lazy.Pattern(`\^\.(\D|$)`) // so each caret is a space
	closePeriod = lazy.Pattern(`\S\. *$`)
	endComment  = lazy.Pattern(`\. *(\(.*)`)
	printedText = lazy.Pattern(opening + `(?:PRINT *|(?:WRITE|LIST)\b.*?[, ])\(([^"'].*)\)`)
)

// code returns a line in capitals, with its comment and any text blanked out.
func code(typed string) string {
	if len(typed) > longestExplained {
		return ""
	}
	s := capitals(&source.File{Text: typed}).string
	if unitypedEnd().MatchString(s) {
		s = strings.ReplaceAll(s, "^", " ")
	}
	return blanked(endComment(), blanked(printedText(), s))
}

// blanked returns s with spaces in place of the pattern's group, so that the columns stay as they were.
func blanked(pattern *regexp.Regexp, s string) string {
	m := pattern.FindStringSubmatchIndex(s)
	if m == nil {
		return s
	}
	from, to := m[2], m[3]
	return s[:from] + strings.Repeat(" ", utf8.RuneCountInString(s[from:to])) + s[to:]
}

// beforeRemark cuts a line at a column. It leaves it whole after a period that may not
// have been meant to end a sentence, as in 2. * X.
func beforeRemark(typed string, column int) string {
	letters := []rune(typed)
	before := string(letters[:min(column-1, len(letters))])
	if closePeriod().MatchString(before) {
		return typed
	}
	return before
}

// explained returns the diagnostics of a program that has been refused, with advice in place of
// each error that comes from a habit.
func (c *compilation) explained(t Tapes) source.Diagnostics {
	// What a remark says is no habit, so the lines that have one are cut short.
	sentences := map[string]string{}
	for _, d := range c.Diagnostics(t.all()...) {
		if d.Message == commentForm {
			sentences[d.Line] = beforeRemark(d.Line, d.Pos.Col)
		}
	}
	withoutRemark := func(typed string) string { return code(cmp.Or(sentences[typed], typed)) }
	c.Explain(habits, withoutRemark, slices.Concat(t.Program, t.Corrections, t.Library)...)
	all := c.Diagnostics(t.all()...)

	// In a sentence that cannot be read, a missing period is not worth a second message.
	return slices.DeleteFunc(all, func(d source.Diagnostic) bool {
		return d.Message == noPeriod && slices.Contains(c.unreadEnds, d.Pos)
	})
}
