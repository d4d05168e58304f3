package ir

// A declaration is a kind of line that is not a statement.
type declaration struct {
	usage string // for error messages
	read  func(p *parser, source Pos)
}

// declarations are found by their keywords.
var declarations = map[string]declaration{
	"ir":         {"ir 1", (*parser).laterVersion},
	"file":       {`file "NAME"`, (*parser).fileLine},
	"machine":    {`machine "NAME"`, (*parser).machine},
	"data":       {`data "TEXT"`, (*parser).data},
	"comment":    {`comment "TEXT", perhaps followed by beside`, (*parser).comment},
	"postmortem": {"postmortem ROUTINE", (*parser).postMortem},
	"var":        {varUsage, (*parser).global},
	"primitive":  {"primitive NAME(NAME TYPE, ...) TYPE", (*parser).routine},
	"routine":    {"routine NAME(NAME TYPE, ...) TYPE", (*parser).routine},
	"local":      {"local NAME TYPE", (*parser).localLine},
	"end":        {"end", (*parser).end},
}

const varUsage = "var NAME[FIRST..LAST] TYPE = VALUE, ...; the bounds and values may be left out, and a TYPE is real, char or int MIN..MAX"

func (p *parser) laterVersion(Pos) {
	p.take(intToken)
	p.errorf(p.first, "the version belongs on the first line only")
}

func (p *parser) fileLine(Pos) { p.source = p.quoted() }
func (p *parser) machine(Pos)  { p.program.Machine = p.quoted() }

func (p *parser) data(source Pos) {
	p.program.Data = append(p.program.Data, &Text{source, p.quoted()})
}

func (p *parser) postMortem(Pos) {
	if p.program.PostMortem != "" {
		p.errorf(p.first, "the program already has a post-mortem, %s", p.program.PostMortem)
	}
	p.program.PostMortem = p.name().text
}

// declareVar enters a new variable in a scope.
func (p *parser) declareVar(in map[string]*Var) *Var {
	name := p.name()
	if in[name.text] != nil {
		p.errorf(name, "variable %s is declared twice", name.text)
	}
	v := &Var{Name: name.text}
	in[v.Name] = v
	return v
}

// global = NAME ["[" bounds "]"] type storage clauses ["=" literal {"," literal}]
func (p *parser) global(Pos) {
	if p.open != nil {
		p.errorf(p.first, "var inside routine %s; write local, or end the routine first", p.open.routine.Name)
	}
	v := p.declareVar(p.globals)
	p.program.Vars = append(p.program.Vars, v)
	if p.accept("[") {
		bounds := p.bounds()
		v.First = bounds.Min
		v.Len = bounds.Max - bounds.Min + 1
		p.expect("]")
	}
	v.Type = p.typ()
	p.storage(v)
	p.clauses(v)
	if p.accept("=") {
		p.list(func() { v.Init = append(v.Init, p.literal()) })
	}
}

// storage = ["sparse"] ["drum" ["by" NAME ["or" NAME]]] ["in" NAME "[" whole "]"] ["at" STRING]
func (p *parser) storage(v *Var) {
	v.Sparse = p.accept("sparse")
	if p.accept("drum") {
		v.Drum = p.drum()
	}
	if p.accept("in") {
		array := p.name()
		v.In = p.globals[array.text]
		if v.In == nil {
			p.errorf(array, "array %s must be declared above its view", array.text)
		}
		p.expect("[")
		v.Offset = p.whole()
		p.expect("]")
	}
	if p.accept("at") {
		v.Place = p.quoted()
	}
}

func (p *parser) drum() *Drum {
	d := &Drum{}
	if p.accept("by") {
		d.Place = p.name().text
		if p.accept("or") {
			d.Crowded = p.name().text
		}
	}
	return d
}

// routine = NAME "(" [local {"," local}] ")" [type] ["is" NAME {"," NAME}]
func (p *parser) routine(source Pos) {
	p.requireEnded()
	name := p.name()
	r := &Routine{Pos: source, Name: name.text, Primitive: p.first.text == "primitive"}
	if p.routines[r.Name] != nil {
		p.errorf(name, "routine %s is declared twice", r.Name)
	}
	p.routines[r.Name] = r
	p.program.Routines = append(p.program.Routines, r)
	b := &routineText{routine: r, head: p.first, locals: map[string]*Var{}}
	if !r.Primitive {
		p.open = b
		p.bodies = append(p.bodies, b)
	}
	p.bracketed(func() { r.Params = append(r.Params, p.local(b)) })
	if p.atType() {
		r.Result = new(p.typ())
	}
	if p.accept("is") {
		p.list(func() { r.Attributes = append(r.Attributes, Attribute(p.name().text)) })
	}
}

// local = NAME type ["extended"] clauses
func (p *parser) local(in *routineText) *Var {
	v := p.declareVar(in.locals)
	v.Type = p.typ()
	v.Extended = p.accept("extended")
	p.clauses(v)
	return v
}

func (p *parser) localLine(Pos) {
	if !p.inRoutine(p.first) {
		p.local(&routineText{locals: map[string]*Var{}})
		return
	}
	r := p.open.routine
	r.Locals = append(r.Locals, p.local(p.open))
}

func (p *parser) end(Pos) {
	p.inRoutine(p.first)
	p.open = nil
}

func (p *parser) atType() bool { return p.at("real") || p.at("char") || p.at("int") }

// type = "real" | "char" | "int" bounds
func (p *parser) typ() Type {
	switch {
	case p.accept("real"):
		return Real
	case p.accept("char"):
		return Character
	}
	p.expect("int")
	return p.bounds()
}

// bounds = whole ".." whole
func (p *parser) bounds() Type {
	start := p.peek()
	least := p.whole()
	p.expect("..")
	t := Range(least, p.whole())
	if t.Min > t.Max {
		p.errorf(start, "the range %d..%d is empty; the lesser bound comes first", t.Min, t.Max)
	}
	return t
}
