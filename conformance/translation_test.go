package conformance

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/conformance/internal/generate"
)

// homeOf returns the machine on which a target of translation runs by default.
func homeOf(target string) string {
	dialect, _ := autocode.Dialect(target)
	return dialect.Home
}

// periodLimit matches the one good reason to refuse a generated program: it is more than the period allowed.
var periodLimit = regexp.MustCompile(`the translation has|needs|variables in all`)

// A journey is a program on its way through one translation or two.
type journey struct {
	*generate.Program
	route    string // the dialects so far, for a report
	language string // the dialect that it is in now
	text     string
	warnings []string // that the text draws by itself
	warned   bool     // a translation has said that it may differ
}

func (tr *trial) tryTranslations(ctx context.Context, p *generate.Program, warnings []string) {
	start := journey{Program: p, route: p.Dialect, language: p.Dialect, text: p.Source, warnings: warnings}
	targets := autocode.TranslationTargets()
	isLong := len(p.TooBig) > 0
	for _, to := range chosen(p, targets) {
		there, ok := tr.translate(ctx, start, to)
		if !ok {
			continue
		}
		if to == p.Dialect {
			tr.checkTidied(ctx, start, there)
		}
		there.warnings, ok = tr.runTranslation(ctx, there, autocode.Reference)
		if isLong {
			continue
		}
		if p.Answers[homeOf(to)].InRange {
			tr.runTranslation(ctx, there, homeOf(to))
		}
		if ok && to != p.Dialect && p.Seed%returnEvery == 0 {
			tr.bringBack(ctx, there)
		}
	}
}

// checkTidied looks at a program that was translated into its own dialect. It should have
// about as many lines as before, and a second tidying should change nothing.
func (tr *trial) checkTidied(ctx context.Context, source, tidied journey) {
	const mostGrowth = 1.2
	wrong := failure{stage: inTranslation, where: tidied.route, source: tidied.text}
	before, after := countLines(source.text), countLines(tidied.text)
	o := autocode.TranslateOptions{Options: autocode.Options{Dialect: tidied.language}, To: tidied.language, ASCII: source.takesASCII()}
	again := tr.tools.translate(ctx, tidied.text, o)
	switch {
	case float64(after) > mostGrowth*float64(before):
		wrong.err = fmt.Errorf("%d lines became %d", before, after)
	case again.err != nil:
		wrong.err = again.err
	case again.output != tidied.text:
		wrong.err = fmt.Errorf("a second tidying changes it, to\n%s", again.output)
	}
	tr.note(wrong)
}

// countLines counts those that are not blank.
func countLines(text string) (n int) {
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" {
			n++
		}
	}
	return n
}

func (j journey) onlyTidied() bool { return j.route == j.Dialect+" to "+j.Dialect }

// takesASCII is true of half of all texts.
func (j journey) takesASCII() bool { return len(j.text)%2 == 0 }

// returnEvery is how seldom the translations of a program are translated back.
const returnEvery = 7

func (tr *trial) bringBack(ctx context.Context, there journey) {
	back, ok := tr.translate(ctx, there, there.Dialect)
	if ok {
		tr.runTranslation(ctx, back, autocode.Reference)
	}
}

// translate reports whether there is a translation to run.
func (tr *trial) translate(ctx context.Context, j journey, to string) (journey, bool) {
	o := autocode.TranslateOptions{Options: autocode.Options{Dialect: j.language}, To: to, ASCII: j.takesASCII()}
	a := tr.tools.translate(ctx, j.text, o)
	j.route += " to " + to
	switch {
	case a.err == nil:
	case to != j.language && mayRefuse(j.Program, to) && periodLimit.MatchString(a.err.Error()):
		tr.excuses = append(tr.excuses, "refused by the limits of "+to)
		return j, false
	default:
		tr.note(failure{stage: inTranslation, where: j.route, err: a.err})
		return j, false
	}
	for _, w := range a.warnings {
		if !strings.HasPrefix(w, "renamed") && !slices.Contains(j.warnings, w) {
			j.warned = true
		}
	}
	j.language, j.text = to, a.output
	return j, true
}

// mayRefuse reports whether a program could be too much for a dialect.
func mayRefuse(p *generate.Program, to string) bool {
	const auxiliaryVariables = 10752
	isLarge := len(p.TooBig) > 0 || p.Elements > auxiliaryVariables
	return to == "whirlwind" || to == "mark1" || to == "mercury" && isLarge
}

// runTranslation returns the warnings that the text draws, and whether it gave the answer.
func (tr *trial) runTranslation(ctx context.Context, j journey, machine string) (warnings []string, ok bool) {
	answer := j.Answers[machine]
	if machine == autocode.Reference {
		answer = j.Answers[generate.Translated]
	}
	// A program that was only tidied keeps whatever liberties it took.
	o := autocode.Options{Dialect: j.language, Machine: machine, Strict: !j.onlyTidied()}
	a, err := tr.judge(ctx, j.text, o, answer)
	// A warning is about what might happen. It excuses nothing in a run where that does not.
	if err != nil && j.warned && answer.Peculiar {
		tr.excuses = append(tr.excuses, "differs in "+j.language+", as the translator warned")
		return nil, false
	}
	tr.note(failure{stage: inTranslation, where: j.route + " on " + machine, err: err, source: j.text})
	return a.warnings, err == nil
}
