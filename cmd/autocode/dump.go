package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

const (
	framesToAFoot = 120
	dumpWidth     = 72 // characters of words to a line
)

func dumpTape(file autocode.File, machine string) (*machines.Model, []byte, []byte, error) {
	t, err := autocode.ReadTape(file, machine)
	if err != nil {
		return nil, nil, nil, err
	}
	printDiagnostics(t.Warnings)
	var b bytes.Buffer
	fmt.Fprintf(&b, "machine  %s\n", t.Model.Name)
	if !isCoreImage(file) {
		fmt.Fprintf(&b, "frames   %d (%.1f feet)\n", len(file.Data), float64(len(file.Data))/framesToAFoot)
	}
	several := len(t.Parts) > 1 || t.Damage != nil
	if several {
		listParts(&b, t)
	}
	if t.DataFrames > 0 {
		fmt.Fprintf(&b, "then     text or data, from frame %d\n", len(file.Data)-t.DataFrames)
	}
	for i, part := range t.Parts {
		if several {
			fmt.Fprintf(&b, "\npart %d\n", i+1)
		}
		if part.Title != "" {
			fmt.Fprintf(&b, "title    %s\n", oneLine(part.Title))
		}
		fmt.Fprintf(&b, "start    %s\n", startOf(t.Model, part))
		dumpBlocks(&b, t.Model, "core", part.Core, t.Model.Address)
		dumpBlocks(&b, t.Model, "drum", part.Drum, strconv.Itoa)
		dumpBlocks(&b, t.Model, "buffer drum", part.Buffer, strconv.Itoa)
	}
	return t.Model, file.Data, b.Bytes(), nil
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func startOf(model *machines.Model, part machines.Part) string {
	if part.NoStart {
		return "none"
	}
	return model.Address(part.Start)
}

func listParts(b *bytes.Buffer, t *autocode.ObjectTape) {
	fmt.Fprintf(b, "parts    %d\n", len(t.Parts))
	for i, part := range t.Parts {
		core, drum := part.Size()
		fmt.Fprintf(b, "%7d  start %s, %d words of core, %d of drum, frames %d to %d\n",
			i+1, startOf(t.Model, part), core, drum, part.From, part.To-1)
	}
	if t.Damage != nil {
		fmt.Fprintf(b, "then     a damaged part: %v\n", t.Damage)
	}
}

func dumpBlocks(b *bytes.Buffer, model *machines.Model, store string, blocks []machines.Block, address func(int) string) {
	perLine := dumpWidth / (len(model.Word(0)) + 2)
	for _, block := range blocks {
		last := block.Address + len(block.Words) - 1
		fmt.Fprintf(b, "\n%s %s to %s, %d words\n", store, address(block.Address), address(last), len(block.Words))
		for i, w := range block.Words {
			if i%perLine == 0 {
				fmt.Fprintf(b, "%7s:", address(block.Address+i))
			}
			b.WriteString("  " + model.Word(w))
			if (i+1)%perLine == 0 || i+1 == len(block.Words) {
				b.WriteByte('\n')
			}
		}
	}
}

// tapeJSON is the form of tape --json, which docs/files.md describes.
type tapeJSON struct {
	Machine    string      `json:"machine"`
	Frames     int         `json:"frames"`
	Parts      []partJSON  `json:"parts"`
	Damage     *damageJSON `json:"damage,omitempty"`
	DataFrames int         `json:"data_frames"`
}

type partJSON struct {
	Title     string      `json:"title"`
	Start     *int        `json:"start"`
	CoreWords int         `json:"core_words"`
	DrumWords int         `json:"drum_words"`
	From      int         `json:"from_frame"`
	Frames    int         `json:"frames"`
	Core      []blockJSON `json:"core"`
	Drum      []blockJSON `json:"drum"`
	Buffer    []blockJSON `json:"buffer_drum"`
}

type blockJSON struct {
	Address int             `json:"address"`
	Words   []machines.Word `json:"words"`
}

type damageJSON struct {
	Frame   int    `json:"frame"`
	Message string `json:"message"`
}

func dumpJSON(file autocode.File, machine string) (*machines.Model, []byte, []byte, error) {
	t, err := autocode.ReadTape(file, machine)
	if err != nil {
		return nil, nil, nil, err
	}
	printDiagnostics(t.Warnings)
	whole := tapeJSON{Machine: t.Model.Name, Frames: len(file.Data), DataFrames: t.DataFrames}
	if t.Damage != nil {
		whole.Damage = &damageJSON{t.Damage.Frame, t.Damage.Message}
	}
	for _, part := range t.Parts {
		p := partJSON{
			Title: oneLine(part.Title), From: part.From, Frames: part.To - part.From,
			Core: blocksJSON(part.Core), Drum: blocksJSON(part.Drum), Buffer: blocksJSON(part.Buffer),
		}
		p.CoreWords, p.DrumWords = part.Size()
		if !part.NoStart {
			p.Start = &part.Start
		}
		whole.Parts = append(whole.Parts, p)
	}
	text, err := json.MarshalIndent(whole, "", "  ")
	return t.Model, file.Data, append(text, '\n'), err
}

func blocksJSON(blocks []machines.Block) []blockJSON {
	all := []blockJSON{} // not null, if there are none
	for _, b := range blocks {
		all = append(all, blockJSON(b))
	}
	return all
}
