package whirlwind

import (
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines/internal/cardtest"
)

func TestCard(t *testing.T) {
	var orders []string
	for _, m := range mnemonics {
		orders = append(orders, strings.Fields(m.plain+" "+m.hold)...)
	}
	cardtest.Check(t, Model, orders)
}

func TestDocsAgreeWithCard(t *testing.T) {
	table := strings.Join(cardtest.Column(t, "whirlwind.md", "| Order | Effect", 0), " ")
	cardtest.CheckDocs(t, Model, regexp.MustCompile(`[a-z]{2,}`).FindAllString(table, -1))
}

func TestTokens(t *testing.T) {
	cardtest.CheckTokens(t, Model, "a: b: ca p1+1 ; é\nca040\np10\nk = a\n.title a: b\nsp",
		"Da O: Db O: Kca Lp1 O+ N1 C; é Kca N040 Np10 Dk O= La K.title Ta: b Ksp")
}
