package unicode

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/internal/fronttest"
)

func TestHabits(t *testing.T)    { fronttest.Annotated(t, "testdata/habits.uni", compile) }
func TestSpellings(t *testing.T) { fronttest.Annotated(t, "testdata/spellings.uni", compile) }

func TestCommentInCorrection(t *testing.T) {
	const program = "UNICODE PROGRAM .\nDIMENSION A(2) .\nT = 9 .\nA(I) = 4 .\nSTART .\n" +
		"I = 1 .\nA(1) = 0 .\nT = 0 .\n5 T = 1 .\n6 TYPE (T, A(1)) .\nSTOP .\nEND OF TAPE ."
	for correction, want := range map[string]string{
		"CHANGE SENTENCE 5 TO COMPUTE T (Temperature gradient).": "^T = 9.0",
		"CHANGE SENTENCE 5 TO COMPUTE T (Gradient).":             "^T = 9.0",
		"CHANGE SENTENCE 5 TO T = 2 (new value; see p 3) .":      "^T = 2.0",
		"CHANGE SENTENCE 5 TO T = I (was 1) .":                   "^T = 1.0",
		"CHANGE SENTENCE 6 TO PRINT (HI) (greeting) .":           "^HI$",
		"DELETE SENTENCE 5 (not wanted) .":                       "^T = 0",
		"INSERT (one more) .\n5.1 T = 3 .":                       "^T = 3.0",

		// These parentheses are part of the sentence.
		"CHANGE SENTENCE 5 TO COMPUTE A (I) .":     `A\(1\) = 4.0`,
		"CHANGE SENTENCE 5 TO T = COS (0) .":       "^T = 1.0",
		"CHANGE SENTENCE 6 TO PRINT (TWO WORDS) .": "^TWO WORDS$",
		"CHANGE SENTENCE 5 TO T = 2 (I + 1) .":     "operation is missing",
		"CHANGE SENTENCE 5 TO T = 2 (SIN I) .":     "operation is missing",
	} {
		got := outcome(t, Tapes{Program: files("p", program), Corrections: files("c", correction)})
		if !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("%s\ngot %s, want %s", correction, got, want)
		}
	}
}

// A habit that matched a sound line would hide that line's own error, such as a missing DIMENSION.
func TestNoHabitInSoundLines(t *testing.T) {
	texts := slices.Concat(fronttest.Programs(t, "testdata/programs.uni"), fronttest.Programs(t, "testdata/spellings.uni"))
	lines := strings.Split(strings.Join(texts, "\n"), "\n")
	for _, habit := range habits {
		pattern := regexp.MustCompile(habit.Pattern)
		for _, l := range lines {
			if pattern.MatchString(code(l)) {
				t.Errorf("%s matches %s", l, habit.Pattern)
			}
		}
	}
}
