package syntax

import (
	"regexp"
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

// Explain gives each line that has been refused so far the advice of the first habit that
// it shows, as its only error. A grammar can say where a line went wrong, but not what its
// writer meant. Since sound lines are not looked at, no habit changes what is accepted.
//
// Code returns the part of a line that is to be searched, without its comment.
func (r *Report) Explain(habits []Habit, code func(line string) string, files ...*source.File) {
	if !r.Failed() || r.Full() {
		return
	}
	patterns := make([]*regexp.Regexp, len(habits))
	for i, h := range habits {
		patterns[i] = regexp.MustCompile(h.Pattern)
	}

	var kept source.Diagnostics
	var explained *source.Diagnostic // the last one
	for _, d := range source.Locate(r.list, files...) {
		if d.Warning {
			kept = append(kept, d)
			continue
		}
		if explained != nil && onOneLine(*explained, d) {
			r.errors--
			continue
		}
		line := code(d.Line)
		for i, pattern := range patterns {
			match := pattern.FindStringSubmatchIndex(line)
			if match != nil {
				d.Message = string(pattern.ExpandString(nil, habits[i].Advice, line, match))
				d.Pos.Col = caret(pattern, line, match)
				explained = &d
				break
			}
		}
		kept = append(kept, d)
	}
	r.list = kept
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
