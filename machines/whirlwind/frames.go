package whirlwind

import "github.com/autocode/autocode/machines/internal/flexowriter"

// A tape image has one byte, or frame, for each line of holes. The low six
// bits are a code, reversed. A line without the seventh hole is blank tape or
// part of a label meant for the eye, and the readers pass over it.
const (
	seventhHole  = 0x40
	eighthHole   = 0x80 // which no tape has
	linesPerWord = 3
)

func frame(c flexowriter.Code) byte  { return seventhHole | flexowriter.Reverse(c) }
func codeOf(f byte) flexowriter.Code { return flexowriter.Reverse(f) }

// skipBlank finds the first frame from i on that has the seventh hole, or the
// end of the tape.
func skipBlank(tape []byte, i int) int {
	for i < len(tape) && tape[i]&seventhHole == 0 {
		i++
	}
	return i
}

// appendWord punches w as three lines of 5, 5 and 6 digits.
func appendWord(tape []byte, w word) []byte {
	return append(tape, frame(byte(w>>11)<<1), frame(byte(w>>6&0o37)<<1), frame(byte(w&0o77)))
}

// joinWord is the inverse of appendWord. The last hole of a line stands for the same
// digit as the first of the next, and some tapes have both.
func joinWord(frames []byte) word {
	return word(codeOf(frames[0]))<<10 | word(codeOf(frames[1]))<<5 | word(codeOf(frames[2]))
}

func punchText(text string) ([]byte, error) {
	tape, err := flexowriter.Encode(text)
	for i, c := range tape {
		tape[i] = frame(c)
	}
	return tape, err
}

func readText(tape []byte) string { return flexowriter.Decode(textCodes(tape)) }

func readSource(tape []byte) string {
	return flexowriter.Decode(flexowriter.PartDigits(textCodes(tape)))
}

func textCodes(tape []byte) []flexowriter.Code {
	var codes []flexowriter.Code
	for _, f := range tape {
		if f&seventhHole != 0 {
			codes = append(codes, codeOf(f))
		}
	}
	return codes
}
