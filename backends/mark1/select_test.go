package mark1

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/autocode/autocode/backends/internal/codetest"
)

func TestSelection(t *testing.T) { codetest.Run(t, Target(), "testdata/*.txt") }

// TestComparisons tries each relation below, at and above equality, in each shape that has its own orders.
func TestComparisons(t *testing.T) {
	holds := map[string][3]bool{
		"<": {true, false, false}, "<=": {true, true, false}, "==": {false, true, false},
		">": {false, false, true}, ">=": {false, true, true}, "!=": {true, false, true},
	}
	// In each, the two sides are equal when i and x are 0.
	shapes := []string{
		"i %s j", "i %s 0", "0 %s -i", "i + 5 %s 5", "i - 1 %s -1", "i + j %s j", "k[0] %s j",
		"x %s y", "x %s 0.0", "x + 2.0 %s 2.0", "a[j] %s y",
		"x - 3.0 %s -3.0", "x * 9.0 + 0.1 %s 0.1", "-1.0e-9 %s -1.0e-9 - x", "x * 1.0e30 - 4.0 %s -4.0",
	}
	var cases strings.Builder
	for relation, answers := range holds {
		for _, shape := range shapes {
			for n, jumps := range answers {
				condition := fmt.Sprintf(shape, relation)
				passed := 1
				if jumps {
					passed = 0
				}
				fmt.Fprintf(&cases, comparisonCase, condition, n-1, passed)
			}
		}
	}
	file := filepath.Join(t.TempDir(), "comparisons.txt")
	if err := os.WriteFile(file, []byte(cases.String()), 0o666); err != nil {
		t.Fatal(err)
	}
	codetest.Run(t, Target(), file)
}

const comparisonCase = `=== %[1]s for %[2]d
var i int -9..9 = %[2]d
var j int 0..1
var k[0..1] int -9..9 = %[2]d
var x real = %[2]d.0
var y real
var a[0..1] real = %[2]d.0
var passed int 0..1
if %[1]s goto out
passed = 1
out:
--- values
passed = %[3]d
`
