package core_test

import (
	"testing"

	"github.com/autocode/autocode/backends/dialect/internal/casetest"
)

func TestCases(t *testing.T) { casetest.Run(t) }
