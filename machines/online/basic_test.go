package online

import (
	"context"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"
)

// everyKey has the names of the left keyboard's keys.
func everyKey() []string {
	var keys []string
	for _, name := range append(KeyNames(), "+", "-", "*", "/") {
		isLevel := regexp.MustCompile(`^(L0|[IVX]+)$`).MatchString(name)
		if !isLevel && !strings.Contains("RETURN SPACE BACK", name) {
			keys = append(keys, name)
		}
	}
	return keys
}

// state is all that can be seen of a console, and then of what it does next.
func state(t *testing.T, system, script string) string {
	text, c := shown(t, system, script)
	saved, _ := c.Save()
	return text + string(saved) + string(c.SVG()) + c.Level()
}

func TestNoKeyAfterTypeTouchesData(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
	for _, system := range []string{"molsf", "col"} {
		for _, level := range []string{"L0", "LI", "II", "III"} {
			start := preludes[system] + level + " TYPE "
			_, c := shown(t, system, start)
			before, _ := c.Save()
			for _, key := range everyKey() {
				for _, operand := range []string{"", " A", " 2", " 'Z'"} {
					_, c := shown(t, system, start+key+operand)
					after, _ := c.Save()
					if string(after) != string(before) {
						t.Errorf("%s: %s TYPE %s%s changes data", system, level, key, operand)
					}
				}
			}
		}
	}
}

// Every key must do something that can be seen, or else say why not. The keys that follow it bring out what it did.
func TestNoKeyOfTheBasicSystemIsIgnored(t *testing.T) {
	const programs = "LIST SQ LIST STORE USER I + LIST LI SIN COS LOG LIST STORE USER II + "
	for _, c := range []struct{ before, after string }{
		{"TYPE 'A' RETURN 'B'", "\nTYPE 'C'"},
		{"SYST", ""},
		{"EDIT USER II + + 2 BACK", "\nDISPLAY"},
	} {
		for _, system := range []string{"molsf", "col"} {
			start := programs + c.before + " "
			unpressed := state(t, system, start+c.after)
			for _, key := range everyKey() {
				// These act only on what is not here, and have tests of their own.
				needsMore := strings.Contains(" TEST RESET REAL CMPLX ", " "+key+" ")
				onTypeLevel := strings.HasPrefix(c.before, "TYPE")
				needsMore = needsMore || onTypeLevel && (key == "+" || key == "SYST" || key == "EDIT")
				if needsMore || strings.HasPrefix(c.before, key) {
					continue
				}
				if state(t, system, start+key+c.after) == unpressed {
					t.Errorf("%s: %s after %s is ignored", system, key, c.before)
				}
			}
		}
	}
}

// On a level that holds data, a key that is given no operand, or else a number, must act or say why not.
func TestNoKeyOfALanguageIsIgnored(t *testing.T) {
	for system, c := range map[string]struct{ levels, start, after string }{
		"molsf": {"L0 LI II III LV", "L0 LOAD 7 / 2 LI LOAD -.3 II LOAD 1 SUM SIN SUB (SQ) III LOAD 1 SUM * (ID R + 3) SIN ", "\nII DISPLAY RETURN"},
		"col":   {"L0 LI II III IV", "L0 LOAD 7 / 2 LI LOAD 'AB2A ' SUM 2 II 'XYZ' SET 3,6 RETURN * 2 RETURN ", "\nL0 DISPLAY RETURN EVAL , DISPLAY RETURN EVAL + DISPLAY RETURN II DISPLAY RETURN"},
	} {
		for level := range strings.FieldsSeq(c.levels) {
			start := preludes[system] + c.start + level + " "
			unpressed := state(t, system, start+c.after)
			for _, key := range everyKey() {
				choosesOrTests := strings.Contains(" TEST RESET REAL CMPLX ERASE ", " "+key+" ")
				acts := func(operand string) bool { return state(t, system, start+key+operand+c.after) != unpressed }
				if choosesOrTests || acts("") || acts(" 2") {
					continue
				}
				t.Errorf("%s: %s on level %s is ignored", system, key, level)
			}
		}
	}
}

func TestTypeMovesTheBeam(t *testing.T) {
	// A character is 12.5 wide and 25 high.
	for script, want := range map[string]string{
		"TYPE 'AB' RETURN RS SPACE 'X'":                            `<text x="18.8" y="22.1">X<`,
		"TYPE LFDN LFDN LFUP 'X'":                                  `<text x="6.2" y="47.1">X<`,
		"TYPE MOD 00 6 BACK L . 00 6 CASE 9 STORE 1 ERASE SPACE 1": `d="M12.5 25.0h0L15.0 25.0"/>` + "\n" + `<path d="M12.5 25.0h0L12.5 20.8"`,
	} {
		text, c := shown(t, "molsf", script)
		if !strings.Contains(string(c.SVG()), want) {
			t.Errorf("%s: %s\n%s", script, text, c.SVG())
		}
	}
}

