package whirlwind

import "github.com/autocode/autocode/machines"

// DepositDrum is the inverse of ExamineDrum, for a debugger.
func (m *machine) DepositDrum(address int, w machines.Word) {
	*m.drumWord(address) = word(w)
}
