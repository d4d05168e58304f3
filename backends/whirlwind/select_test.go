package whirlwind

import (
	"testing"

	"github.com/autocode/autocode/backends/internal/codetest"
)

func TestSelection(t *testing.T) { codetest.Run(t, Target(), "testdata/*.txt") }
