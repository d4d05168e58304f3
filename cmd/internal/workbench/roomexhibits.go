package workbench

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"path"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

func init() {
	register("exhibits", maxRequest, exhibits)
}

//go:embed roomhooter.asm
var hooterSource []byte

// hooterExample is the room's own, since it has nothing to show on a page or a scope.
var hooterExample = autocode.Example{
	Title:  "A note on the hooter, tuned by the hand switches",
	Source: autocode.File{Name: "assembly/hooter.asm", Data: hooterSource},
}

// assemblyAdvice tells a visitor what to look at, or do.
var assemblyAdvice = map[string]string{
	"cube.asm":   "The scope remembers nothing, so the machine works out the whole cube and draws it afresh, many times a second.",
	"lamps.asm":  "Put out all the lamps. Touch a dot with the light gun, which is your finger or pointer: its lamp changes, and so do its four neighbours.",
	"hooter.asm": "Turn on the sound, and then try the hand switches. They set the length of a loop that clicks the loudspeaker, so a greater number is a lower note.",
}

// exhibits lists the programs that the room offers: first those that draw or sound, and then those that print.
func exhibits(context.Context, struct{}) (any, error) {
	var all []object
	for _, e := range append(autocode.AssemblyExamples(), hooterExample) {
		source := string(e.Source.Data)
		j := object{"kind": assemblyKind, "source": source, "machine": autocode.Models().NamedIn(source)}
		advice := cmp.Or(assemblyAdvice[path.Base(e.Source.Name)], e.Title+".")
		all = append(all, object{"name": e.Source.Name, "title": e.Title, "group": "To watch, play and hear", "advice": advice, "job": j})
	}
	for _, e := range autocode.Examples() {
		d, err := autocode.Dialect(e.Dialect)
		if err != nil {
			return nil, err
		}
		j := object{"source": string(e.Source.Data), "dialect": d.Name, "machine": d.Home}
		if e.Data != nil {
			j["data"] = string(e.Data.Data)
		}
		advice := fmt.Sprintf("Compiled from %s, %d. The lamps flicker while the machine computes, and then it prints. Try a faster speed, or race the machines.", d.Title, d.Year)
		all = append(all, object{"name": e.Source.Name, "title": e.Title, "group": d.Title, "advice": advice, "job": j})
	}
	return all, nil
}

func controlsOf(m *machines.Model) []machines.Control {
	if m.Controls == nil {
		return nil
	}
	return m.Controls()
}

var controlKinds = map[machines.ControlKind]string{machines.Switches: "switches", machines.Buttons: "buttons", machines.Lamps: "lamps"}

// describeModel gives the Model of slice.js.
func describeModel(m *machines.Model) object {
	controls := []object{}
	for _, c := range controlsOf(m) {
		controls = append(controls, object{
			"name": c.Name, "kind": controlKinds[c.Kind], "digits": c.Digits, "group": c.Group, "title": c.Title,
			"main": c.Main, "dots": c.Dots, "backwards": c.Backwards,
		})
	}
	_, hasGun := m.New(machines.Devices{}).(machines.LightGun)
	return object{
		"name": m.Name, "title": m.Title, "radix": m.Radix, "controls": controls,
		"holes": m.Holes, "sprocket": m.Sprocket, "tapeWidth": m.TapeWidth,
		"scopeMin": m.ScopeMin, "scopeMax": m.ScopeMax, "hasGun": hasGun, "hasHooter": m.HasHooter,
	}
}
