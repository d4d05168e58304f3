package conformance

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/machines/online"
)

// assembly is the dialect of a case in a machine's own orders.
const assembly = "assembly"

// A Case is a program and what is expected of it.
type Case struct {
	Name     string // with the folder that holds it
	Dialect  string
	Sections []string
	File     string // within the suite
	Line     int

	machines           []string
	strict             bool
	relative, absolute float64
	tolerant           bool // the tolerance was stated
	parts              map[string][]string
	last               int // its last line that is not empty
}

// A Suite is cases, and the sections that they are meant to cover.
type Suite struct {
	Cases    []*Case
	Sections []Section
}

// A Section is a part of a manual, or an order of a machine.
type Section struct{ Name, Title string }

// Load reads every case in or below root. The error lists all that is wrong, each with its line.
func Load(files fs.FS, root string) (*Suite, error) {
	suite := &Suite{}
	var problems []error
	err := fs.WalkDir(files, root, func(name string, entry fs.DirEntry, err error) error {
		isCases := strings.EqualFold(path.Ext(name), ".case") || name == root
		if err != nil || entry.IsDir() || !isCases && entry.Name() != "sections.txt" {
			return err
		}
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		text, err := source.Decode(name, data)
		switch {
		case err != nil:
			problems = append(problems, errors.New(err.Error()))
		case isCases:
			problems = append(problems, suite.parse(text)...)
		default:
			for line := range strings.Lines(text.Text) {
				if name, title, _ := strings.Cut(strings.TrimSpace(line), "\t"); name != "" && name[0] != '#' {
					suite.Sections = append(suite.Sections, Section{strings.TrimSpace(name), strings.TrimSpace(title)})
				}
			}
		}
		return nil
	})
	return suite, errors.Join(append(problems[:min(len(problems), source.MaxErrors)], err)...)
}

var (
	marker       = regexp.MustCompile(`^-- *(\w+) *--\s*$`)
	inputs       = []string{"source", "data", "corrections", "library"}
	expectations = []string{"values", "page", "error", "warning", "fault", "store"}
)

func (s *Suite) parse(f *source.File) (problems []error) {
	complain := func(line int, format string, args ...any) {
		problems = append(problems, fmt.Errorf("%s:%d: %s", f.Name, line, fmt.Sprintf(format, args...)))
	}
	var c *Case
	var part *string
	first, lines := len(s.Cases), strings.Split(f.Text, "\n")
	for i, line := range lines {
		key, value, heading := strings.Cut(line, ":")
		key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value)
		switch m := marker.FindStringSubmatch(line); {
		case heading && key == "case":
			c, part = &Case{Name: path.Join(path.Dir(f.Name), value), File: f.Name, Line: i + 1, relative: 1e-6, absolute: 1e-6, parts: map[string][]string{}}, nil
			if value == "" || slices.ContainsFunc(s.Cases, func(other *Case) bool { return other.Name == c.Name }) {
				complain(i+1, "each case in a folder needs a name of its own")
			}
			s.Cases = append(s.Cases, c)
		case strings.HasPrefix(line, "#") && (part == nil || startsCase(lines[i:])):
			continue
		case m != nil && c != nil:
			name := strings.ToLower(m[1])
			if !slices.Contains(inputs, name) && !slices.Contains(expectations, name) {
				complain(i+1, "there is no part %q; choose from %s", name, strings.Join(slices.Concat(inputs, expectations), ", "))
			}
			c.parts[name] = append(c.parts[name], "")
			part = &c.parts[name][len(c.parts[name])-1]
		case part != nil:
			*part += line + "\n"
		case strings.TrimSpace(line) == "":
		case heading && key == "format":
			if value != "1" {
				return []error{fmt.Errorf("%s:%d: this is format %s, and only format 1 can be read", f.Name, i+1, value)}
			}
		case !heading || c == nil:
			complain(i+1, "a case starts with a line such as \"case: root-of-two\", and its program follows \"-- source --\"")
		default:
			if err := c.heading(key, value); err != nil {
				complain(i+1, "%v", err)
			}
		}
		if c != nil && strings.TrimSpace(line) != "" {
			c.last = i + 1
		}
	}
	for _, c := range s.Cases[first:] {
		if err := c.check(); err != nil {
			complain(c.Line, "%v", err)
		}
	}
	return problems
}

