package conformance

import (
	"context"
	"fmt"
)

// Another implementation shows a refusal or a fault only by its exit status, which a program that
// can do nothing at all has too. This file says when such a status earns a pass.

// controls is how many of the built-in sound cases are tried, to find whether a program can run any.
const controls = 10

// The kinds of case, by how they are to end.
const (
	soundCase   = "sound"
	refusalCase = "refusal"
	faultCase   = "fault"
)

func (c *Case) kind() string {
	switch {
	case c.has("error"):
		return refusalCase
	case c.has("fault"):
		return faultCase
	}
	return soundCase
}

// language tells apart the machines' assembly languages, as well as the dialects.
func (c *Case) language() string {
	if c.isAssembly() {
		return c.machines[0] + " " + assembly
	}
	return c.Dialect
}

// statesPage reports whether the case says what is printed, even if that is nothing.
func (c *Case) statesPage() bool { return c.has("page") || c.has("values") }

// showsWork reports whether passing the case proves that a program was run.
func (c *Case) showsWork() bool {
	return c.kind() == soundCase && tidy(c.part("page")+c.part("values")) != ""
}

// omitsPage reports whether a case is to end in a fault, and does not say what is printed before it.
func (c *Case) omitsPage() bool { return c.kind() == faultCase && !c.statesPage() }

// printsUnstatedPage reports whether such a case does print something, so that it cannot be judged.
func (c *Case) printsUnstatedPage(ctx context.Context) bool {
	if !c.omitsPage() {
		return false
	}
	o, _ := c.run(ctx, c.lastMachine()) // with an error there is no page
	return tidy(o.page) != ""
}

// withholdCredit fails each refusal and fault in a language in which the command can run no sound case.
func withholdCredit(ctx context.Context, trials []Trial, command []string) error {
	builtIn, err := Load(BuiltIn(), ".")
	if err != nil {
		return err
	}
	canRun := map[string]bool{} // by language
	for _, t := range trials {
		if t.Verdict == Passed && t.Case.showsWork() {
			canRun[t.Case.language()] = true
		}
	}
	for i, t := range trials {
		if t.Verdict != Passed || t.Case.kind() == soundCase {
			continue
		}
		language := t.Case.language()
		if _, known := canRun[language]; !known {
			// A filter may have left no sound case.
			canRun[language] = passesAControl(ctx, builtIn, language, command)
		}
		if !canRun[language] {
			trials[i].Verdict = Failed
			trials[i].Detail = fmt.Sprintf("a %s counts only if the command can also run a sound case in %s, and it ran none", t.Case.kind(), language)
		}
	}
	return nil
}

// passesAControl tries the first of a suite's sound cases in a language.
func passesAControl(ctx context.Context, suite *Suite, language string, command []string) bool {
	tried := 0
	for _, c := range suite.Cases {
		isControl := c.language() == language && c.showsWork() && c.needsOurs() == ""
		if !isControl || tried == controls {
			continue
		}
		tried++
		t := Trial{Case: c}
		t.run(ctx, command)
		if t.Verdict == Passed {
			return true
		}
	}
	return false
}

// passesByKind counts the passes of another implementation. It is nil for ours.
func passesByKind(trials []Trial) map[string]int {
	if len(trials) == 0 || trials[0].Machine != foreignMachine {
		return nil
	}
	passes := map[string]int{soundCase: 0, refusalCase: 0, faultCase: 0}
	for _, t := range trials {
		if t.Verdict == Passed {
			passes[t.Case.kind()]++
		}
	}
	return passes
}
