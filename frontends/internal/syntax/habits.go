package syntax

import (
	"regexp"
	"sync"
	"unicode/utf8"

	"github.com/autocode/autocode/frontends/source"
)

// A Habit is a way of writing that people bring from later languages.
type Habit struct {
	// Pattern is a regular expression for a line that has the habit. The caret goes
	// under its group named "at", or else under the start of the match.
	Pattern string

	// Advice says what to write instead. It may quote a group, as in ${1}.
	Advice string
}

// firstFew is how many lines are explained in a text with too many errors, which may be no program at all.
const firstFew = 10

// Explain gives each line that has been refused so far the advice of the first habit that
// it shows, as its only error. A grammar can say where a line went wrong, but not what its
// writer meant. Since sound lines are not looked at, no habit changes what is accepted.
//
// Code returns the part of a line that is to be searched, without its comment.
func (r *Report) Explain(habits []Habit, code func(line string) string, files ...*source.File) {
	if !r.Failed() || r.tooLong() || r.Tentative {
		return
	}
	var kept source.Diagnostics
	var explained *source.Diagnostic // the last one
	for _, d := range source.Locate(r.list, files...) {
		if d.Warning {
			kept = append(kept, d)
			continue
		}
		if explained != nil && onOneLine(*explained, d) {
			continue
		}
		isWorthIt := !r.Full() || len(kept) < firstFew
		if isWorthIt && advise(&d, habits, code(d.Line)) {
			explained = &d
		}
		kept = append(kept, d)
	}
	if !r.Full() { // a full report stays so, since the rest of the program was not read
		r.errors -= len(r.list) - len(kept)
	}
	r.list = kept
}

// advise rewords an error by the first habit that a line shows, and reports whether there is one.
func advise(d *source.Diagnostic, habits []Habit, line string) bool {
	for _, h := range habits {
		pattern := compiled(h.Pattern)
		match := pattern.FindStringSubmatchIndex(line)
		if match != nil {
			d.Message = string(pattern.ExpandString(nil, h.Advice, line, match))
			d.Pos.Col = caret(pattern, line, match)
			return true
		}
	}
	return false
}

// patterns are compiled when first wanted, so that a sound program pays nothing for them.
var patterns sync.Map

func compiled(pattern string) *regexp.Regexp {
	known, ok := patterns.Load(pattern)
	if !ok {
		known = regexp.MustCompile(pattern)
		patterns.Store(pattern, known)
	}
	return known.(*regexp.Regexp)
}

func onOneLine(a, b source.Diagnostic) bool {
	return a.Pos.File == b.Pos.File && a.Pos.Line == b.Pos.Line
}

// caret returns the column at which a match is to be shown.
func caret(pattern *regexp.Regexp, line string, match []int) int {
	start := match[0]
	group := pattern.SubexpIndex("at")
	if group > 0 && match[2*group] >= 0 {
		start = match[2*group]
	}
	return 1 + utf8.RuneCountInString(line[:start])
}
