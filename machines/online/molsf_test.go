package online

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"
)

// Level II has A = 1 2 3 4, B = -2 0 1 -4 and Z = A + iB. Level III has M and W, with three rows and two columns.
const molsfOperands = `DISPLAY (D1.7) II CTX 4 LOAD 1 SUM STORE A
I LOAD -2 STORE LII B(1) LOAD 1 STORE LII B(3) LOAD -4 STORE LII B(4) LOAD 3 STORE S CMPLX LOAD 3,4 STORE Z REAL
II LOAD B SUB A CMPLX STORE Z REAL
III CTX 3,2 LOAD LII A STORE M II LOAD B STORE LIII M(,2) III CMPLX LOAD 0,1 * REAL M + 1 STORE W REAL
`

func parts(z ...complex128) (all []float64) {
	for _, z := range z {
		all = append(all, real(z), imag(z))
	}
	return all
}

func TestMOLSFLevelI(t *testing.T) {
	for keys, want := range map[string]float64{
		"+ S": 1, "- S": -5, "* S": -6, "/ 4": -0.5, "/ 0": 0, "PWR S": -8, "MOD PWR .5": math.Sqrt2, "+ SQ": 4,
		"LOAD 91 + 77 S 173 RETURN 71 RETURN": 415, "SQ": 4, "SQ S": 9, "SQRT": 0, "SQRT 9": 3, "NEG": 2, "INV": -0.5, "MOD": 2,
		"SIN": math.Sin(-2), "COS": math.Cos(2), "LOG": math.Ln2, "LOG 0": -183.846, "EXP": math.Exp(-2), "ATAN": math.Atan(-2),
		"ARG": math.Pi, "ARG 0": 0, "DEL": 0, "DEL 0": 1, "ID": 1, "EVAL 4": -4, "SUB 2 LOAD 0 EVAL 2": -2,
		"SIN S SQ + (COS S SQ)": 1, "* (S + (1 / 4))": -6.5, "REPT SIN 3 RETURN": math.Sin(math.Sin(math.Sin(-2))),
		"LOAD CMPLX Z": 3, "LOAD LII A(3)": 3, "LOAD LII (3)": 1, "LOAD II B": -2, "LOAD LIII M (3,2)": 1, "LOAD LIII (,)": 1,
		"LOAD 8.9 STORE L0 C LOAD L0 C": 8, "LOAD 9 STORE CMPLX A CMPLX LOAD A REFL REAL": 9, "LOAD - 1 ARG": math.Pi,
		"L0 LOAD 1 STORE K LI LOAD LII A(K+) + LII A(K+2) + LII A(K-) + L0 K": 10, "LOAD 16777217 - 16777216": 0,
	} {
		expectNumbers(t, "molsf", molsfOperands+"I LOAD -2 "+keys+" DISPLAY RETURN", 1e-6, want)
	}
	const z = -1 - 2i
	for keys, want := range map[string]complex128{
		"+ Z": 2 + 2i, "- 1,1": -2 - 3i, "* Z": 5 - 10i, "/ Z": z / (3 + 4i), "PWR 2": z * z, "PWR Z": cmplx.Pow(z, 3+4i),
		"SQ": z * z, "SQRT": cmplx.Sqrt(z), "SQRT+": -cmplx.Sqrt(z), "NEG": -1 + 2i, "INV": 1 / z, "REFL": -2 - 1i, "MOD Z": 5,
		"SIN": cmplx.Sin(z), "COS": cmplx.Cos(z), "EXP": cmplx.Exp(z), "ATAN": cmplx.Atan(z), "LOG 3,2": cmplx.Log(3 + 2i), "LOG 0": -183.846,
		"ARG": complex(cmplx.Phase(z), 0), "ARG -": complex(cmplx.Phase(z), 0), "ARG +": complex(cmplx.Phase(z)+2*math.Pi, 0), "ARG 0,0": 0,
		"ARG + 1": complex(cmplx.Phase(z)+1, 0), "DEL": 0, "DEL 0,0": 1, "DEL 0,1": 0, "ID": 1, "EVAL 4": 4 - 4i, "SUB 1 ID EVAL 1": z,
		"LOAD 0,0 REAL LOAD 6 CMPLX": 6i,
	} {
		expectNumbers(t, "molsf", molsfOperands+"I CMPLX LOAD -1,-2 "+keys+" DISPLAY RETURN", 1e-6, parts(want)...)
	}
}

