package ir

import "strings"

// The rules for a list of instructions as a whole.

// EquationNumbers returns the number by which jumps and the post-mortem know each instruction, or 0.
// Equations that were given none are counted from 101, or from above the highest that was given.
func EquationNumbers(list []*Instruction) []int {
	last := 100
	for _, s := range list {
		last = max(last, s.Number)
	}
	numbers := make([]int, len(list))
	for i, s := range list {
		numbers[i] = s.Number
		if s.Number == 0 && s.Order.IsCounted() {
			last++
			numbers[i] = last
		}
	}
	return numbers
}

func (v *verifier) checkInstructions(p *Program) {
	list := p.Instructions()
	if list == nil {
		return
	}
	v.routine = p.Routines[0]
	alone := len(p.Routines) == 1 && len(list) == len(v.routine.Body) && len(v.routine.Locals) == 0
	v.require(alone && p.PostMortem == "" && p.Machine == "",
		"a program with instructions can have no other statements, routines, locals, post-mortem or machine")
	for _, x := range p.Vars {
		v.checkLetter(x)
	}
	numbered := map[int]*Instruction{}
	differentials := 0
	for i, number := range EquationNumbers(list) {
		s := list[i]
		v.stmt = s
		v.require(number <= maxMark, "equations are numbered from 1 to %d", maxMark)
		if s.Number != 0 {
			v.require(numbered[number] == nil, "two instructions are numbered %d", number)
			numbered[number] = s
		}
		if s.Order == OrderD {
			differentials++
		}
	}
	for _, s := range list {
		v.stmt = s
		v.checkDestinations(s, numbered, differentials)
	}
	v.stmt = nil
	v.routine = nil
}

func (v *verifier) checkLetter(x *Var) {
	letter, marked := strings.CutSuffix(x.Name, "_")
	isLetter := len(letter) == 1 && 'a' <= letter[0] && letter[0] <= 'z'
	named := isLetter && marked == (x.Len > 0)
	v.require(named, "among instructions a scalar is named like x and an array like x_, so there can be no %s", x.Name)
	ordinary := x.In == nil && x.Drum == nil && len(x.Init) == 0
	v.require(ordinary && x.Type == Real && x.First == 0,
		"among instructions %s must be real, be numbered from 0, and have no values or place", x.Name)
}

func (v *verifier) checkDestinations(s *Instruction, numbered map[int]*Instruction, differentials int) {
	for i, number := range s.To {
		v.require(i == 0 || s.To[i-1] < number, "the numbers of a jump must rise")
		target := numbered[number]
		if v.require(target != nil, "no instruction is numbered %d", number) && s.Order.Returns() {
			oneOfSeveral := target.Order == OrderD && differentials > 1
			v.require(!target.Order.IsJump() && !oneOfSeveral, "%s cannot obey %d alone", s.Order, number)
		}
	}
}
