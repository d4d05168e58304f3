// Package sound turns the pulses sent to a machine's loudspeaker into a WAV file.
//
// Each pulse kicks the cone, which then falls back. No note is made up here: its
// pitch is the rate at which the program sends pulses.
package sound

import (
	"encoding/binary"
	"math"
	"time"
)

// Longest is the most that is recorded, and makes a file of 26 MB.
const Longest = 5 * time.Minute

const (
	rate       = 44100 // samples a second
	sampleSize = 2     // bytes
	maxSamples = int64(Longest/time.Second) * rate

	// longestSilence, in microseconds, is what any longer one is cut to, so that
	// a hoot at the end of an hour's work is still heard.
	longestSilence = 5_000_000
	// tail is how many samples the last pulse takes to die away.
	tail = rate / 50

	// The loudspeaker is reconstructed. These are the shares that are left, after one sample, of a kick
	// (which lasts about 0.5 ms) and of any steady displacement (about 2 ms), which a cone cannot sound.
	kickDecay   = 0.955
	steadyDecay = 0.99
	loudness    = 0.8 * math.MaxInt16
)

// A Recording is what a loudspeaker has sounded. The zero value is empty.
type Recording struct {
	samples    []byte
	lastPulse  int64 // the machine's time, in microseconds
	length     int64 // the recording's time at that pulse
	kick, mean float64
	sounded    bool
	cutShort   bool
}

// Pulse takes the machine's time of a pulse, in microseconds.
func (r *Recording) Pulse(time int64) {
	if r.cutShort {
		return
	}
	r.length += min(time-r.lastPulse, longestSilence)
	r.lastPulse = time
	sample := r.length * rate / 1_000_000
	if sample+tail > maxSamples {
		r.cutShort = true
		return
	}
	r.soundUntil(sample)
	r.kick = 1
	r.sounded = true
}

func (r *Recording) count() int64 { return int64(len(r.samples) / sampleSize) }

func (r *Recording) soundUntil(sample int64) {
	for r.count() < sample {
		level := int16(loudness * (r.kick - r.mean))
		r.samples = binary.LittleEndian.AppendUint16(r.samples, uint16(level))
		r.mean = steadyDecay*r.mean + (1-steadyDecay)*r.kick
		r.kick *= kickDecay
		if r.mean < 1/loudness {
			r.kick, r.mean = 0, 0 // inaudible, and slow to work out once it is tiny
		}
	}
}

// IsSilent reports whether there has been no pulse.
func (r *Recording) IsSilent() bool { return !r.sounded }

// IsCutShort reports whether pulses came after [Longest], and were left out.
func (r *Recording) IsCutShort() bool { return r.cutShort }

// WAV ends the recording, and returns it as 16-bit PCM with one channel.
func (r *Recording) WAV() []byte {
	if !r.IsSilent() {
		r.soundUntil(r.count() + tail)
	}
	const (
		formatSize = 16
		headerSize = 36 // from after the first length to the first sample
		pcm        = 1
		channels   = 1
	)
	size := uint32(len(r.samples))
	var file []byte
	for _, field := range []any{
		[]byte("RIFF"), headerSize + size, []byte("WAVE"),
		[]byte("fmt "), uint32(formatSize), uint16(pcm), uint16(channels),
		uint32(rate), uint32(rate * sampleSize), uint16(sampleSize), uint16(8 * sampleSize),
		[]byte("data"), size,
	} {
		file, _ = binary.Append(file, binary.LittleEndian, field) // each has a fixed size, so none can fail
	}
	return append(file, r.samples...)
}
