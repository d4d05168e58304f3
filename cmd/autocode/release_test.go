package main

import (
	"os/exec"
	"regexp"
	"testing"
)

// This tape has the first release's title and bootstrap, and overlays for the drum.
func TestReleasedTapeIsListed(t *testing.T) {
	const tape = "../../conformance/testdata/release/large.whirlwind.tape"
	for command, want := range map[string]string{
		"tape":   `(?ms)^title +large$.*^start +040$.*^drum `,
		"disasm": `(?s)\.title large\n.*\.drum `,
	} {
		out, err := exec.CommandContext(t.Context(), "autocode", command, tape).Output()
		if err != nil || !regexp.MustCompile(want).Match(out) {
			t.Errorf("%s gives %v, and does not match %s:\n%.300s", command, err, want, out)
		}
	}
}