func TestMOLSFLevelII(t *testing.T) {
	each := func(f func(float64) float64) []float64 { return []float64{f(-2), f(0), f(1), f(-4)} }
	for keys, want := range map[string][]float64{
		"+ A": {-1, 2, 4, 0}, "- 1": {-3, -1, 0, -5}, "* A": {-2, 0, 3, -16}, "LOAD A / B": {-0.5, 0, 3, -1}, "PWR A": {-2, 0, 1, 256},
		"LS": {0, 1, -4, -2}, "RS": {-4, -2, 0, 1}, "LS -3": {0, 1, -4, -2}, "RS 2": {1, -4, -2, 0}, "ENL 2 CON": {-2, 0, 1, -4},
		"EVAL 2.5": {0.5, 0.5, 0.5, 0.5}, "EVAL + 2.5": {1, 1, 1, 1}, "EVAL- (2.5)": {0, 0, 0, 0}, "EVAL (A * 2 - 2.5)": {-2, -1, -1.5, -4},
		"CTX 2 LOAD A STORE C CTX 4 LOAD B EVAL C": {-2, 0},
		"ID": {-1, -1.0 / 3, 1.0 / 3, 1}, "ID X": {-2, 0, 1, -4}, "ID Y CMPLX REFL REAL": {1, 2, 3, 4}, "SUB () LOAD 0 CMPLX REFL REAL": {-2, 0, 1, -4},
		"SQ": {4, 0, 1, 16}, "SQRT": {0, 0, 1, 0}, "NEG A": {-1, -2, -3, -4}, "INV": {-0.5, 0, 1, -0.25}, "DIFF": {2, 1, -5, -11},
		"SUM": {-2, -2, -1, -5}, "PROD A": {1, 2, 6, 24}, "REFL": {-4, 1, 0, -2}, "MOD": {2, 0, 1, 4}, "MAX": {1, 1, 1, 1},
		"SIN": each(math.Sin), "COS": each(math.Cos), "EXP": each(math.Exp), "ATAN": each(math.Atan), "LOG": {math.Ln2, -183.846, 0, 2 * math.Ln2},
		"SORT": {-4, -2, 0, 1}, "SORT CMPLX REFL REAL": {4, 1, 2, 3}, "SORT A,B": {1, 1, 1, 1}, "LOAD A * 1.9 STORE C LOAD B SORT ,C": {-2, 1, -4, -4},
		"LV SQRT LII": {-4, -2, 0, 1}, "ARG": {math.Pi, 0, 0, math.Pi}, "DEL": {0, 1, 1, 0}, "LOAD A - 2.9 DEL": {0, 0, 1, 0},
		"CONV A,4": {-8, -6, 0, -15}, "CONV A,1": {-15, -10, -7, -4}, "LV NEG A,4 LII": {-8, -6, 0, -15},
		"LOAD LI S": {3, 3, 3, 3}, "LOAD LI CMPLX Z": {3, 3, 3, 3}, "* LI S": {-6, 0, 3, -12}, "LOAD LIII M (1,)": {1, -2, 1, -4}, "LOAD LIII M(,2)": {-2, 0, 1, -4},
		"LOAD LIII M(2)": {2, 0, 1, -4}, "LOAD B CTX 2 LOAD A CTX 4": {1, 2, 1, -4}, "CTX 6 LOAD 9 LOAD A": {1, 2, 3, 4, 9, 9},
		"STORE LI T LOAD LI T": {-2, -2, -2, -2}, "III LOAD M STORE LII C II LOAD C": {1, 2, 3, -4},
	} {
		expectNumbers(t, "molsf", molsfOperands+"II "+keys+" DISPLAY ?", 1e-6, want...)
	}
	z := []complex128{1 - 2i, 2, 3 + 1i, 4 - 4i}
	all := func(f func(complex128) complex128) []float64 { return parts(f(z[0]), f(z[1]), f(z[2]), f(z[3])) }
	for keys, want := range map[string][]float64{
		"+ 1,1": parts(2-1i, 3+1i, 4+2i, 5-3i), "- Z": parts(0, 0, 0, 0), "* 0,1": parts(2+1i, 2i, -1+3i, 4+4i), "/ REAL B": parts(-0.5+1i, 0, 3+1i, -1+1i),
		"PWR 2": parts(-3-4i, 4, 8+6i, -32i), "SQ": parts(-3-4i, 4, 8+6i, -32i), "LS": parts(z[1], z[2], z[3], z[0]), "RS": parts(z[3], z[0], z[1], z[2]),
		"LS 1": parts(2-2i, 3, 4+1i, 1-4i), "RS ,-1": parts(1, 2+1i, 3-4i, 4-2i), "LS 1,2": parts(2+1i, 3-4i, 4-2i, 1),
		"CTX 5 ID": parts(1+1i, -1+1i, -1-1i, 1-1i, 1+1i), "CTX 5 ID .": parts(1, 1i, -1, -1i, 1),
		"SQRT": all(cmplx.Sqrt), "NEG": all(cmplx.Conj), "SIN": all(cmplx.Sin), "COS": all(cmplx.Cos), "EXP": all(cmplx.Exp), "LOG": all(cmplx.Log), "ATAN": all(cmplx.Atan),
		"INV": all(func(z complex128) complex128 { return 1 / z }), "DIFF": parts(1+2i, 1+1i, 1-5i, 1-11i), "SUM": parts(1-2i, 3-2i, 6-1i, 10-5i),
		"PROD": parts(1-2i, 2-4i, 10-10i, -80i), "REFL": parts(-2+1i, 2i, 1+3i, -4+4i), "MAX": parts(4+1i, 4+1i, 4+1i, 4+1i),
		"MOD 3,4": parts(5, 5, 5, 5), "- 2 DEL": parts(0, 1, 0, 0), "LOAD 0,2 * REAL A EXP ARG": parts(2, 4, 6, 8),
		"LOAD 0,-1 * REAL A EXP LOG+": parts((2*math.Pi-1)*1i, (2*math.Pi-2)*1i, (2*math.Pi-3)*1i, (2*math.Pi-4)*1i),
	} {
		expectNumbers(t, "molsf", molsfOperands+"II CMPLX LOAD Z "+keys+" DISPLAY ?", 2e-6, want...)
	}
}

