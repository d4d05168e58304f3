package univac

import "github.com/autocode/autocode/machines/internal/flexowriter"

// Character gives the code for which the typewriter types r, and whether it
// must be in upper case. '\n' is the carriage return. Code 47 (octal) shifts to
// upper case, and 57 to lower.
func Character(r rune) (code int, upper, ok bool) {
	c, upper, ok := flexowriter.Key(r)
	return int(flexowriter.Reverse(c)), upper, ok
}

func punchText(text string) ([]byte, error) {
	tape, err := flexowriter.Encode(text)
	for i, c := range tape {
		tape[i] = flexowriter.Reverse(c)
	}
	return tape, err
}

func readText(tape []byte) string {
	codes := make([]flexowriter.Code, 0, len(tape))
	for _, frame := range tape {
		if code := frame & dataLevels; code != 0 {
			codes = append(codes, flexowriter.Reverse(code))
		}
	}
	return flexowriter.Decode(codes)
}
