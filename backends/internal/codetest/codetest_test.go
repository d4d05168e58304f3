package codetest

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/backends/mercury"
)

const square = "=== a square\nvar x real = 3.0\nx = x * x\n"

func TestRightAndWrongExpectations(t *testing.T) {
	for expected, complaint := range map[string]string{
		"--- code\np.main:\n400 v.x\n520 v.x\n410 v.x\n990 0\n--- values\nx = 9": "",
		"--- has\n400 *\n410 v.x\n--- lacks\n420 *":                              "",

		"--- code\np.main:\n400 v.x":               "wrong code",
		"--- has\n410 v.x\n400 v.x":                "has it too soon",
		"--- lacks\n520 *":                         `has "520 v.x"`,
		"--- warnings\n2: *":                       "wrong warnings",
		"--- error\n*":                             "wrong error",
		"--- page\n9":                              "wrong page",
		"--- values\nx = 8":                        "wrong values",
		"--- fault\n2: overflow":                   "wrong fault",
		"x = sqrt(-x)\n--- values\nx = 9":          "3: root",
		"x = 1.0e300\n--- values\nx = 9":           "3: the constant",
		"x = missing\n--- values\nx = 9":           "not valid IR",
		"2 times: x = x * x\n--- values\nx = 6561": "",
	} {
		cases, err := readCases(square + expected)
		if err != nil {
			t.Fatal(err)
		}
		got := strings.Join(cases[0].try(mercury.Target()), "\n")
		if !strings.Contains(got, complaint) || complaint == "" && got != "" {
			t.Errorf("%s\ngot %q, want %q", expected, got, complaint)
		}
	}
}

func TestMadeSymbolsAreRenumbered(t *testing.T) {
	got := renumber([]string{"TP c.7 c.3", "MJ 0 l.40", "l.40:", "TP c.3+1 local.9"})
	if want := "TP c.1 c.2; MJ 0 l.1; l.1:; TP c.2+1 local.9"; strings.Join(got, "; ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestBadFilesAreRefused(t *testing.T) {
	for _, expected := range []string{"", "--- colour", "--- page\n--- page", "--- error\n--- page"} {
		if _, err := readCases(square + expected); err == nil {
			t.Errorf("%q was accepted", expected)
		}
	}
}
