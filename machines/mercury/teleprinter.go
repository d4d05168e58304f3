package mercury

import "github.com/autocode/autocode/machines/internal/fivehole"

// A row of tape has five holes, and is one byte of a tape image.
const (
	rowBits = 5
	rowMask = 1<<rowBits - 1
)

// Character gives the five-hole code that prints r, and whether it needs letter
// shift (27) rather than figure shift (0). '\n' is line feed. The letters are
// capitals; v and n are signs in figure shift. The Autocode engravings ≈ φ ' π
// give the keys for v × n £.
func Character(r rune) (code int, letters, ok bool) { return fivehole.Character(r) }
