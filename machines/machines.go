// Package machines is the one interface to the simulated computers.
//
// A [Model] describes a kind of computer: its tape format, its written
// notation and its character code. A [Machine] is one computer of that kind.
// Neither knows any programming language: all that a program does, it does in
// the machine's own orders, loaded from its tape.
//
//	assembly text --Assemble--> Image --Punch--> tape --Load--> Machine --Run--> page
package machines

import (
	"fmt"
	"io"

	"github.com/autocode/autocode/machines/internal/firstpass"
)

// A Word is the contents of one address, in the low bits.
type Word = uint64

// A Model is a kind of computer.
type Model struct {
	Name  string // as on the command line
	Title string

	// Radix is the base in which addresses are written in figures, 8 or 10.
	Radix int
	// Comment is the sign that starts a comment in its assembly. See [Model.CommentSign].
	Comment string
	// StopInFigures is its order to stop, if its assembly can be all figures and so look like data.
	StopInFigures string

	// Programs may be loaded at addresses from Origin up to but not including
	// CoreSize, and on a drum of DrumSize words.
	Origin, CoreSize, DrumSize int

	// Addresses is the number of addresses that its orders can name, which may be more than core has.
	Addresses int
	// Holes is the number of holes across its tape. Sprocket is how many of them, the
	// lowest in value, lie to one side of the sprocket hole.
	Holes, Sprocket int
	// TextHoles is the number of holes that its character code uses.
	TextHoles int
	// Unprintable has the punctuation of the dialects' layouts that its printer lacks, and for which it prints something else.
	Unprintable string
	// TapeWidth is in thousandths of an inch.
	TapeWidth int
	// Its scope plots coordinates from ScopeMin to ScopeMax. They are equal if it has none.
	ScopeMin, ScopeMax int
	// TapeUnits is how many magnetic tape units it has. They are numbered from 1.
	TapeUnits int

	// Controls lists what is on its console, if its machines are [Operator]s.
	Controls func() []Control
	// HasHooter says that its machines use [Devices.Hooter].
	HasHooter bool

	// Card, if set, gives the reference card of its orders and of the assembler's directives.
	Card func() *Card

	// New returns a machine with clear registers and stores.
	New func(Devices) Machine

	// Punch makes an object tape that loads the image and starts it.
	Punch func(*Image) ([]byte, error)
	// Read is the inverse of Punch, and takes period tapes too. A damaged or
	// foreign tape gives a *TapeError.
	Read func(tape []byte) (*Image, error)
	// Recognises, if set, reports whether a tape, sound or damaged, is surely this machine's. It is
	// for a machine whose tapes another's loader might misread without complaint.
	Recognises func(tape []byte) bool
	// ReadParts, if set, reads on to the end of a tape. See [Model.Contents].
	ReadParts func(tape []byte) (*Contents, error)
	// ReadCoreImage, if set, reads a text that stands for a tape, such as another simulator keeps. The
	// names of such files have one of CoreImageEndings. Read and Load take a sound one as they do a tape.
	ReadCoreImage    func(text []byte) (*Contents, error)
	CoreImageEndings []string
	// WriteCoreImage, if set, is the inverse of ReadCoreImage. It refuses an image that such a text cannot hold.
	WriteCoreImage func(*Image) ([]byte, error)

	// Encode assembles one item in the machine's notation, without label or
	// comment: an order or a number. symbol gives the value of a name.
	Encode func(item string, symbol func(name string) (int, bool)) ([]Word, error)
	// Mnemonic, if set, is for a notation whose orders are not spelt as names are. It returns the text that begins
	// an item and is no operand, such as "T:", and the word of its entry in the card. Both are "" if there is none.
	Mnemonic func(item string) (text, word string)
	// Wrapped, if set, tells of an address that does not fit its place in an item that Encode accepts. Otherwise it returns "".
	Wrapped func(item string, symbol func(name string) (int, bool)) string
	// Reserved, if set, says what the notation itself means by a name, such as "the accumulator". Otherwise it returns "".
	Reserved func(name string) string
	// WrittenForm, if set, reads assembly text that is laid out as the machine's own programmers wrote it.
	WrittenForm firstpass.Reader
	// WrittenTokens, if set, gives the tokens that only that form has. [Model.Tokens] finds the rest.
	WrittenTokens func(text string) []Token
	// Symbolic writes a word as an item that Encode turns back into that word. label gives
	// the name for an address that the word refers to, or "" to have it written as a number.
	Symbolic func(w Word, label func(address int) string) string
	// Address and Word write an address and a word as the machine's manual does.
	Address func(int) string
	Word    func(Word) string
	// Numeral, if set, reads what Address and Word write, where that is not figures in the Radix. See [Model.ParseNumber].
	Numeral func(text string) (Word, bool)

	// PunchText makes a data tape. The error gives the line and column of a
	// character that the machine's code lacks.
	PunchText func(text string) ([]byte, error)
	// ReadText gives what a printer would type from a text tape.
	ReadText func(tape []byte) string
	// ReadSource, if set, is ReadText as a translator saw the tape, where that differs from the print.
	ReadSource func(tape []byte) string
	// SourceTitle, if set, is how a source tape for the period's own assembler begins, when typed.
	SourceTitle string

	// AppendData, if set, returns a tape from Punch with frames after it for the program to read.
	AppendData func(tape, data []byte) []byte
}

