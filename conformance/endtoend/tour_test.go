package endtoend

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// The tour in docs/contributing.md shows what each phase makes of one statement.
func TestTheTourIsTrue(t *testing.T) {
	tour, err := os.ReadFile("docs/contributing.md")
	if err != nil {
		t.Fatal(err)
	}
	shown := map[string]string{}
	for _, block := range regexp.MustCompile("(?s)```tour-(\\w+)\n(.*?)\n```").FindAllStringSubmatch(string(tour), -1) {
		shown[block[1]] = block[2]
	}
	p := compile(t, "", text("tour.mer", shown["source"]))
	for phase, made := range map[string]string{"ir": p.IR(), "asm": p.Assembly(), "page": pageOf(t, p, nil)} {
		if shown[phase] == "" || !strings.Contains(made, shown[phase]) {
			t.Errorf("the tour shows this %s:\n%s\nwhich is not in\n%.2000s", phase, shown[phase], made)
		}
	}
}
