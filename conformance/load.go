package conformance

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
)

// defaultTolerance is both the relative and the absolute one. Every machine has about seven digits.
const defaultTolerance = 1e-6

// Load reads every case in or below root. The error lists all that is wrong, each with its line.
func Load(files fs.FS, root string) (*Suite, error) {
	suite := &Suite{}
	var problems []error
	err := fs.WalkDir(files, root, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		holdsCases := strings.EqualFold(path.Ext(name), ".case") || name == root
		if !holdsCases && entry.Name() != "sections.txt" {
			return nil
		}
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		text, err := source.Decode(name, data)
		switch {
		case err != nil:
			problems = append(problems, errors.New(err.Error())) // no longer Diagnostics, which mean a refused program
		case holdsCases:
			problems = append(problems, suite.addCases(text)...)
		default:
			suite.addSections(text.Text)
		}
		return nil
	})
	problems = problems[:min(len(problems), source.MaxErrors)]
	return suite, errors.Join(append(problems, err)...)
}

// addSections reads lines of a name, and perhaps a tab and a title.
func (s *Suite) addSections(text string) {
	for line := range strings.Lines(text) {
		name, title, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if name != "" && !isComment(name) {
			s.Sections = append(s.Sections, Section{strings.TrimSpace(name), strings.TrimSpace(title)})
		}
	}
}

func isComment(line string) bool { return strings.HasPrefix(line, "#") }

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// A parser reads one file of cases into a suite.
type parser struct {
	suite    *Suite
	file     string
	current  *Case   // nil before the first
	part     *string // the text of its part that is being read; nil among its headings
	inScript bool    // that part is the operator's script
	problems []error
}

// partMarker matches a line such as "-- source --".
var partMarker = lazyPattern(`^-- *(\w+) *--\s*$`)

// addCases returns what is wrong with the file.
func (s *Suite) addCases(f *source.File) []error {
	p := &parser{suite: s, file: f.Name}
	earlier := len(s.Cases)
	lines := strings.Split(f.Text, "\n")
	for i, line := range lines {
		lineNumber := i + 1
		key, value, isHeading := cutHeading(line)
		marker := partMarker().FindStringSubmatch(line)
		switch {
		case isHeading && key == "case":
			p.startCase(lineNumber, value)
		case isComment(line) && (p.part == nil || startsCase(lines[i:])):
			continue // within a part, such a line is the program's own
		case marker != nil && p.current != nil:
			p.startPart(lineNumber, strings.ToLower(marker[1]))
		case p.part != nil:
			p.addToPart(lineNumber, line)
		case isBlank(line):
		case isHeading && key == "format":
			if value != "1" {
				return []error{fmt.Errorf("%s:%d: this is format %s, and only format 1 can be read", f.Name, lineNumber, value)}
			}
		case !isHeading || p.current == nil:
			p.note(lineNumber, errors.New(`a case starts with a line such as "case: root-of-two", and its program follows "-- source --"`))
		case operatorHeadings[key] != "":
			p.current.operate(lineNumber, operatorHeadings[key]+" "+value)
		default:
			p.note(lineNumber, p.current.setHeading(key, value))
		}
		if p.current != nil && !isBlank(line) {
			p.current.lastLine = lineNumber
		}
	}
	for _, c := range s.Cases[earlier:] {
		p.note(c.Line, c.check())
		p.checkScript(c)
	}
	return p.problems
}

// cutHeading splits a line such as "Dialect: mercury". The key comes back in small letters.
func cutHeading(line string) (key, value string, ok bool) {
	key, value, ok = strings.Cut(line, ":")
	return strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value), ok
}

// startsCase reports whether only comments and empty lines come before the next case.
func startsCase(lines []string) bool {
	for _, line := range lines {
		line = strings.TrimSpace(line)
		if line != "" && !isComment(line) {
			return strings.HasPrefix(strings.ToLower(line), "case:")
		}
	}
	return false
}

