package mercury

import "github.com/autocode/autocode/machines"

// DepositDrum is the inverse of ExamineDrum, for a debugger.
func (m *machine) DepositDrum(address int, w machines.Word) {
	sector := &m.drum[uint(address)/pageSize%sectors]
	i := 2 * (uint(address) % pageSize)
	sector[i], sector[i+1] = split(w)
}
