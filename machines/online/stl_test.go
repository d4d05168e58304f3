package online

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"
)

// stlVector spells out the keys that put four numbers in Y, by way of address C.
func stlVector(values ...float64) string {
	keys := "II LOAD 0 STORE C "
	for j, v := range values {
		keys += fmt.Sprintf("LOAD 1 SUM - %d DEL * %g + C STORE C ", j+1, v)
	}
	return keys
}

// With stlOperands, A is 1 2 3 4 and Y is -2 0 1 -4. X is A, and B is X + iY.
var (
	showY       = strings.Repeat(" IX EVAL II LS", 4)
	showX       = " III REFL" + showY + " III REFL"
	stlOperands = "V CTX A 3 4 " + stlVector(1, 2, 3, 4) + "STORE A " + stlVector(-2, 0, 1, -4) + "SUB A III STORE B II "
)

func TestSTLLevelII(t *testing.T) {
	each := func(f func(float64) float64) []float64 { return []float64{f(-2), f(0), f(1), f(-4)} }
	for keys, want := range map[string][]float64{
		"+ A": {-1, 2, 4, 0}, "- A": {-3, -2, -2, -8}, "* A": {-2, 0, 3, -16}, "/ A": {-2, 0, 1.0 / 3, -1},
		"LOAD A / B": {-0.5, 0, 3, -1}, "+ 1.5+1 A RETURN -2": {12, 15, 17, 13}, "+ AA": {0, 4, 7, 4},
		"ATAN": each(math.Atan), "SIN": each(math.Sin), "COS": each(math.Cos), "EXP": each(math.Exp),
		"ARG": {math.Pi, 0, 0, math.Pi}, "CONJ": {2, 0, -1, 4}, "NEG": {2, 0, -1, 4}, "DEL": {0, 1, 1, 0},
		"DIFF": {2, 1, -5, -11}, "ID": {-1, -1.0 / 3, 1.0 / 3, 1}, "INV": {-0.5, 0, 1, -0.25},
		"LS": {0, 1, -4, -2}, "RS": {-4, -2, 0, 1}, "REFL": {-4, 1, 0, -2}, "MAX": {1, 1, 1, 1}, "MOD": {2, 0, 1, 4},
		"+ 2 LOG": {0, math.Ln2, math.Log(3), 0}, "SQ": {4, 0, 1, 16}, "+ 2 SQRT": {0, math.Sqrt2, math.Sqrt(3), 0},
		"SUM": {-2, -2, -1, -5}, "EXPAND": {-2, 0, 1, -4}, "CONTRACT CON": {-2, 0, 1, -4},
		"EVAL 2.5": {0.5, 0.5, 0.5, 0.5}, "EVAL B": {0, 0, -2, 0}, "DISPLAY A RETURN": {-2, 0, 1, -4},
		"LOAD 123456789-008": {123456790, 123456790, 123456790, 123456790},

		// The zero convention, and the one scale for all components.
		"* 1+7 SIN": {0, 0, 0, 0}, "* 1+7 COS": {0, 0, 0, 0}, "+ 4+7 EXP": {0, 0, 0, 0},
		"LOAD A * 30 EXP LOG": {0, 0, 0, 120}, "LOAD 1000 EXP SQ LOG": {2000, 2000, 2000, 2000},
	} {
		expectNumbers(t, "stl", stlOperands+keys+showY, 1e-6, want...)
	}
	expectNumbers(t, "stl", stlOperands+"EVAL 2.5"+showX+" II SUB B"+showX+" II ID"+showX, 1e-6, 2.5, 2.5, 2.5, 2.5, -2, 0, 1, -4, -1, -1.0/3, 1.0/3, 1)
}