// note keeps an error, if there is one, with its place.
func (p *parser) note(line int, err error) {
	if err != nil {
		p.problems = append(p.problems, fmt.Errorf("%s:%d: %v", p.file, line, err))
	}
}

func (p *parser) startCase(line int, name string) {
	c := &Case{
		Name:     path.Join(path.Dir(p.file), name),
		File:     p.file,
		Line:     line,
		relative: defaultTolerance,
		absolute: defaultTolerance,
		parts:    map[string][]string{},
	}
	isTaken := slices.ContainsFunc(p.suite.Cases, func(other *Case) bool { return other.Name == c.Name })
	if name == "" || isTaken {
		p.note(line, errors.New("each case in a folder needs a name of its own"))
	}
	p.suite.Cases = append(p.suite.Cases, c)
	p.current = c
	p.part = nil
}

func (p *parser) startPart(line int, name string) {
	known := slices.Concat(inputs, expectations)
	if !slices.Contains(known, name) {
		p.note(line, fmt.Errorf("there is no part %q; choose from %s", name, strings.Join(known, ", ")))
	}
	texts := append(p.current.parts[name], "")
	p.current.parts[name] = texts
	p.part = &texts[len(texts)-1]
	p.inScript = name == "script"
}

func (p *parser) addToPart(lineNumber int, line string) {
	*p.part += line + "\n"
	if p.inScript {
		p.current.operate(lineNumber, line)
	}
}

func (c *Case) setHeading(key, value string) error {
	switch key {
	case "dialect":
		c.Dialect = strings.ToLower(value)
		return among("dialect", c.Dialect, Dialects())
	case "section":
		c.Sections = append(c.Sections, value)
		return nil
	case "machines", "machine":
		return c.setMachines(value)
	case "strict":
		c.strict = strings.EqualFold(value, "yes")
		return among("answer", strings.ToLower(value), []string{"yes", "no"})
	case "resume":
		return c.setResume(value)
	case "tolerance":
		return c.setTolerance(value)
	}
	return among("heading", key, []string{"case", "dialect", "section", "machines", "strict", "resume", "switch", "start", "tolerance"})
}

func (c *Case) setMachines(list string) error {
	c.machines = strings.Fields(strings.ReplaceAll(strings.ToLower(list), ",", " "))
	for _, name := range c.machines {
		if err := among("machine", name, autocode.Machines()); err != nil {
			return err
		}
	}
	return nil
}

func (c *Case) setResume(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return errors.New("resume is how many times Continue is pressed, such as 2")
	}
	c.resume = n
	return nil
}

func (c *Case) setTolerance(text string) error {
	sizes, err := parseValues(text)
	oneOrTwo := len(sizes) == 1 || len(sizes) == 2
	if err != nil || !oneOrTwo || slices.Min(sizes) < 0 {
		return errors.New("a tolerance is a relative size and perhaps an absolute one, as in 1e-6 1e-9")
	}
	c.statesTolerance = true
	c.relative = sizes[0]
	c.absolute = 0
	if len(sizes) == 2 {
		c.absolute = sizes[1]
	}
	return nil
}

// check looks at a case as a whole, once it has been read.
func (c *Case) check() error {
	namesOneComputer := len(c.machines) == 1 && c.machines[0] != autocode.Reference
	switch {
	case c.Dialect == "" || !c.has("source"):
		return errors.New("a case needs a dialect and a source")
	case c.isAssembly() && !namesOneComputer:
		return errors.New("a case in assembly needs the one machine that it is for")
	case c.isConsole() && c.machines != nil:
		return errors.New("a case for a console runs on no other machine")
	case c.isConsole() && c.resume > 0:
		return errors.New("a console has no Continue to press, so its case cannot have resume")
	case !c.isAssembly() && c.has("store"):
		return errors.New("only a case in assembly can look at the store")
	}
	for _, name := range expectations {
		// An empty page does check something: that nothing is printed.
		if name != "page" && c.has(name) && isBlank(c.part(name)) {
			return fmt.Errorf("the part %q is empty, so it would check nothing", name)
		}
	}
	_, err := parseValues(c.part("values"))
	return err
}
