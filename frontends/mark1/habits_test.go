package mark1

import (
	"testing"

	"github.com/autocode/autocode/frontends/internal/fronttest"
)

func TestHabits(t *testing.T)    { fronttest.Annotated(t, "testdata/habits.mk1", withoutData) }
func TestWarnings(t *testing.T)  { fronttest.Annotated(t, "testdata/warnings.mk1", withoutData) }
func TestSpellings(t *testing.T) { fronttest.Annotated(t, "testdata/spellings.mk1", withoutData) }
