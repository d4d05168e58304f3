package online

import (
	"flag"
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

var update = flag.Bool("update", false, "draw the picture in docs again")

func open(t testing.TB, system string) (*Console, *strings.Builder) {
	out := new(strings.Builder)
	c, err := New(system, Options{
		Transcript: out, MaxSteps: 20_000,
		DataSets: map[string]string{"FRUIT": "PEAR  3\nFIG   12\nAPPLE 7\n", "LOG": "A\tB\n", "ODD": "FINE\n€\n"},
		Now:      func() time.Time { return time.Date(1971, 9, 1, 14, 30, 0, 0, time.UTC) },
	})
	if err != nil {
		t.Fatal(err)
	}
	return c, out
}

// shown runs a script, and returns its transcript with any problems after it.
func shown(t testing.TB, system, script string) (string, *Console) {
	c, out := open(t, system)
	problems, err := c.Run(t.Context(), script)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range problems {
		fmt.Fprintf(out, "%s %d:%d: %s\n", []string{"warning", "unfinished", "refused", "fault", "endless"}[p.Kind], p.Line, p.Col, p.Message)
	}
	return strings.TrimSuffix(out.String(), "\n"), c
}

var power = regexp.MustCompile(`(\.\d*)([+-]\d+)`)

// expectNumbers compares all that is shown with some numbers.
func expectNumbers(t *testing.T, system, script string, tolerance float64, want ...float64) {
	t.Helper()
	text, _ := shown(t, system, script)
	words := strings.Fields(strings.ReplaceAll(power.ReplaceAllString(text, "${1}e$2"), ",", " "))
	same := len(words) == len(want)
	for i := 0; same && i < len(want); i++ {
		got, err := strconv.ParseFloat(words[i], 64)
		same = err == nil && math.Abs(got-want[i]) <= tolerance*max(math.Abs(want[i]), 1)
	}
	if !same {
		t.Errorf("%s\n got %s\nwant %v", script, strings.ReplaceAll(text, "\n", " | "), want)
	}
}

// expectText takes patterns for the whole transcript, with | for the end of a line.
func expectText(t *testing.T, system, before string, cases map[string]string) {
	t.Helper()
	for script, want := range cases {
		got, _ := shown(t, system, before+script)
		pattern := strings.ReplaceAll(regexp.QuoteMeta(want), "…", ".*")
		got = strings.ReplaceAll(got, "\n", "|")
		if !regexp.MustCompile("^" + pattern + "$").MatchString(got) {
			t.Errorf("%s\n got %s\nwant %s", script, got, want)
		}
	}
}

func TestNotation(t *testing.T) {
	expectText(t, "molsf", "", map[string]string{
		"li real load -.49+7 display return # a comment":                                           "-4.9+06",
		"I LOAD 2 STORE I LOAD 3 + I DISPLAY RETURN":                                               "5",
		"LOAD 2 STORE V\n\tLOAD 1 * (V) DISPLAY\nRETURN":                                           "2",
		"LOAD 2 STORE α LOAD 3 ⊕ α DISPLAY RETURN":                                                 "5",
		"LOAD 2 STORE V SQ V":                                                                      "refused 1:19: this might be a level or a letter…",
		"LOAD 2 STORE V LOAD 5 SQ LI V DISPLAY RETURN":                                             "4",
		"0 LOAD 7 DISPLAY RETURN":                                                                  "7",
		"LOAD 2 SQRTT\nDISPLAY RETURN":                                                             "2|refused 1:8: there is no key SQRTT; did you mean SQRT?",
		"LOAD 2 *(3 + 1) DISPLAY (F2.1, *) DISPLAY RETURN":                                         "  8.0",
		"LOAD 1 STORE I‿D LIST + I‿D LIST STORE USER I + DISPLAY USER I + USER I + DISPLAY RETURN": "+ I‿D|3",
		"LOAD 3 STORE IA + A I DISPLAY RETURN":                                                     "refused 1:21: this might be…",
		"L0 LOAD 2 STORE I II CTX 3 ID LS I RETURN DISPLAY 1\nLS I DISPLAY 1":                      "1|refused 2:4: this might be…",
		"LOAD 1.2.3":                        "refused 1:9: a number is a mantissa…",
		"LOAD 3,14":                         "refused 1:7: a real number has a point…",
		"TYPE 'IT''S # SO' SPACE OK RETURN": "IT'S # SO OK",
		"TYPE 'NO END":                      "refused 1:6: this literal needs…",
		"LOAD":                              "unfinished 1:1: LOAD must be followed by…",
		"VII":                               "refused 1:1: this system has no level VII",
		"LIST SIN":                          "unfinished 1:1: this list needs another LIST…",
		"SIN " + strings.Repeat("(", 1000):  "refused 1:105: at most 100 parentheses…",
		"LOAD 1 STORE A LOAD A + (2 * 3\nL0 DISPLAY RETURN)": "0|refused 2:18: a parenthesis must end on…",
	})
}

func TestConsolePrograms(t *testing.T) {
	expectText(t, "stl", "IV CTX A 3 1 II LOAD 1 ", map[string]string{
		"LIST II * 2 XII LIST XII STORE + + + IX EVAL":                                              "4",
		"LIST II * 2 XII LIST XII STORE + REPEAT + 010 IX EVAL":                                     "1024",
		"* 3 REPEAT SQ 2 IX EVAL":                                                                   "81",
		"LIST II * 2 XI LIST XI STORE SIN LIST XI REPEAT SIN 2 XIX LIST XIX STORE LS LS LS IX EVAL": "16",
		"LIST II TEST + 10 + 100 LIST XI STORE + + IX EVAL II LOAD -1 XI + IX EVAL":                 "111|99",
		"LIST IX EVAL II - 1 XI TEST + LIST XI STORE + II LOAD 2 XI +":                              "2|1|0",
		"LIST II SQ ENTER II + 1 IX EVAL LIST XI STORE + + LOAD 6 ENTER":                            "7",
		"LIST II ENTER IX EVAL LIST XI STORE + + RESET ENTER":                                       "warning 1:70: no console program is waiting…",
		"LIST II SQ LIST XI STORE + DISPLAY +":                                                      "LII SQ",
		"XI SIN":                                                                                    "fault 1:27: no console program is stored under XI SIN",
		"XI STORE SIN":                                                                              "fault 1:27: there is no list to store…",
		"LIST II SQ IV CTX B 0 0 LIST XI STORE + +":                                                 "fault 1:64: bad context…(at key 7 of console program XI +)",
		"LIST + LIST XI STORE + +\nIX EVAL":                                                         "endless 1:47: still running after 20000 steps…",
		"LIST + XI LIST XI STORE + +":                                                               "endless 1:50: still running…",
	})
	expectText(t, "molsf", "LOAD 1 ", map[string]string{
		"LIST * 2 LIST STORE USER I SIN USER I SIN REPT USER LI SIN 3 RETURN DISPLAY RETURN": "1.6+01",
		"L0 LOAD 4 STORE N LI REPT (* 2 + 1) N DISPLAY RETURN":                               "3.1+01",
		"LIST * 3 LIST STORE USER II + + (2 USER II +) DISPLAY RETURN":                       "7",
		"TEST (+ 1 SQ) DISPLAY RETURN NEG TEST (+ 1 SQ) TEST LOAD LII (1) DISPLAY RETURN":    "4|-4",
		"REPT () 2000000000": "",
		"REPT SQ 2000000000": "endless…",
	})
}

func TestAFailureLeavesStorageAsItWas(t *testing.T) {
	for system, c := range map[string][2]string{
		"stl":   {"V CTX A 026 127 II ID STORE A", "V CTX A 234 127\nIV CTX B 026 127\nIV CTX A 1 999\nII BOGUS"},
		"molsf": {"II ID STORE A L0 LOAD 60 STORE K II", "EXP 200\nLOAD A(K+)\nCTX 874\n* (1+70) 1+70\n+ (ID STORE A EXP 200)\nSTORE A(52)"},
		"col":   {"LOAD 'AB' STORE A II 'CD' STORE III", "MAX 81\nDEL 1,5\nIV LOAD ODD\nII CTX 0\nI + A,9"},
	} {
		_, console := shown(t, system, c[0])
		before, _ := console.Save()
		problems, _ := console.Run(t.Context(), c[1])
		if after, _ := console.Save(); string(after) != string(before) || len(problems) != strings.Count(c[1], "\n")+1 {
			t.Errorf("%s: %v\n%s", system, problems, after)
		}
	}
}

// The files in testdata were saved by version 1, and must always open.
func TestSavedFiles(t *testing.T) {
	for system, c := range map[string]struct{ make, use, want string }{
		"stl": {"V CTX A 2 3 III ID * A SQ II ID EXP STORE B I DISPLAY 31 6666LLB $5 STORE G LIST II LOAD B IX EVAL DISPLAY $5 G LIST XI STORE +",
			"XI +", "0.3678795\n□\n"},
		"molsf": {"II CTX 3 CMPLX ID . STORE Z III REAL CTX 2,2 ID STORE M L0 LOAD 2 STORE K LIST I LOAD LIII M(K,1) + LII CMPLX Z(1) TYPE 'IT''S' SPACE DISPLAY SPACE RETURN LIST STORE USER I SIN",
			"USER I SIN", "IT'S 2\n"},
		"col": {"LOAD 'a <¬>' STORE S IV LOAD FRUIT II CTX 20 SET 7 RETURN", "I DISPLAY S III DISPLAY 1,2 RETURN II EVAL ,", "a <¬>\nFIG   12\n      T\n"},
	} {
		problems, first := shown(t, system, c.make)
		fresh, err := first.Save()
		name := "testdata/" + system + "-1.json"
		if _, absent := os.Stat(name); absent != nil && *update {
			os.WriteFile(name, fresh, 0o666)
		}
		old, _ := os.ReadFile(name)
		for _, saved := range [][]byte{fresh, old} {
			second, out := open(t, system)
			if err == nil {
				err = second.Load(saved)
			}
			if again, _ := second.Save(); err != nil || problems != "" || string(again) != string(fresh) {
				t.Fatalf("%s: %v %s\n%s", system, err, problems, again)
			}
			if problems, _ := second.Run(t.Context(), c.use); out.String() != c.want {
				t.Errorf("%s: got %q %v", system, out, problems)
			}
		}
	}
}

func TestDamagedFiles(t *testing.T) {
	good, _ := os.ReadFile("testdata/molsf-1.json")
	for _, c := range [][3]string{
		{`"Version": 1`, `"Version": 2`, "version 2"},
		{`"molsf"`, `"col"`, "for system col"},
		{`"Rows": 3`, `"Rows": -3`, "bad context"},
		{`"Rows": 3`, `"Rows": "3"`, "damaged at line"},
		{`"Quotient"`, `"Quotent"`, "Quotent"},
		{`"XI SIN"`, `"XI LOAD"`, "not a console program"},
		{`"Real": "`, `"Real": "NaN `, "not a number"},
		{`"Locations"`, `"Locations`, "damaged at line"},
		{"autocode console", "recipe", "not a file that a console saved"},
	} {
		console, _ := open(t, "molsf")
		if err := console.Load([]byte(strings.Replace(string(good), c[0], c[1], 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: %v", c[1], err)
		}
	}
}

var anyKey = append(append(KeyNames(), strings.Fields(`+ - * / I V II II III III A A B C X Y R K K+ A(K+) (1) (,2) (1,) 0 1 2 3 -1 80 254 873 1+70 -1-70 2,3 ,2 1,2,3
	( ) ( ) , . .. ? $ $2 $5 31 6L 'AB' '' '#' : ¬ RETURN RETURN RETURN F3.1 CTX CTX LOAD STORE DISPLAY FRUIT
	(A**2) (A*(1+A ** LIST LIST USER USER ENTER TEST`)...), "\n", "\n", "\n", "\n", "\n", "\n")

var preludes = map[string]string{
	"stl":   "V CTX A 30 5 III ID STORE A\n",
	"molsf": "L0 LOAD 1 STORE K LI ID STORE AB III CTX 3,2 ID STORE AB CMPLX STORE AB II CTX 5 ID STORE AB REAL STORE AB\n",
	"col":   "IV LOAD FRUIT III INV IV LOAD FRUIT I LOAD 'ABAB' STORE A\n",
}

// survives checks that whatever a console has been through, it can be drawn, saved and loaded.
func survives(t testing.TB, system, script string) error {
	_, c := shown(t, system, preludes[system]+script)
	if picture := string(c.SVG()) + c.Plot(); strings.Contains(picture, `NaN`) && !strings.Contains(script, "NaN") {
		return fmt.Errorf("drew %s", picture)
	}
	saved, err := c.Save()
	if err == nil {
		err = c.Load(saved)
	}
	return err
}

func TestAnyKeys(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		flag.Set("rapid.seed", "1964")
	}
	for _, system := range Systems() {
		rapid.Check(t, func(r *rapid.T) {
			keys := rapid.SliceOfN(rapid.SampledFrom(anyKey), 60, 200).Draw(r, "keys")
			if err := survives(t, system, strings.Join(keys, " ")); err != nil {
				r.Fatal(err)
			}
		})
	}
}

func FuzzScript(f *testing.F) {
	for _, seed := range []string{
		"II ID * 6.28 SIN DISPLAY ,2A.B RETURN CONV A,2 SORT A,B EVAL + A", "LIST II SQ TEST + XI LIST XI STORE + REPEAT + 3 I DISPLAY 31 66LB $5 STORE G IX DISPLAY $5 G",
		"SIN 'AB' RETURN 'X' RETURN II SQ 1,5,N / + ATAN + '12' TAB REFL 3 RETURN III ARG 1,2,1 SORT 1,3 DISPLAY 2,1", "III CMPLX ID . LS 1,2 STORE LII A(2) DISPLAY (F4.2,*) DISPLAY ?",
		";LIST ;LOAD ;ENTER ;+ ((A**2 + 3)/(A+1));TYPE A#+;LIST ;STORE ;USER ;0 ;+ ;USER ;+ 3;ENTER ;SYST ;STORE F\n;LOAD F",
		"LIST LOAD ENTER SQ LIST EDIT + 2 ENTER TEST NEG LIST BACK STORE USER I + USER + 'A' ENTER TYPE MOD 31 66 CASE 5 STORE G G",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, script string) {
		for _, system := range Systems() {
			if err := survives(t, system, script); err != nil {
				t.Error(system, err)
			}
		}
	})
}

func FuzzLoad(f *testing.F) {
	for _, system := range Systems() {
		saved, _ := os.ReadFile("testdata/" + system + "-1.json")
		f.Add(saved)
	}
	f.Fuzz(func(t *testing.T, saved []byte) {
		for _, system := range Systems() {
			if c, _ := open(t, system); c.Load(saved) == nil {
				c.Run(t.Context(), "XI +\nII LOAD B SQ LS DISPLAY RETURN\nIII LOAD M * B DISPLAY RETURN\nIX EVAL DISPLAY $5 G\nII TAB STORE\nUSER I SIN")
				if _, err := c.Save(); err != nil {
					t.Error(err)
				}
			}
		}
	})
}

func TestPictureInTheDocs(t *testing.T) {
	page, _ := os.ReadFile("../../docs/consoles.md")
	_, script, _ := strings.Cut(string(page), "```molsf\n")
	script, _, _ = strings.Cut(script, "```")
	text, c := shown(t, "molsf", script)
	if *update {
		os.WriteFile("../../docs/scope.svg", c.SVG(), 0o666)
	}
	if old, _ := os.ReadFile("../../docs/scope.svg"); string(old) != string(c.SVG()) || !strings.Contains(string(page), "```text\n"+text+"\n```") {
		t.Errorf("the page or its picture is out of date; the script shows\n%s", text)
	}
}
