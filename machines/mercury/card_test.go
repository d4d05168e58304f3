package mercury

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines/internal/cardtest"
)

func TestCard(t *testing.T) {
	var orders []string
	for number, o := range orderCode {
		if o.time != 0 {
			orders = append(orders, fmt.Sprintf("%02d", number))
		}
	}
	cardtest.Check(t, Model, orders)
}

func TestDocsAgreeWithCard(t *testing.T) {
	list := func(heading string, column int) []string {
		cells := strings.Join(cardtest.Column(t, "mercury.md", heading, column), " ")
		return strings.Fields(strings.ReplaceAll(cells, ",", " "))
	}
	orders := list("| Order | Effect", 0)
	for _, first := range list("| First | R", 0) {
		for _, second := range list("| First | R", 4) {
			orders = append(orders, first+second)
		}
	}
	cardtest.CheckDocs(t, Model, orders)
}

func TestTokens(t *testing.T) {
	cardtest.CheckTokens(t, Model, "x: 420 x+ ; (7\n=1 ≠x", "Dx O: K420 Lx O+ C; (7 O= N1 O≠ Lx")
	cardtest.CheckTokens(t, Model, "(é;\n b) 10 400 2v7 (1 ; c\n=1 (07\n!v1\n(open",
		"C(é; Cb) N10 K400 N2 Lv7 Dv1 C; c O= N1 Dv7 O! Lv1 C(open")
}
