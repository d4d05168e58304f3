package machines

// A firstPass is the assembler as [Model.WrittenForm] sees it. Package firstpass describes its methods.
type firstPass struct{ a *assembler }

func (p firstPass) Scan(number int, line string) {
	p.a.number = number
	p.a.scan(line)
}

func (p firstPass) Share(number int, item string) {
	last := len(p.a.Lines) - 1
	if last < 0 {
		return // the word fell outside the store, which has been reported
	}
	p.a.shared = append(p.a.shared, deferred{number: number, text: item, index: last})
}

func (p firstPass) Refuse(number int, err error) {
	p.a.number = number
	p.a.errorf("%v", err)
}

func (p firstPass) Warn(number int, message string) {
	p.a.Warnings = append(p.a.Warnings, &AssemblyError{p.a.file, number, message})
}

func (p firstPass) Here() int                      { return p.a.here }
func (p firstPass) Symbol(name string) (int, bool) { return p.a.lookUp(name) }
