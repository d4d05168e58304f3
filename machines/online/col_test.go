package online

import "testing"

// after adds the same keys to the end of every script.
func after(keys string, cases map[string]string) map[string]string {
	longer := map[string]string{}
	for script, want := range cases {
		longer[script+" "+keys] = want
	}
	return longer
}

func TestCOLStrings(t *testing.T) {
	const start = "IV LOAD FRUIT I LOAD 'SAVED' INV LOAD 'WXYZ' STORE S LOAD 'ABCCDEABC' "
	expectText(t, "col", start, after("DISPLAY RETURN", map[string]string{
		"LOAD S": "WXYZ", "LOAD S,2": "XYZ", "LOAD S,2,2": "XY", "LOAD ,": "SAVED", "LOAD ,3": "VED", "LOAD ,2,3": "AVE", "LOAD RETURN + 'A'": "A",
		"LOAD LII 2 DEL": "FIG   12", "LOAD LII 3,2,3": "PPL", "III * 1 RETURN I LOAD LII ,1,4": "PEAR", "LOAD L0 -42 RETURN": "-42", "L0 LOAD 7 LI LOAD L0 RETURN": "7",
		"+ S": "ABCCDEABCWXYZ", "- '12'": "12ABCCDEABC", "SUB 4,3": "CDE", "* 7": "ABC", "SUM 5 RETURN SUB ,2": "DE", "SUM 5 RETURN SUB ,": "DEABC",
		"/ 4,3": "ABCABC", "/ 4": "ABC", "SUM 2 RETURN ARG '--' RETURN": "A--BCCDEABC", "II CTX 10 I SUM 1 ARG S": "WXYZABCCDE", "+ '  ' DEL + '.'": "ABCCDEABC.", "INV": "SAVED",
		"SIN 'AB' RETURN 'XY' RETURN": "XYCCDEXYC", "SIN 'AB' RETURN 'XYZ' RETURN": "XYZCCDEXYZC", "SIN 'C' RETURN RETURN": "ABDEAB", "SIN ¬'AB' RETURN '.' RETURN": "AB....AB.",
		"LOAD 'THIS IS A MESSAGE' COS 'IHA' RETURN 'XYZ' RETURN": "TYXS XS Z MESSZGE", "COS 'AA' RETURN '12' RETURN": "1BCCDE1BC",
		"EXP 'A1 ' RETURN": "C1F140", "MAX S,1,1 RETURN": "E6|ABCCDEABC", "ID SUB 1,5": " ¢.<(", "LOG": "09/01/71 14:30:00",
		"DISPLAY S DISPLAY SPACE ,": "WXYZSAVED|SAVED", "STORE LII 2 RETURN LOAD LII 2 DEL": "ABCCDEABC",
	}))
	expectText(t, "col", start, after("L0 EVAL , DISPLAY RETURN", map[string]string{
		"RS 'BC' RETURN": "2", "RS 'BC' RETURN 2 RETURN": "8", "RS 'BC' RETURN 3 RETURN": "0", "LS 'C' RETURN": "9", "LS 'C' RETURN 2 RETURN": "4", "RS NOT 'A' RETURN": "2",
		"MOD CD RETURN": "4|4", "MOD 'Q'": "NO MATCH|0", "MOD AB RETURN": "NOT UNIQUE|0", "MOD AB RETURN 2 RETURN": "7|7", "MOD AB RETURN 3 RETURN": "NO SUCH OCCURRENCE|0",
	}))
	expectText(t, "col", start, after("DISPLAY RETURN", map[string]string{
		"EVAL 'ABD' L0 EVAL +": "-1", "EVAL 'ABC' L0 EVAL +": "1", "EVAL 'ABCCDEABC' L0 EVAL +": "0", "EVAL '1' L0 EVAL +": "-1", "EVAL 'z' L0 EVAL +": "1",
		"EVAL 'B' TEST + '!'": "ABCCDEABC", "EVAL 'A' TEST + '!'": "ABCCDEABC!",
		"L0 EVAL CTX": "80", "L0 EVAL .": "3", "III * 2 L0 EVAL ?": "2", "II * 5 LOG 6 L0 EVAL (": "5", "II LOG 6 L0 EVAL )": "6", "L0 EVAL RETURN": "9", "L0 EVAL S": "4",
		"LOAD '1-2-' L0 EVAL LI": "-12", "LOAD '-1F' L0 EVAL '#'": "-31", "L0 EVAL -": "193", "LOAD '    ' L0 EVAL :": "1077952576",
	}))
	expectText(t, "col", start, map[string]string{
		"L0 EVAL LI": "fault…OPERATION ABORTED…", "LOAD '2147483648' L0 EVAL LI": "fault…FIXED POINT OVERFLOW…", "LOAD T": "fault…no string is stored in T",
		"LOAD 'π'": "refused…EBCDIC has no character 'π'", "ID STORE A + A + A": "fault…at most 254 characters…", "STORE LII 4": "fault…no record 4; the last is 3",
	})
}