func TestTypeDelays(t *testing.T) {
	var waited time.Duration
	c, _ := New("col", Options{Pause: func(_ context.Context, d time.Duration) { waited += d }})
	problems, _ := c.Run(t.Context(), "TYPE DEL 3 ARG L0 LOAD -1 TYPE TEST DEL 9")
	if problems != nil || waited != 4*time.Second {
		t.Error(problems, waited)
	}
}

func TestNothingIsDroppedUnannounced(t *testing.T) {
	c, out := open(t, "molsf")
	problems, _ := c.Run(t.Context(), strings.Repeat("BOGUS\n'OPEN\nENTER\n", 60)+"LOAD 4 DISPLAY RETURN")
	if len(problems) != 180 || out.String() != "4\n" {
		t.Error(len(problems), out)
	}
	expectText(t, "molsf", "", map[string]string{
		"REPT (SQ 2\nLOAD 4 DISPLAY RETURN": "4|unfinished 1:6: ( must be followed by a closing parenthesis",
		"LOAD (1\n+ 2":                      "unfinished…runs from line 1 to line 2)",
		"REPT SQ 99999999\nDISPLAY RETURN":  "endless…not obeyed from line 2 on",
		"help\nLOAD 4 DISPLAY RETURN":       "Name keys…SQRT…quit…|4",
		";HELP\n":                           "A key is a semicolon…SUBTRACT…",
		";TYPE\nQUIT\nquit\nMORE":           "|QUIT",
	})
	expectText(t, "col", "", map[string]string{
		"LOAD 'IT''S π'":        "refused 1:13: EBCDIC has no character 'π'",
		"MOD Aπ RETURN":         "refused 1:6: EBCDIC has no character 'π'",
		"II STORE III MAX 79,4": "warning…columns beyond 80…",
	})
}

// A terminal gives a console one line at a time.
func TestTeletypeLastsFromLineToLine(t *testing.T) {
	c, out := open(t, "molsf")
	for _, line := range []string{";LIST ;LOAD ;ENTER ;SQ ;DISP", ";LIST ;STORE ;USER ;1 ;+ ;USER ;+", "1.5", ";ENTER"} {
		problems, _ := c.Press(t.Context(), line)
		if problems != nil {
			t.Fatal(line, problems)
		}
	}
	if out.String() != "2.25   +00\n" {
		t.Error(out)
	}
}

func TestWhatTheBasicSystemKeepsIsSaved(t *testing.T) {
	for _, c := range []struct{ make, use, want string }{
		{";LIST ;TYPE + I V # IT'S (-) +( SIN L0 j;LIST ;STORE ;USER ;0 ;+", "USER L0 +", "+ I V # IT'S (-) +( SIN L0 ϑ\n"},
		{";LIST ;LOAD (2 + 3*4);DISP ;LIST ;STORE ;USER ;1 ;+", "USER I +", "1.4+01\n"},
		{"TYPE MOD 31 66 CASE 5 STORE G LI LOAD 3 STORE A SYST STORE F RETURN LI LOAD 4 STORE A", "SYST LOAD F RETURN LI DISPLAY A TYPE CASE 5 G", "3□\n"},
	} {
		_, first := shown(t, "molsf", c.make)
		saved, _ := first.Save()
		second, out := open(t, "molsf")
		if err := second.Load(saved); err != nil {
			t.Fatal(err)
		}
		problems, _ := second.Run(t.Context(), c.use)
		if problems != nil || out.String() != c.want {
			t.Errorf("%s: %q %v", c.make, out, problems)
		}
	}
}

func TestJobsInTheDocs(t *testing.T) {
	page, _ := os.ReadFile("../../docs/consoles.md")
	jobs := regexp.MustCompile("(?s)```(stl|molsf|col)\n(.*?)```\n\n```text\n(.*?)\n```").FindAllStringSubmatch(string(page), -1)
	if len(jobs) != 5 {
		t.Errorf("found %d jobs", len(jobs))
	}
	for _, job := range jobs {
		text, _ := shown(t, job[1], job[2])
		if text != job[3] {
			t.Errorf("%sshows\n%s", job[2], text)
		}
	}
}
