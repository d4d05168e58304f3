package machines

import "fmt"

// These are the assembler's warnings, of lines that are sound but may have been meant another way.

// checkReserved warns of a name that has a meaning already.
func (a *assembler) checkReserved(name string) {
	if a.model.Reserved == nil {
		return
	}
	meaning := a.model.Reserved(name)
	if meaning != "" {
		a.warn(fmt.Sprintf("%s is also %s; choose another name", name, meaning))
	}
}

// checkWrapped warns of an address that does not fit. The item's names all have their values.
func (a *assembler) checkWrapped(item string) {
	if a.model.Wrapped == nil {
		return
	}
	message := a.model.Wrapped(item, a.lookUp)
	if message != "" {
		a.warn(message)
	}
}
