//go:build linux

package main

import "testing"

func TestFunctionsAreAsFastAndAsExactAsFerrantis(t *testing.T) {
	// Ferranti's errors are given to one figure, so 4e-9 stands for anything below 4.5e-9.
	const halfAFigure = 0.5e-9
	for _, r := range routines {
		ms, worst, err := r.measure()
		if err != nil {
			t.Fatal(err)
		}
		if ms > r.ms || worst > r.error+halfAFigure {
			t.Errorf("%s from %g to %g: %.2f ms and an error of %.1e, want at most %g and %g", r.name, r.from, r.to, ms, worst, r.ms, r.error)
		}
	}
}

func TestFunctionsAreNotMuchLargerThanFerrantis(t *testing.T) {
	const most = 1.3
	calls, theirs := allFunctions()
	ours, err := registersFor(calls...)
	if err != nil {
		t.Fatal(err)
	}
	if float64(ours) > most*float64(theirs) {
		t.Errorf("the functions take %d registers, want at most %g times %d", ours, most, theirs)
	}
}

func TestFourierExampleAgainstBrookersTime(t *testing.T) {
	const brookersMS, most = 11300, 0.42
	t.Chdir("../../..")
	if corpusAbsent(t.Output()) {
		t.SkipNow()
	}
	result, err := profileFile("mercury-autocode/autocode/brooker1958-fourier.mer")
	if err != nil {
		t.Fatal(err)
	}
	ratio := milliseconds(result.Stats.BusyUS) / brookersMS
	if ratio > most {
		t.Errorf("it takes %.3f of his time, want at most %g", ratio, most)
	}
}