func TestSTLLevelIII(t *testing.T) {
	z := []complex128{1 - 2i, 2, 3 + 1i, 4 - 4i}
	each := func(f func(complex128) complex128) []complex128 {
		return []complex128{f(z[0]), f(z[1]), f(z[2]), f(z[3])}
	}
	// The real part of A was never stored in.
	for keys, want := range map[string][]complex128{
		"+ A": {1 - 1i, 2 + 2i, 3 + 4i, 4}, "- A": {1 - 3i, 2 - 2i, 3 - 2i, 4 - 8i},
		"* A": {2 + 1i, 4i, -3 + 9i, 16 + 16i}, "/ A": {-2 - 1i, -1i, (1 - 3i) / 3, -1 - 1i},
		"SIN": each(cmplx.Sin), "COS": each(cmplx.Cos), "EXP": each(cmplx.Exp), "LOG": each(cmplx.Log), "SQRT": each(cmplx.Sqrt), "CONJ": each(cmplx.Conj),
		"ARG":  each(func(z complex128) complex128 { return complex(cmplx.Phase(z), 0) }),
		"MOD":  each(func(z complex128) complex128 { return complex(cmplx.Abs(z), 0) }),
		"INV":  each(func(z complex128) complex128 { return 1 / z }),
		"SQ":   each(func(z complex128) complex128 { return z * z }),
		"ATAN": z, "EVAL A": z, "ENL": z, "CON": z,
		"DIFF": {1 + 2i, 1 + 1i, 1 - 5i, 1 - 11i}, "SUM": {1 - 2i, 3 - 2i, 6 - 1i, 10 - 5i}, "MAX": {z[2], z[2], z[2], z[2]},
		"LS": {z[1], z[2], z[3], z[0]}, "RS": {z[3], z[0], z[1], z[2]}, "REFL": {-2 + 1i, 2i, 1 + 3i, -4 + 4i},
		"SUB B DEL": {0, 1, 1, 0}, "DEL": {0, 0, 0, 0}, "ID": {-1 - 1i, (-1 - 1i) / 3, (1 + 1i) / 3, 1 + 1i},
		"LOAD 5 REFL LOAD -7": {5 - 7i, 5 - 7i, 5 - 7i, 5 - 7i},

		// Round and round the origin, the argument grows and the root stays on one sheet.
		"II LOAD A * 2 SUB 0 III EXP ARG":  {2, 4, 6, 8},
		"II LOAD A * 2 SUB 0 III EXP SQRT": {cmplx.Exp(1i), cmplx.Exp(2i), cmplx.Exp(3i), cmplx.Exp(4i)},
	} {
		var parts []float64
		for _, part := range []func(complex128) float64{func(z complex128) float64 { return real(z) }, func(z complex128) float64 { return imag(z) }} {
			for _, z := range want {
				parts = append(parts, part(z))
			}
		}
		expectNumbers(t, "stl", stlOperands+"III "+keys+showX+showY, 2e-6, parts...)
	}
}

