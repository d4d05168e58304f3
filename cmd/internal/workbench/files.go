package workbench

import (
	"context"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/machines"
)

func init() {
	register("open", maxRequest, openFile)
	register("save", maxRequest, saveFile)
}

// The kinds of file, besides those that are kinds of job.
const (
	dataKind = "data"
	textKind = "text" // such as a console's keys
	coreKind = "core"
)

// An upload is a file that the page has been given.
type upload struct {
	Name    string
	File    []byte
	As      string // dataKind or textKind; or "" to find out what it is
	Machine string // preferred, if the file would suit several
}

// openFile says what a file is, and decodes it as the command line would. The answer is part of a job.
func openFile(_ context.Context, u upload) (any, error) {
	file := autocode.File{Name: u.Name, Data: u.File}
	switch {
	case u.As == textKind:
		text, err := u.text()
		return object{"kind": textKind, "source": text}, err
	case u.As == dataKind || u.isData():
		return u.openData()
	case autocode.IsTape(file):
		p, err := autocode.Load(file, "")
		if err != nil {
			return nil, err
		}
		return object{"kind": tapeKind, "tape": u.File, "name": u.Name, "machine": p.Machine}, nil
	}
	return u.openProgram()
}

func (u upload) ending() string { return strings.ToLower(path.Ext(u.Name)) }

func (u upload) text() (string, error) {
	f, err := source.DecodeWithin(maxFile, u.Name, u.File)
	if err != nil {
		return "", err
	}
	return f.Text, nil
}

func (u upload) isData() bool {
	if u.ending() == ".data" || source.IsTable(u.Name) {
		return true
	}
	if u.ending() == ".asm" || frontends.ByEnding(u.Name, allDialects()) != nil {
		return false
	}
	text, _ := u.text() // a tape has none
	return strings.TrimSpace(text) != "" && machines.IsNumbers(text) || u.numberCode(true) != nil
}

// numberCode returns the machine in whose code the file is a tape of numbers, or nil.
func (u upload) numberCode(exactly bool) *machines.Model {
	if source.IsTable(u.Name) || machines.IsNumbers(string(u.File)) {
		return nil
	}
	models := autocode.Models()
	preferred, err := autocode.Model(u.Machine)
	if err == nil {
		models = append(machines.Models{preferred}, models...)
	}
	return models.OfNumberTape(u.File, exactly)
}

func (u upload) openData() (any, error) {
	code := u.numberCode(true)
	if code == nil && source.IsImage(u.File) {
		code = u.numberCode(false)
	}
	if code != nil {
		return object{"kind": dataKind, "data": code.ReadText(u.File), "table": ""}, nil
	}
	table := ""
	if source.IsTable(u.Name) {
		table = u.ending()
	}
	text, err := u.text()
	return object{"kind": dataKind, "data": text, "table": table}, err
}

// openProgram takes source or assembly. It leaves out a dialect or a machine that it cannot tell.
func (u upload) openProgram() (any, error) {
	text, err := u.programText()
	if err != nil {
		return nil, err
	}
	answer := object{"kind": sourceKind, "source": text, "name": u.Name}
	dialect := frontends.ByEnding(u.Name, allDialects())
	if dialect == nil {
		machine, sure := autocode.Models().OfAssembly(text, u.Machine)
		compiles := false
		if len(text) <= source.MaxSize {
			dialect, compiles = frontends.Guess(frontends.Input{Program: []*source.File{{Name: u.Name, Text: text}}}, allDialects())
		}
		looksLikeAssembly := machine != "" && (sure || dialect == nil)
		if u.ending() == ".asm" || looksLikeAssembly && !compiles {
			answer["kind"] = assemblyKind
			answer["machine"] = machine
			return answer, nil
		}
	}
	if dialect != nil {
		answer["dialect"] = dialect.Name
		answer["machine"] = dialect.Home
	}
	return answer, nil
}

// programText reads a file of text, or a tape on which a program was typed.
func (u upload) programText() (string, error) {
	text, err := u.text()
	if !source.IsImage(u.File) {
		return text, err
	}
	model := autocode.Models().OfTextTape(u.File)
	onTape := &source.File{Name: u.Name, Text: model.SourceOn(u.File)}
	program := frontends.ProgramOnTape(onTape, func() bool { return model.IsTyped(u.File) }, allDialects())
	if program == nil {
		return text, err
	}
	return program.Text, nil
}

// A saving asks for a job as a file of some kind.
type saving struct {
	job
	As string // assemblyKind, tapeKind or coreKind
}

// saveFile answers with the file's bytes, and the ending for its name.
func saveFile(ctx context.Context, s saving) (any, error) {
	p, err := s.compile(ctx)
	if err != nil {
		return nil, err
	}
	model, _ := autocode.Model(p.Machine)
	switch s.As {
	case assemblyKind:
		if p.Assembly() == "" {
			return nil, errors.New("a tape has no assembly")
		}
		return object{"file": []byte(p.Assembly()), "ending": ".asm"}, nil
	case tapeKind, coreKind:
		return s.saveImage(model, p)
	}
	return nil, fmt.Errorf("a program cannot be saved as %q", s.As)
}

// saveImage gives back a tape or a core image as it came, or else makes the one from the other.
func (s saving) saveImage(model *machines.Model, p *autocode.Program) (any, error) {
	file := p.Tape()
	if s.Kind == tapeKind {
		file = s.Tape
	}
	ending, write := ".tape", model.Punch
	if s.As == coreKind {
		if model.WriteCoreImage == nil {
			return nil, source.Refuse(sourceName, "%s has no core images", model.Title)
		}
		ending, write = model.CoreImageEndings[0], model.WriteCoreImage
	}
	if s.isCoreImage() == (s.As == coreKind) {
		return object{"file": file, "ending": ending}, nil
	}
	tape, err := autocode.ReadTape(autocode.File{Name: s.Name, Data: file}, model.Name)
	if err != nil {
		return nil, err
	}
	if tape.Remains(1) != "" {
		return nil, source.Refuse(sourceName, "there is more on this tape than one program, and a core image holds no more")
	}
	file, err = write(&tape.Parts[0].Image)
	if err != nil {
		return nil, source.Refuse(sourceName, "%v", err)
	}
	return object{"file": file, "ending": ending}, nil
}
