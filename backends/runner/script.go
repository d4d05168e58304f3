package runner

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// ReadScript reads an operator's script, and returns its actions and the first mistake of each line.
//
//	line   = [moment] action
//	moment = ("at" | "after") (TIME | NUMBER "orders") | "when" "stopped"
//	action = "set" NAME VALUE | "press" NAME [VALUE] | "shoot" X Y ["gun" N] | "start" ADDRESS | "end"
func (c *Console) ReadScript(file, text string) (script []Action, mistakes []*ir.Error) {
	ended := false
	for i, line := range strings.Split(text, "\n") {
		l := &scriptLine{console: c, words: splitWords(line)}
		if len(l.words) == 0 {
			continue
		}
		action, err := l.read()
		action.pos = ir.Pos{File: file, Line: i + 1, Col: l.words[0].col}
		switch {
		case err != nil:
			mistakes = append(mistakes, &ir.Error{Pos: ir.Pos{File: file, Line: i + 1, Col: l.col()}, Message: err.Error()})
		case ended:
			mistakes = append(mistakes, &ir.Error{Pos: action.pos, Message: "the run has ended by now; end must be the last action"})
			ended = false // once is enough
		default:
			script = append(script, action)
			ended = action.do == nil
		}
	}
	return script, mistakes
}

type word struct {
	text string
	col  int
}

// splitWords drops a line's comment. Commas, brackets and = only separate words,
// so that "set left=3" and "shoot (640, 0)" may be written.
func splitWords(line string) (words []word) {
	line, _, _ = strings.Cut(line, "#")
	separates := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",()=", r) }
	runes := []rune(strings.ReplaceAll(line, "−", "-"))
	start := 0
	for i, r := range append(runes, ' ') {
		if !separates(r) {
			continue
		}
		if i > start {
			words = append(words, word{strings.ToLower(string(runes[start:i])), start + 1})
		}
		start = i + 1
	}
	return words
}

// A scriptLine is a line that is being read. A mistake is in the last word taken.
type scriptLine struct {
	console *Console
	words   []word
	taken   int
}

// peek returns the next word, or "" at the end of the line.
func (l *scriptLine) peek() string {
	if l.taken >= len(l.words) {
		return ""
	}
	return l.words[l.taken].text
}

func (l *scriptLine) take() string {
	text := l.peek()
	l.taken++
	return text
}

// accept takes the next word if it is one of those given.
func (l *scriptLine) accept(choices ...string) bool {
	found := slices.Contains(choices, l.peek())
	if found {
		l.taken++
	}
	return found
}

func (l *scriptLine) col() int {
	if l.taken <= len(l.words) {
		return l.words[l.taken-1].col
	}
	last := l.words[len(l.words)-1]
	return last.col + len([]rune(last.text))
}

func (l *scriptLine) read() (Action, error) {
	when, err := l.moment()
	if err != nil {
		return Action{}, err
	}
	action, err := l.action()
	if err != nil {
		return Action{}, err
	}
	if l.peek() != "" {
		return Action{}, fmt.Errorf("%q follows a whole action; give each action a line, and start a comment with #", l.take())
	}
	action.when = when
	return action, nil
}

func (l *scriptLine) moment() (moment, error) {
	switch {
	case l.accept("at"):
		return l.amount()
	case l.accept("after"):
		when, err := l.amount()
		when.relative = true
		return when, err
	case !l.accept("when"):
		return moment{}, nil
	case l.take() != "stopped":
		return moment{}, errors.New(`expected "when stopped"`)
	}
	return moment{measure: atStop}, nil
}

func (l *scriptLine) amount() (moment, error) {
	text := l.take()
	orders, err := strconv.ParseInt(text, 10, 64)
	if err == nil && orders >= 0 && l.accept("orders", "order") {
		return moment{measure: inOrders, amount: orders}, nil
	}
	if l.accept("us", "ms", "s", "m", "h") {
		text += l.words[l.taken-1].text
	}
	wait, err := time.ParseDuration(text)
	if err != nil || wait < 0 {
		return moment{}, errors.New("expected a time such as 1.5s or 200ms, or a count such as 5000 orders")
	}
	return moment{measure: inMicroseconds, amount: wait.Microseconds()}, nil
}

func (l *scriptLine) action() (Action, error) {
	verb := l.take()
	switch verb {
	case "set", "press":
		return l.setting(verb == "press")
	case "shoot":
		return l.shot()
	case "start":
		address, err := l.console.Address(l.take())
		return StartAt(address), err
	case "end":
		return Action{}, nil
	}
	hint := l.console.Suggest(verb, []string{"set", "press", "shoot", "start", "end", "at", "after", "when"})
	return Action{}, errors.New("expected an action: set, press, shoot, start or end" + hint)
}

func (l *scriptLine) setting(isPress bool) (Action, error) {
	name := l.take()
	if name == "" {
		return Action{}, errors.New("expected the name of a control")
	}
	control, err := l.console.Control(name)
	if err != nil {
		return Action{}, err
	}
	if isPress && control.Kind != machines.Buttons {
		return Action{}, fmt.Errorf("%s is not a button; write set %s VALUE", name, name)
	}
	text := "1"
	isLoneButton := isPress && control.Digits == 1
	if !isLoneButton || l.peek() != "" {
		text = l.take()
	}
	if text == "" {
		return Action{}, fmt.Errorf("expected a value for %s", name)
	}
	value, err := l.console.Value(control, text)
	if err != nil {
		return Action{}, err
	}
	return l.console.Set(machines.Setting{Name: control.Name, Value: value})
}

func (l *scriptLine) shot() (Action, error) {
	const firstGun = 1
	if _, err := l.console.Shoot(firstGun, 0, 0); err != nil {
		return Action{}, err
	}
	x, err := l.coordinate()
	if err != nil {
		return Action{}, err
	}
	y, err := l.coordinate()
	if err != nil {
		return Action{}, err
	}
	gun := firstGun
	if l.accept("gun") {
		gun, err = strconv.Atoi(l.take())
	}
	if err != nil {
		return Action{}, errors.New("expected the number of a gun")
	}
	return l.console.Shoot(gun, x, y)
}

func (l *scriptLine) coordinate() (int, error) {
	model := l.console.Model
	n, err := strconv.Atoi(l.take())
	if err != nil || n < model.ScopeMin || n > model.ScopeMax {
		return 0, fmt.Errorf("expected a coordinate, in decimal, from %d to %d", model.ScopeMin, model.ScopeMax)
	}
	return n, nil
}