// M is shown by rows: 1 -2, 2 0, 3 1.
func TestMOLSFLevelIII(t *testing.T) {
	each := func(f func(float64) float64) []float64 { return []float64{f(1), f(-2), f(2), f(0), f(3), f(1)} }
	for keys, want := range map[string][]float64{
		"+ M": {2, -4, 4, 0, 6, 2}, "- 1": {0, -3, 1, -1, 2, 0}, "* LII A": {1, -2, 4, 0, 9, 3}, "/ M": {1, 1, 1, 0, 1, 1}, "PWR 2": {1, 4, 4, 0, 9, 1},
		"LS": {-2, 1, 0, 2, 1, 3}, "RS 2": {1, -2, 2, 0, 3, 1}, "UP": {2, 0, 3, 1, 1, -2}, "DOWN": {3, 1, 1, -2, 2, 0}, "UP -1": {3, 1, 1, -2, 2, 0},
		"REFL": {1, 2, 3, -2, 0, 1}, "REFL C": {3, 1, 2, 0, 1, -2}, "REFL R": {-2, 1, 0, 2, 1, 3}, "REFL RS": {3, 1, 2, 1, -2, 0},
		"ID": {-1, -1, 0, 0, 1, 1}, "ID C": {-1, -1, 0, 0, 1, 1}, "ID R": {-1, 1, -1, 1, -1, 1},
		"SIN": each(math.Sin), "COS": each(math.Cos), "EXP": each(math.Exp), "ATAN": each(math.Atan), "MOD": each(math.Abs),
		"LOG": {0, math.Ln2, math.Ln2, -183.846, math.Log(3), 0}, "SQ": {1, 4, 4, 0, 9, 1}, "SQRT": {1, 0, math.Sqrt2, 0, math.Sqrt(3), 1},
		"INV": {1, -0.5, 0.5, 0, 1.0 / 3, 1}, "NEG": {-1, 2, -2, 0, -3, -1}, "ARG": {0, math.Pi, 0, 0, 0, 0}, "MAX": {3, 1, 3, 1, 3, 1},
		"DEL": {0, 0, 0, 1, 0, 0}, "DIFF": {1, 2, 1, 1, 1, 0}, "SUM": {1, -2, 3, -2, 6, -1}, "PROD": {1, -2, 2, 0, 6, 0},
		"LOAD CMPLX W": {1, 1, 1, 1, 1, 1}, "CTX 1,1 LOAD 9 CTX 2,2": {9, -2, 2, 0}, "I LOAD 7 STORE LIII M(2,2) II STORE LIII (1,) III + M": {-1, -2, 4, 7, 6, 2},
	} {
		expectNumbers(t, "molsf", molsfOperands+"III LOAD M "+keys+" DISPLAY ?", 1e-6, want...)
	}
	w := []complex128{1 + 1i, 1 - 2i, 1 + 2i, 1, 1 + 3i, 1 + 1i}
	all := func(f func(complex128) complex128) []float64 {
		return parts(f(w[0]), f(w[1]), f(w[2]), f(w[3]), f(w[4]), f(w[5]))
	}
	square := all(func(z complex128) complex128 { return z * z })
	for keys, want := range map[string][]float64{
		"+ W - W * W": square, "SQ": square, "PWR 2": square, "/ W": parts(1, 1, 1, 1, 1, 1), "LS": parts(w[1], w[0], w[3], w[2], w[5], w[4]),
		"RS 1": parts(w[1], w[0], w[3], w[2], w[5], w[4]), "RS 1,0": parts(w...),
		"UP ,1": parts(w[2], w[3], w[4], w[5], w[0], w[1]), "DOWN": parts(w[4], w[5], w[0], w[1], w[2], w[3]),
		"ID": parts(1+1i, 1+1i, -1-1i, -1-1i, 1+1i, 1+1i), "ID .": parts(1, 1, -1, -1, 1, 1), "LOAD REAL M": parts(1, -2, 2, 0, 3, 1),
		"SIN": all(cmplx.Sin), "COS": all(cmplx.Cos), "EXP": all(cmplx.Exp), "LOG": all(cmplx.Log), "ATAN": all(cmplx.Atan), "SQRT": all(cmplx.Sqrt), "NEG": all(cmplx.Conj),
		"INV": all(func(z complex128) complex128 { return 1 / z }), "MOD": all(func(z complex128) complex128 { return complex(cmplx.Abs(z), 0) }),
		"ARG": all(func(z complex128) complex128 { return complex(cmplx.Phase(z), 0) }), "REFL": parts(1+1i, -2+1i, 2+1i, 1i, 3+1i, 1+1i),
		"MAX": parts(w[4], w[5], w[4], w[5], w[4], w[5]), "- 1 DEL": parts(0, 0, 0, 1, 0, 0), "DIFF": parts(1i, 2i, 1i, 1i, 1i, 0),
		"SUM": parts(w[0], w[1], 2+3i, 2-2i, 3+6i, 3-1i), "PROD": parts(w[0], w[1], -1+3i, 1-2i, -10, 3-1i),
	} {
		expectNumbers(t, "molsf", molsfOperands+"III CMPLX LOAD W "+keys+" DISPLAY ?", 2e-6, want...)
	}
}

