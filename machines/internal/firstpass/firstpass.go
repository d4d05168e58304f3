// Package firstpass lets a machine read assembly text in a form of its own, and
// hand it to the shared assembler a line at a time.
package firstpass

// A Reader gives the whole of a text to the assembler, and returns true. If
// the text is not in the reader's form, it gives no lines and returns false.
type Reader func(text string, to Assembler) bool

// An Assembler is the shared assembler in its first pass. Each number is that
// of the line, in the original text, which is to have the words and the blame.
type Assembler interface {
	// Scan takes a line in the form that all machines share.
	Scan(number int, line string)
	// Share takes an item of one word, and adds its bits to the last word placed.
	Share(number int, item string)
	// Refuse reports a mistake.
	Refuse(number int, err error)
	// Warn reports a line that may have been meant another way.
	Warn(number int, message string)

	// Here returns the address of the next word.
	Here() int
	// Symbol returns the value of a name, if the lines so far have given it one.
	Symbol(name string) (int, bool)
}