func TestCOLRecords(t *testing.T) {
	const start = "IV LOAD FRUIT II CTX 12 'ABCDEF' "
	expectText(t, "col", start, after("DISPLAY RETURN", map[string]string{
		"":                     "ABCDEF|POINTER 7, SAVE POINTER 7, RECORDS 3",
		"+ 2 RETURN 'X' COS 3": "ABCDEF  X|POINTER 10, SAVE POINTER 5, RECORDS 3",
		"- 2 RETURN 7 SIN -1":  "ABCD7F|POINTER 6, SAVE POINTER 7, RECORDS 3",
		"* 2 LOG 9":            "ABCDEF|POINTER 2, SAVE POINTER 9, RECORDS 3",
		"BACK":                 "ABCDE|POINTER 6, SAVE POINTER 6, RECORDS 3",
		"RS":                   "|POINTER 7, SAVE POINTER 7, RECORDS 3",
		"LS":                   "ABCDEF|POINTER 1, SAVE POINTER 1, RECORDS 3",
		"MOD CD RETURN":        "3|ABCDEF|POINTER 3, SAVE POINTER 3, RECORDS 3",
		"STORE":                "|POINTER 1, SAVE POINTER 1, RECORDS 4",
		"EVAL - EVAL +":        "ABCDEF|POINTER 7, SAVE POINTER 7, RECORDS 3",
	}))
	expectText(t, "col", start+"EVAL - ", after("DISPLAY RETURN", map[string]string{
		"LOAD 2 RETURN INV": "FIG   12", "LOAD 2 RETURN REFL RETURN": "FIG   12", "LOAD 2 RETURN REFL 2 RETURN '!'": "ABCDEF12!",
		"* 3 RETURN ARG '1234567' RETURN": "AB1234567CDE", "* 2 RETURN DEL 2 RETURN": "ADEF", "* 3 RETURN DEL RETURN": "AB",
		"SET 9,11 RETURN TAB 'X' NEG 'Y'": "ABCDEF  X Y", "SUM 9,11 RETURN * 9 CLR LS TAB 'Y'": "ABCDEF    Y", "SET RETURN LS TAB 'Y' LS + 6 DIFF EVAL ,": "|ABCDEFY",
	}))
	expectText(t, "col", start, map[string]string{
		"DISPLAY 1 RETURN RETURN RETURN RETURN BACK ?":  "PEAR  3|FIG   12|APPLE 7|END OF FILE|FIG   12|2",
		"DISPLAY . RETURN DISPLAY ? DISPLAY CTX":        "APPLE 7|APPLE 7|12",
		"III * 2 II + 1 EVAL ? EVAL ( EVAL ) EVAL .":    "2|8|7|3",
		"SUB 2 RETURN III DISPLAY RETURN":               "PEAR  3|ABCDEF|APPLE 7",
		"UP 1 RETURN DOWN 3 RETURN III DISPLAY RETURN":  "ABCDEF|PEAR  3|APPLE 7",
		"ATAN + 'GHIJKLMN' STORE ATAN - III DISPLAY ,4": "ABCDEFGHIJKL|MN",
		"'GHIJKLM'": "fault…the record is full…",
		"STOER":     "refused…there is no key STOER",
		"SQ 1,2,D SQ 3,2,S SQ 5,4,N SET 11 EVAL , SQRT EVAL ,":                            "D-S-N---  T|",
		"SQ 1,2,D SQ 3,2,S SQ 5,4,N / + ATAN + STORE '42' TAB 'X' TAB / - III DISPLAY ,5": "AB  0042X",
		"RS LS 'S-?T' EXP EVAL ,": "S- T",
	})
}

func TestCOLFiles(t *testing.T) {
	// The inactive file is the fruit, and the active one has two records.
	const start = "IV LOAD 'FRUIT' RETURN III INV II 'DATE  9' STORE 'LIME  1' STORE III "
	expectText(t, "col", start, after("DISPLAY RETURN", map[string]string{
		"+ INV II 'X' STORE III": "X", "+": "DATE  9|LIME  1|PEAR  3|FIG   12|APPLE 7", "UP 2 RETURN": "DATE  9|PEAR  3|FIG   12|APPLE 7|LIME  1",
		"DOWN SORT 1,5 RETURN": "APPLE 7|FIG   12|PEAR  3", "DOWN SQRT 7 RETURN": "FIG   12|PEAR  3|APPLE 7",
		"INV DEL 1,1 DEL 1,2 INV CONJ 1,4 RETURN": "DATE  9|FIG   12|LIME  1", "ARG 2,2,2 RETURN": "DATE  9|FIG   12|APPLE 7|LIME  1",
		"INV * 3 INV * 1 ARG 1 RETURN": "APPLE 7|DATE  9|LIME  1", "* 2 DEL 1 RETURN": "DATE  9", "MAX 9,3 RETURN": "DATE  9 001|LIME  1 002",
	}))
	expectText(t, "col", start+"+ ", map[string]string{
		"EVAL 7 RETURN '1' RETURN EVAL 7 RETURN '1' RETURN EVAL 7 RETURN '1' RETURN": "2|4|0",
		"EVAL 4 RETURN ¬'E' RETURN MOD ¬ 'A' RETURN":                                 "3|4",
		"MOD 'PL' RETURN L0 EVAL , DISPLAY RETURN III MOD 'PL' RETURN":               "5|3|0",
		"DISPLAY 2,3 RETURN * 3 DISPLAY 1 RETURN DISPLAY ,5 RETURN DISPLAY , RETURN": "PEAR  3|FIG   12|FIG   12|APPLE 7|FIG   12|APPLE 7",
		"IV SUB RETURN DISPLAY J RETURN":                                             "NO BATCH SYSTEM IS ATTACHED|NO BATCH SYSTEM IS ATTACHED",
		"IV LOAD NUTS RETURN":                                                        `fault…no data set "NUTS"…`,
		"DOWN IV LOAD LOG RETURN III DISPLAY RETURN":                                 "A       B",
		"IV LOAD ODD": "fault…data set ODD, line 2: EBCDIC has no…",
	})
}
