package workbench

import (
	"context"

	"github.com/autocode/autocode/cmd/internal/debugger"
)

// maxElements is how many elements of an array are shown from its start, and how many more for having changed.
const maxElements = 100

// A reading is what a variable or an array holds at one moment.
type reading struct {
	name   string
	names  []string // of each value
	values []float64
}

// readVariables returns those that the statement in hand can see. Within a statement a real
// may be half stored, so they are then read as they were at its start, if that is known.
func (r *replay) readVariables(ctx context.Context) ([]reading, error) {
	if r.Variables() == nil {
		return nil, nil
	}
	settled := r
	if r.isWithinStatement() {
		if r.reachedAt == unknown {
			return nil, nil
		}
		var err error
		settled, err = startReplay(r.program, r.data)
		if err != nil {
			return nil, err
		}
		if err := settled.reach(ctx, moment{Orders: r.reachedAt, Ready: true}); err != nil {
			return nil, err
		}
	}
	var all []reading
	for _, name := range settled.Variables() {
		names, read, err := settled.Variable(name)
		if err != nil {
			return nil, err
		}
		all = append(all, reading{name, names, read()})
	}
	return all, nil
}

func (r *replay) isWithinStatement() bool { return r.result == nil && r.reachedAt != r.orders() }

// A variable is one value, or an array of them, as the page shows it.
type variable struct {
	Name     string     `json:"name"`
	Value    string     `json:"value,omitempty"`
	Changed  bool       `json:"changed"`
	Elements []variable `json:"elements,omitempty"` // those that are shown
	Length   int        `json:"length,omitempty"`
}

// compareVariables writes out some readings, and marks what differs from earlier ones.
func compareVariables(before, now []reading, digits int) []variable {
	earlier := map[string][]float64{}
	for _, r := range before {
		earlier[r.name] = r.values
	}
	all := []variable{}
	for _, r := range now {
		all = append(all, r.comparedWith(earlier[r.name], digits))
	}
	return all
}

func (r reading) comparedWith(was []float64, digits int) variable {
	hasChanged := func(i int) bool { return len(was) == len(r.values) && was[i] != r.values[i] }
	if len(r.values) == 1 {
		return variable{Name: r.name, Value: debugger.Decimal(r.values[0], digits), Changed: hasChanged(0)}
	}
	array := variable{Name: r.name, Length: len(r.values)}
	for i, value := range r.values {
		array.Changed = array.Changed || hasChanged(i)
		hasRoom := len(array.Elements) < 2*maxElements
		if i < maxElements || hasChanged(i) && hasRoom {
			array.Elements = append(array.Elements, variable{Name: r.names[i], Value: debugger.Decimal(value, digits), Changed: hasChanged(i)})
		}
	}
	return array
}
