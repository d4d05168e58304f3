// Package debugger obeys the commands of autocode debug, on any machine. docs/tools.md lists them.
package debugger

import (
	"context"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/machines"
)

// A Debugger holds one program, stopped between two orders.
type Debugger struct {
	// Repeats makes an empty line repeat a step or a next.
	Repeats bool

	program  *autocode.Program
	options  autocode.RunOptions // MaxSteps is for each command
	model    *machines.Model
	controls []machines.Control
	out      *screen

	session *autocode.Session
	machines.Machine
	ending  *ending // nil while the machine can go on
	history history
	traps   []*trap
	numbers int // of traps ever set
	again   string
}

// A screen takes both the machine's page and the debugger's answers, and starts each answer on a new line.
type screen struct {
	io.Writer
	midLine bool
}

func (s *screen) Write(b []byte) (int, error) {
	if len(b) > 0 {
		s.midLine = b[len(b)-1] != '\n'
	}
	return s.Writer.Write(b)
}

func (d *Debugger) say(format string, args ...any) {
	if d.out.midLine {
		fmt.Fprintln(d.out)
	}
	fmt.Fprintln(d.out, strings.TrimRight(fmt.Sprintf(format, args...), " \n"))
}

// New loads a program, and shows where it will start.
func New(p *autocode.Program, o autocode.RunOptions, out io.Writer) (d *Debugger, err error) {
	d = &Debugger{program: p, options: o, out: &screen{Writer: out}}
	d.options.Page = d.out
	d.model, err = autocode.Model(p.Machine)
	if err != nil {
		return nil, err
	}
	if d.model.Controls != nil {
		// A monitor tube only repeats the store.
		d.controls = slices.DeleteFunc(d.model.Controls(), func(c machines.Control) bool { return c.Dots })
	}
	return d, d.restart(context.Background(), "")
}

type command struct {
	name, short, form, help string
	obey                    func(d *Debugger, ctx context.Context, rest string) error
}

// needsOperand reports whether something must follow the command. Alone, break lists the stops.
func (c command) needsOperand() bool { return c.form != "" && c.form[0] != '[' && c.name != "break" }

var commands []command

func init() {
	commands = []command{
		{"break", "b", "PLACE [if X < Y]", "stop at a LINE, label L or *ADDRESS; alone, list the stops", (*Debugger).setBreak},
		{"watch", "w", "NAME | *ADDRESS", "stop when a variable or a word changes", (*Debugger).setWatch},
		{"delete", "", "[N]", "remove stop N, or all", (*Debugger).remove},
		{"continue", "c", "", "run until a stop; at a halt, press Continue", (*Debugger).resume},
		{"step", "s", "[N]", "obey N orders", (*Debugger).step},
		{"next", "n", "[N]", "obey N statements", (*Debugger).next},
		{"print", "p", "NAME", "show a variable, an element, an array or a register", (*Debugger).print},
		{"variables", "v", "", "show the variables that this statement can see", (*Debugger).variables},
		{"set", "", setForm, "change a variable, a register, a switch or the word at *ADDRESS", (*Debugger).set},
		{"press", "", "BUTTON [DIGITS]", "press a button, or some of a row", (*Debugger).press},
		{"console", "", "[all]", "show the switches, buttons and lamps", (*Debugger).console},
		{"list", "l", "[LINE | *ADDRESS]", "show the source round this line or that, or else the orders", (*Debugger).list},
		{"registers", "r", "", "show the registers and the clock", (*Debugger).registers},
		{"examine", "x", "ADDRESS [N]", "show N words", (*Debugger).examine},
		{"deposit", "d", "ADDRESS ITEM", "store an order or a number, written as for the assembler", (*Debugger).deposit},
		{"disassemble", "dis", "[ADDRESS [N]]", "show N orders; by default, the next ten", (*Debugger).disassemble},
		{"history", "h", "[N]", "show the last N orders obeyed", (*Debugger).recall},
		{"where", "", "", "show the next statement and order", (*Debugger).where},
		{"jump", "", "ADDRESS", "take the next order from there", (*Debugger).jump},
		{"restart", "", "", "load the tape again, keeping the stops", (*Debugger).restart},
		{"help", "?", "", "show this", (*Debugger).help},
		{"quit", "q", "", "leave", func(*Debugger, context.Context, string) error { return io.EOF }},
	}
}

