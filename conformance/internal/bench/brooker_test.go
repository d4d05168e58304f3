//go:build linux

package main

import (
	"os"
	"testing"
)

func TestWeBeatBrookerOnTheMarkOne(t *testing.T) {
	t.Chdir("../../..")
	if _, err := os.Stat(corpus); err != nil {
		t.Skipf("%s is absent", corpus)
	}
	jobs, err := runJobs()
	if err != nil || len(jobs) == 0 {
		t.Fatalf("ran %d jobs; %v", len(jobs), err)
	}
	const mostOfHisTime = 0.7
	if ratio := meanRatio(jobs); ratio > mostOfHisTime {
		t.Errorf("we take %.2f of his time, want at most %v: %v", ratio, mostOfHisTime, jobs)
	}
}
