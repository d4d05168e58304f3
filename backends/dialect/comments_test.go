package dialect_test

import (
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

func TestCommentsAreCarriedWhenAskedFor(t *testing.T) {
	const program = "; A title\n1 v1 = 0.3\n *v2 = F2(v1) ; its cosine\n  H\n (j1)\n"
	source := autocode.File{Name: "p.mk1", Data: []byte(program)}
	for to, mark := range map[string]string{"whirlwind": "# ", "mercury": "// "} {
		result, err := autocode.Translate(t.Context(), autocode.TranslateOptions{To: to, Comments: true}, source)
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range []string{"A title", "its cosine", "Written out: the cosine of an angle in turns"} {
			if !strings.Contains(result.Text, mark+want) {
				t.Errorf("%q is not in\n%s", want, result.Text)
			}
		}
		_, err = autocode.Check(t.Context(), autocode.Options{Dialect: to}, autocode.File{Name: "translation", Data: []byte(result.Text)})
		if err != nil {
			t.Error(err)
		}
	}
}