// startsCase reports whether only comments and empty lines come before the next case.
func startsCase(lines []string) bool {
	for _, line := range lines {
		if line = strings.ToLower(strings.TrimSpace(line)); line != "" && line[0] != '#' {
			return strings.HasPrefix(line, "case:")
		}
	}
	return false
}

func (c *Case) heading(key, value string) error {
	words := strings.Fields(strings.ReplaceAll(strings.ToLower(value), ",", " "))
	switch key {
	case "dialect":
		c.Dialect = strings.ToLower(value)
		return among("dialect", c.Dialect, Dialects())
	case "section":
		c.Sections = append(c.Sections, value)
	case "machines", "machine":
		c.machines = words
		for _, name := range words {
			if err := among("machine", name, autocode.Machines()); err != nil {
				return err
			}
		}
	case "strict":
		c.strict = strings.EqualFold(value, "yes")
		return among("answer", strings.ToLower(value), []string{"yes", "no"})
	case "tolerance":
		sizes, err := parseValues(value)
		if err != nil || len(sizes) < 1 || len(sizes) > 2 || slices.Min(sizes) < 0 {
			return errors.New("a tolerance is a relative size and perhaps an absolute one, as in 1e-6 1e-9")
		}
		c.relative, c.absolute, c.tolerant = sizes[0], append(sizes, 0)[1], true
	default:
		return among("heading", key, strings.Fields("case dialect section machines strict tolerance"))
	}
	return nil
}

// Dialects returns those in which a case can be written.
func Dialects() []string {
	return slices.Concat(autocode.Dialects(), []string{assembly}, online.Systems())
}

func among(kind, name string, choices []string) error {
	if slices.Contains(choices, name) {
		return nil
	}
	return fmt.Errorf("there is no %s %q; choose from %s%s", kind, name, strings.Join(choices, ", "), source.DidYouMean(name, choices))
}

func (c *Case) check() error {
	switch {
	case c.Dialect == "" || !c.has("source"):
		return errors.New("a case needs a dialect and a source")
	case c.Dialect == assembly && (len(c.machines) != 1 || c.machines[0] == autocode.Reference):
		return errors.New("a case in assembly needs the one machine that it is for")
	case c.isConsole() && c.machines != nil:
		return errors.New("a case for a console runs on no other machine")
	case c.Dialect != assembly && c.has("store"):
		return errors.New("only a case in assembly can look at the store")
	}
	for _, name := range []string{"values", "error", "warning", "fault", "store"} {
		if c.has(name) && strings.TrimSpace(c.part(name)) == "" {
			return fmt.Errorf("the part %q is empty, so it would check nothing", name)
		}
	}
	_, err := parseValues(c.part("values"))
	return err
}

func (c *Case) has(part string) bool    { return c.parts[part] != nil }
func (c *Case) part(name string) string { return strings.Join(c.parts[name], "") }

func (c *Case) expects() bool { return slices.ContainsFunc(expectations, c.has) }

func parseValues(text string) (values []float64, err error) {
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ", ", " ")) {
		v, err := strconv.ParseFloat(strings.TrimSuffix(word, ","), 64)
		if err != nil || v-v != 0 {
			return nil, fmt.Errorf("%q is not a number such as -1.5 or 2e-3", word)
		}
		values = append(values, v)
	}
	return values, nil
}

// Machines returns those that the case is for.
func (c *Case) Machines() []string {
	if c.isConsole() {
		return []string{console}
	}
	if c.machines == nil {
		return autocode.Machines()
	}
	return c.machines
}

func (c *Case) files(part string) (files []autocode.File) {
	for i, text := range c.parts[part] {
		files = append(files, autocode.File{Name: strings.TrimSuffix(fmt.Sprint(part, " ", i+1), " 1"), Data: []byte(text)})
	}
	return files
}