// synonyms are what users of other debuggers will type.
var synonyms = map[string]string{
	"run": "continue", "go": "continue", "cont": "continue",
	"regs": "registers", "disasm": "disassemble", "exit": "quit", "e": "examine",
}

// Commands returns their names.
func Commands() (names []string) {
	for _, c := range commands {
		names = append(names, c.name)
	}
	return names
}

// Obey carries out one line. It returns io.EOF for quit.
func (d *Debugger) Obey(ctx context.Context, line string) error {
	line = strings.Join(strings.Fields(line), " ")
	if line == "" && d.Repeats {
		line = d.again
	}
	if line == "" || line[0] == '#' {
		return nil
	}
	word, rest, _ := strings.Cut(line, " ")
	word = strings.ToLower(word)
	d.again = ""
	for _, c := range commands {
		if word != c.name && word != c.short && synonyms[word] != c.name {
			continue
		}
		if c.form == "" && rest != "" {
			return fmt.Errorf("%s takes nothing after it", c.name)
		}
		if c.needsOperand() && rest == "" {
			return fmt.Errorf("the form is: %s %s", c.name, c.form)
		}
		if c.name == "step" || c.name == "next" {
			d.again = line
		}
		return c.obey(d, ctx, rest)
	}
	return fmt.Errorf("there is no command %q; help lists them%s", word, source.DidYouMean(word, Commands()))
}

func (d *Debugger) help(context.Context, string) error {
	for _, c := range commands {
		d.say("%-34s %-4s %s", c.name+" "+c.form, c.short, c.help)
	}
	d.say("An ADDRESS is written as the listing writes it, or is a name in the assembly, perhaps with +N.")
	d.say("A variable's value is decimal; a register's or a switch's is %s. $NAME is never a variable.", d.numerals())
	return nil
}

// count reads how many of something are wanted.
func count(text string, otherwise, most int) (int, error) {
	if text == "" {
		return otherwise, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 || n > most {
		return 0, fmt.Errorf("%q is not a whole number from 1 to %d", text, most)
	}
	return n, nil
}

// numerals says how a number for the machine may be written.
func (d *Debugger) numerals() string {
	if d.model.Numeral != nil {
		return radixName(d.model.Radix) + " or the listing's characters"
	}
	return radixName(d.model.Radix)
}

func radixName(radix int) string {
	switch radix {
	case 8:
		return "octal"
	case 10:
		return "decimal"
	}
	return fmt.Sprint("base ", radix)
}

// address reads one as the machine writes it. Where that could be a name too, the name prevails.
func (d *Debugger) address(text string) (int, error) {
	name, offset := strings.TrimPrefix(text, "*"), 0
	if i := strings.LastIndexAny(name, "+-"); i > 0 {
		if n, err := strconv.Atoi(name[i:]); err == nil {
			name, offset = name[:i], n
		}
	}
	address, known := d.session.Symbol(name)
	n, isNumber := d.model.ParseNumber(name)
	if !known && isNumber && n <= math.MaxInt32 {
		address, known = int(n), true
	}
	address += offset
	switch {
	case !known:
		return 0, fmt.Errorf("%q is neither an address, in %s, nor a name in the assembly", text, d.numerals())
	case address < 0 || address >= d.model.Addresses:
		return 0, fmt.Errorf("%s is outside the store, which ends at %s", text, d.model.Address(d.model.Addresses-1))
	}
	return address, nil
}

func statement(at autocode.Place) string {
	return fmt.Sprintf("%s:%d: %s", filepath.Base(at.File), at.Line, strings.TrimSpace(at.Text))
}