func TestSTLStorageAndTyping(t *testing.T) {
	expectText(t, "stl", "", map[string]string{
		"II LOAD 1 IX EVAL": "0|warning 1:9: no array is defined…",
		"IV CTX A 052120 II LOAD 1 STORE A LOAD 2 $2 STORE A LOAD $1 A + $2 A IX EVAL":              "3",
		"IV CTX A 27 1 II $2 LOAD 5 STORE A II LOAD A IX EVAL":                                      "0",
		"IV CTX A 2 1 II LOAD 5 LOAD Z $9 V LOAD A IX EVAL":                                         "5|warning…no address Z…|warning…no bank 9…|warning…no array A…",
		"IV CTX A 1 1 II LOAD 5 STORE A IV CTX B 1 2 II LOAD 6 STORE A IV LOAD A II LOAD A IX EVAL": "5",
		"IV CTX A 1 1 II LOAD 5 STORE A IV CTX A 1 1 II LOAD A IX EVAL":                             "0",
		"IV CTX A 1 1 II LOAD 5 STORE A SUB 0 III LOAD A REFL IX EVAL":                              "5",
		"IV CTX A 1 1 II LOAD 5 DIFF IX EVAL II ID IX EVAL IV CTX A 1 2 II ID DIFF LS IX EVAL":      "0|0|2",
		"V CTX A 037 127\nIV CTX B 001 027\nIV CTX B 001 028":                                       "fault 3:4: that would take 9501 words…",
		"V CTX A 026 128": "fault 1:3: bad context…",
		"IV CTX A 26 1 II LOAD 3 STORE H I J V SQ + H I V IX EVAL DISPLAY AM SPACE I":       "18|AM I",
		"V CTX A 1 1 III LOAD 1 REFLECT LOAD 4 REFL II ARC TAN IX EVAL II LOAD 0 δ IX EVAL": "0.7853982|1",
		"IV CTX A 1 1 II LOAD 2 * - 3 IX EVAL":                                              "-1|warning…no operand…",
		"V CTX A 26":                                                                        "unfinished…",
		"V CTX A 1 1 III + 2":                                                               "refused…takes only an address",
		"IV CTX A 1 1 II + 5 IX MOD II LOAD -.1 STORE A DISPLAY A IX MOD EVAL":              "3|-3|-0.1",
		"IV CTX A 1 1 II LOAD 1000 EXP IX EVAL II INV IX EVAL":                              "1.970071+434|5.075959-435",
		"IX DISPLAY AB SPACE 'SIN 1' RETURN $2 'Q'":                                         "AB SIN 1|q",
		"I DISPLAY 31 66 Z":                                                                 "refused 1:17: Z is not a direction…",
		"I DISPLAY 31 66 STORE G":                                                           "fault…banks 5 to 9…",
	})
}

func TestSTLScope(t *testing.T) {
	// A unit is 4 across and 1000/252 up, and the first frame's origin is 12 units from the top.
	const gamma = `d="M12.0 43.7h0L12.0 35.7L12.0 27.8L12.0 19.8L12.0 11.9L20.0 11.9L28.0 11.9L28.0 19.8"`
	for script, want := range map[string]string{
		"I DISPLAY 31 6666 LLB":                                     gamma,
		"I DISPLAY 3 1 6666 7 BACK LLB":                             gamma,
		"I DISPLAY RETURN SPACE 00 7 C V":                           `d="M40.0 95.2h0L44.0 87.3L36.0 95.2L32.0 103.2"`,
		"I DISPLAY 31 6666LLB $5 STORE G ERASE IX DISPLAY 'A' $5 G": `d="M52.0 43.7h0L52.0 35.7`,
		"IX - DISPLAY X":                                            `<text x="20.0" y="89.7">X<`,
		"IX - - + DISPLAY X":                                        `<text x="20.0" y="89.7">X<`,
		"IX DISPLAY AB RETURN RS DISPLAY SPACE '<'":                 `<text x="60.0" y="42.1">&lt;<`,
		"IX DISPLAY '" + strings.Repeat(" ", 25) + "X'":             `<text x="20.0" y="89.7">X<`,
		"IV CTX A 1 3 II ID SQ DISPLAY RETURN":                      `d="M250.0 250.0h0L500.0 500.0L750.0 250.0"`,
		"IV CTX A 1 3 III ID EXPAND DISPLAY RETURN":                 `d="M0.0 1000.0h0L500.0 500.0L1000.0 0.0"`,
	} {
		if text, c := shown(t, "stl", script); !strings.Contains(string(c.SVG()), want) {
			t.Errorf("%s: %s\n%s", script, text, c.SVG())
		}
	}
	_, c := shown(t, "stl", "IV CTX A 1 3 III ID ENL DISPLAY RETURN")
	if rows := strings.Split(c.Plot(), "\n"); !strings.HasPrefix(rows[24], "│⡠⠊ ") || !strings.HasSuffix(rows[1], " ⡠⠊│") || c.Plot() != "" {
		t.Errorf("%q", rows)
	}
	_, c = shown(t, "stl", "IV CTX A 1 3 II ID DISPLAY RETURN IX EVAL ERASE")
	if strings.Contains(string(c.SVG()), "<path") || strings.Contains(string(c.SVG()), "<text") {
		t.Error("ERASE left something")
	}
}
