package dialect_test

import (
	"testing"

	"github.com/autocode/autocode/backends/dialect/internal/casetest"
)

func TestCases(t *testing.T) { casetest.Run(t) }

// The text of the IR carries the source's names, labels and comments, so nothing is lost on the way.
func TestIRTextTranslatesAsItsSourceDoes(t *testing.T) { casetest.RunByWayOfIR(t) }
