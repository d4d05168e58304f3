package mercury

import (
	"io/fs"
	"regexp"
	"testing"
)

func TestLibraryLeavesTheIndexAlone(t *testing.T) {
	altersB6 := regexp.MustCompile(`(?m)^(\S+:)?\s+(0[02-6]|1[02-68]|7[02-6])6\s.*`)
	names, _ := fs.Glob(library, "*.asm")
	for _, name := range names {
		text, err := library.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		if order := altersB6.Find(text); order != nil {
			t.Errorf("%s alters B6, in which an inner loop keeps its index: %s", name, order)
		}
	}
}
