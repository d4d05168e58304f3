package univac

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines/internal/cardtest"
)

func TestCard(t *testing.T) { cardtest.Check(t, Model, slices.Collect(maps.Keys(codes))) }

func TestDocsAgreeWithCard(t *testing.T) {
	table := strings.Join(cardtest.Column(t, "univac-1103a.md", "| Code | Order", 1), " ")
	cardtest.CheckDocs(t, Model, regexp.MustCompile(`[A-Z]{2}`).FindAllString(table, -1))
}

func TestTokens(t *testing.T) {
	cardtest.CheckTokens(t, Model, "x: tp x, A\n11 Q 00100\n00 x y", "Dx O: Ktp Lx O, KA K11 KQ N00100 N00 Lx Ly")
}
