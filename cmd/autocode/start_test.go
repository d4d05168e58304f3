package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// Every command pays for the initialisation of every package. A pattern belongs in lazy.Pattern,
// and a table or a grammar in sync.OnceValue.
func TestPackagesAllocateLittleAsTheyStart(t *testing.T) {
	const (
		ours         = "github.com/autocode/autocode"
		mostInOne    = 24 << 10  // bytes, in a package of ours: a few small maps
		mostInAll    = 512 << 10 // bytes, with the libraries, of which those for testing take half
		mostRequests = 3000      // allocations, likewise
	)
	cmd := exec.CommandContext(t.Context(), "autocode", "--version")
	cmd.Env = append(os.Environ(), "GODEBUG=inittrace=1")
	trace, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, trace)
	}
	allBytes, allRequests := 0, 0
	for line := range strings.Lines(string(trace)) {
		var name string
		var began, took float64
		var bytes, requests int
		_, err := fmt.Sscanf(line, "init %s @%f ms, %f ms clock, %d bytes, %d allocs", &name, &began, &took, &bytes, &requests)
		if err != nil {
			continue
		}
		if strings.HasPrefix(name, ours) && bytes > mostInOne {
			t.Errorf("%s allocates %d bytes as it starts; want at most %d", name, bytes, mostInOne)
		}
		allBytes += bytes
		allRequests += requests
	}
	if allBytes == 0 {
		t.Fatalf("no package was traced:\n%s", trace)
	}
	if allBytes > mostInAll || allRequests > mostRequests {
		t.Errorf("the packages allocate %d bytes in %d requests as they start; want at most %d in %d", allBytes, allRequests, mostInAll, mostRequests)
	}
}
