package mercury

import (
	"bytes"
	"errors"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/fivehole"
	"github.com/autocode/autocode/machines/internal/joined"
)

// readParts finds the programs that have been joined to a tape. Load takes the first, for
// which all the rest is data.
func readParts(tape []byte) (*machines.Contents, error) {
	r, err := readTape(tape)
	if err != nil {
		return nil, err
	}
	c := new(machines.Contents)
	for from := 0; ; {
		to := min(r.next, len(tape))
		c.Parts = append(c.Parts, machines.Part{Image: *r.image(), From: from, To: to})
		if fivehole.IsTrailer(tape[to:]) {
			return c, nil
		}
		from, r, err = nextProgram(tape, to)
		switch {
		case err != nil:
			c.Damage, _ = errors.AsType[*machines.TapeError](err)
			return c, nil
		case r == nil:
			c.DataFrames = len(tape) - to
			return c, nil
		case len(c.Parts) == joined.MostParts:
			c.Damage = &machines.TapeError{Frame: from, Message: joined.TooMany}
			return c, nil
		}
	}
}

// nextProgram reads the first program from a frame on, if there is one. Data has the loader's
// warning characters too, so only a good checksum is believed, and past data only our signature.
func nextProgram(tape []byte, frame int) (from int, r *tapeReader, err error) {
	readFrom := func(from int) (int, *tapeReader, error) {
		r := &tapeReader{tape: tape, next: from, core: layout{}, drum: layout{}}
		return from, r, r.sections()
	}
	from, r, err = readFrom(frame)
	if r.summed && len(r.core) > 0 {
		return from, r, err
	}
	var signed tapePunch
	signed.block(bufferPage*pageCells, signature)
	i := bytes.Index(tape[frame:], bytes.Trim(signed.tape, "\x00"))
	if i < 0 {
		return 0, nil, nil
	}
	return readFrom(frame + i)
}