// The example of section 4.8: sin 2πt, convolved with e^-t as far as t = 1.25.
func TestConvolutionAgreesWithTheIntegral(t *testing.T) {
	const w = 2 * math.Pi
	var exact []float64
	for i := range 101 {
		at := float64(i) / 40
		integral := func(u float64) float64 { return math.Exp(u-at) * (math.Sin(w*u) - w*math.Cos(w*u)) / (1 + w*w) }
		exact = append(exact, integral(at)-integral(max(at-1.25, 0)))
	}
	// The example halves only one end of the kernel, which costs up to e^-1.25 / 80.
	expectNumbers(t, "molsf", `II CTX 51 ID + 1 / 2 * 1.25 STORE T NEG EXP * (DIFF T) I EVAL 1 * 0.5 SUB 1
		II REFL STORE K CTX 101 LOAD 0 LOAD K STORE K ID + 1 / 2 * 2.5 STORE T LOAD -1 ARG * 2T SIN CONV K,51 DISPLAY ?`, 0.004, exact...)
}

func TestMOLSFLevelZeroAndDisplays(t *testing.T) {
	expectText(t, "molsf", molsfOperands+"DISPLAY (D1.5) ", map[string]string{
		"L0 LOAD 17 + 3 4 - 1 * 2 / 7 DISPLAY RETURN REFL DISPLAY RETURN":                                                                 "6|4",
		"L0 LOAD -3 STORE K SQ DISPLAY RETURN MOD K DISPLAY RETURN NEG DISPLAY RETURN INV DISPLAY RETURN INV -1 DISPLAY RETURN DISPLAY K": "9|3|-3|0|-1|-3",
		"L0 LOAD 65536 SQ": "fault…FIXED POINT OVERFLOW…", "L0 / 0": "fault…division by zero", "L0 LOAD 1.5": "refused…not a level 0 operand…",
		"L0 EVAL CTX LIII DISPLAY RETURN REFL DISPLAY RETURN":                                                               "3|2",
		"III CTX 1,1 II CTX 9 L0 EVAL CTX LIII M DISPLAY RETURN EVAL CTX DISPLAY RETURN CMPLX EVAL CTX Z DISPLAY RETURN":    "3|9|4",
		"II ENL L0 EVAL 0 DISPLAY RETURN LOAD 5 SUB 0 II DISPLAY 0 RETURN":                                                  "1|5",
		"II CMPLX * 1,0 CON 1,3 L0 EVAL 0 DISPLAY RETURN REFL DISPLAY RETURN SUB 0 II DISPLAY 0":                            "3|5|5, 3",
		"L0 EVAL 4 DISPLAY RETURN CMPLX EVAL 4 DISPLAY RETURN SUB 1 II DISPLAY 1 RETURN":                                    "-4|4|4, -2",
		"I LOAD -2.4 STORE X L0 EVAL + X DISPLAY RETURN EVAL - X DISPLAY RETURN EVAL X DISPLAY RETURN EVAL- DISPLAY RETURN": "-2|-3|-2|-3",
		"L0 LOAD 7 SUB X SUB CMPLX SUB Z LI DISPLAY Z REAL DISPLAY X DISPLAY RETURN":                                        "7, 4|7|7",
		"I CMPLX MOD Z DISPLAY RETURN":                                          "5, 0",
		"II DISPLAY CTX DISPLAY A(3) III DISPLAY CTX LOAD M DISPLAY 3,1 RETURN": "4|3|3, 2|3",
		"I LOAD .00125 DISPLAY RETURN DISPLAY (E2.3) DISPLAY RETURN DISPLAY (F2.4) DISPLAY RETURN DISPLAY (F1.1) DISPLAY RETURN":          "1.25-03|12.500-04|  0.0012|*0.0",
		"L0 LOAD -26 DISPLAY (L4) DISPLAY RETURN DISPLAY (S4) DISPLAY RETURN NEG DISPLAY (X4) DISPLAY RETURN DISPLAY (I1) DISPLAY RETURN": "-0026|  -26| 001A|*6",
		"DISPLAY (F10.5,*) DISPLAY ( RETURN": "(I10,F10.5,*)", "DISPLAY (F20.5)": "refused…at most 24 places…",
		"I TYPE 'S=' DISPLAY SPACE S": "S=3",
		"II CTX 0":                    "fault 5:19: CONTEXT ERROR…", "I EXP 175": "fault 5:18: EXPONENT OVERFLOW…", "II LOAD Q": "fault…nothing is stored in level II REAL Q",
		"I EVAL 5": "fault…no component 5; the context is 4", "I DIFF": "refused…DIFF has no meaning on level I",
		"LV LOAD CTX JOB RETURN STORE 3 JOB RETURN DISPLAY JOB ? DEL JOB RETURN":                     strings.Repeat("NO BATCH SYSTEM IS ATTACHED|", 3) + "NO BATCH SYSTEM IS ATTACHED",
		"II CTX 800 ID ? STORE R MOD MAX DISPLAY (F1.1) DISPLAY 1 SUM R / 800 + 1 DISPLAY 800":       " 1.0| 1.0",
		"II ID RETURN STORE R LOAD B ID RETURN - R MOD MAX DISPLAY 1 ID ? - R DEL MAX ARG DISPLAY 1": "0|0",
	})
	for script, want := range map[string]string{
		"II CTX 3 ID SQ DISPLAY RETURN":                       `<path d="M0.0 0.0h0L500.0 500.0L1000.0 0.0"`,
		"II CTX 3 ID SQ CON DISPLAY RETURN":                   `<path d="M0.0 250.0h0L500.0 500.0L1000.0 250.0"`,
		"II CTX 2 ID STORE A * 4 STORE B DISPLAY ,B.A RETURN": `stroke-width="5" d="M0.0 625.0h0M1000.0 375.0h0"`,
		"II CTX 2 ID STORE A DISPLAY ,2A RETURN":              `<path d="M0.0 625.0h0L1000.0 375.0"`,
		"II CTX 2 ID STORE A DISPLAY (?) DISPLAY ..A RETURN":  `<text x="1000.0" y="8.3">?<`,
		"LV CTX 0,0,1,1 RETURN II CTX 2 ID DISPLAY RETURN":    `<path d="M500.0 500.0h0L1000.0 0.0"`,
		"II CTX 3 CMPLX ID DISPLAY RETURN":                    `<path d="M1000.0 0.0h0L0.0 1000.0L1000.0 0.0"`,
		"III CTX 2,2 ID DISPLAY RETURN":                       `<path d="M300.0 500.0h0L1000.0 0.0"`,
	} {
		if text, c := shown(t, "molsf", script); !strings.Contains(string(c.SVG()), want) {
			t.Errorf("%s: %s\n%s", script, text, c.SVG())
		}
	}
}