// Devices connects a machine to the world. A nil field discards its output.
type Devices struct {
	Page  io.Writer // all that is printed, as UTF-8, as it is printed
	Punch io.Writer // frames punched, one byte each
	Data  []byte    // the tape that follows the object tape through the reader
	Scope func(x, y int)

	// Draw takes all that is shown on the scope, where Scope takes only the place at which each mark starts.
	Draw func(Mark)
	// Hooter takes the elapsed time, in microseconds, of each pulse that is sent to the loudspeaker.
	Hooter func(time int64)

	// Reels are mounted on the magnetic tape units, by number. The other units have blank tape.
	Reels map[int]Reel
	// Listings take what is printed from some of the units, which then does not go to Page.
	Listings map[int]io.Writer
}

// A Reel is a magnetic tape that has been typed: texts, each followed by the machine's mark for the end of one.
type Reel = []string

// A Machine is one simulated computer. Runs are deterministic.
type Machine interface {
	// Load reads an object tape and sets the machine to start it.
	Load(tape []byte) error
	// Run obeys at most the given number of orders.
	Run(orders int64) Stop
	// PC is the address of the next order, and Start changes it, as the
	// operator could at the console.
	PC() int
	Start(address int)
	// Examine and Deposit reach the store at the addresses that orders use.
	Examine(address int) Word
	Deposit(address int, w Word)
	// ExamineDrum counts words as an Image does.
	ExamineDrum(address int) Word
	Registers() []Register
	Clock() Clock
}

// A Register is a name from the machine's manual and its contents, written out.
type Register struct{ Name, Value string }

// A Clock counts what a machine has done.
type Clock struct {
	Orders  int64
	Busy    int64 // microseconds, less waiting for printer, punch and reader
	Elapsed int64 // microseconds
}

// A Reason says why Run returned.
type Reason int

// The reasons to stop. Overflow and those after it are alarms.
const (
	Running   Reason = iota // the orders asked for are done
	Halted                  // a stop order, or a jump to itself where that was the custom
	OutOfTape               // waiting for a reader that has no more to give
	Overflow                // a result too large for the machine
	Divide                  // a quotient that the machine cannot form
	Alarm                   // any other fault that the hardware detects
)

var reasons = [...]string{
	Running: "running", Halted: "halted", OutOfTape: "out of tape", Overflow: "overflow", Divide: "divide alarm", Alarm: "alarm",
}

// String returns a word or two, such as "halted".
func (r Reason) String() string {
	if r < 0 || int(r) >= len(reasons) {
		return fmt.Sprintf("reason %d", int(r))
	}
	return reasons[r]
}

// A Stop tells why and where a machine stopped.
type Stop struct {
	Reason  Reason
	Address int    // of the last order obeyed or attempted
	Detail  string // the machine's own name for the stop, such as "check alarm"
}

// An Image is what an object tape loads.
type Image struct {
	Title string
	Core  []Block
	Drum  []Block // addresses count words from the start of the drum
	Start int
}

// A Block is a run of words at consecutive addresses.
type Block struct {
	Address int
	Words   []Word
}

// A TapeError says what is wrong with a tape, and where.
type TapeError struct {
	Frame   int // counted from 0 at the start of the image
	Message string
	Foreign bool // nothing on the tape so far marks it as this machine's
	Line    int  // counted from 1 in a core image, and 0 on a tape
}

func (e *TapeError) Error() string {
	if e.Line > 0 {
		return fmt.Sprintf("line %d: %s", e.Line, e.Message)
	}
	return fmt.Sprintf("frame %d: %s", e.Frame, e.Message)
}
