package whirlwind

// The operations, as digits 0 to 4 of an order.
const (
	opSI = iota // select in-out unit, or stop
	_           // unassigned
	opBI        // block transfer in
	opRD        // read
	opBO        // block transfer out
	opRC        // record
	opSD        // sum of digits (after 1954)
	opCF        // change fields (after 1954)
	opTS        // transfer to storage
	opTD        // transfer digits
	opTA        // transfer address
	opCK        // check
	opAB        // add BR
	opEX        // exchange
	opCP        // conditional program
	opSP        // subprogram
	opCA        // clear and add
	opCS        // clear and subtract
	opAD        // add
	opSU        // subtract
	opCM        // clear and add magnitude
	opSA        // special add
	opAO        // add one
	opDM        // difference of magnitudes
	opMR        // multiply and round
	opMH        // multiply and hold
	opDV        // divide
	opSL        // shift left
	opSR        // shift right
	opSF        // scale factor
	opCL        // cycle left
	opMD        // multiply digits
)

const (
	opShift   = 11     // places from the end of a word to its operation
	holdDigit = 0o1000 // in a shift or cycle: keep BR, rather than round or clear
	placeMask = 0o37   // and the number of places
)

// mnemonics is the order code. An operation that shifts has a second name for
// its form with holdDigit.
var mnemonics = [32]struct{ plain, hold string }{
	opSI: {plain: "si"}, opBI: {plain: "bi"}, opRD: {plain: "rd"}, opBO: {plain: "bo"},
	opRC: {plain: "rc"}, opSD: {plain: "sd"}, opCF: {plain: "cf"}, opTS: {plain: "ts"},
	opTD: {plain: "td"}, opTA: {plain: "ta"}, opCK: {plain: "ck"}, opAB: {plain: "ab"},
	opEX: {plain: "ex"}, opCP: {plain: "cp"}, opSP: {plain: "sp"}, opCA: {plain: "ca"},
	opCS: {plain: "cs"}, opAD: {plain: "ad"}, opSU: {plain: "su"}, opCM: {plain: "cm"},
	opSA: {plain: "sa"}, opAO: {plain: "ao"}, opDM: {plain: "dm"}, opMR: {plain: "mr"},
	opMH: {plain: "mh"}, opDV: {plain: "dv"}, opSF: {plain: "sf"}, opMD: {plain: "md"},
	opSL: {"slr", "slh"}, opSR: {"srr", "srh"}, opCL: {"clc", "clh"},
}

// orderTime is the time of each operation in tenths of a microsecond, less that of its unit or shifting.
// The manual gives a range for mr and mh, and no time for bi and bo, which
// are charged as rd and rc.
var orderTime = [32]ticks{
	opSI: 300, opBI: 150, opRD: 150, opBO: 220, opRC: 220, opSD: 220, opCF: 150,
	opTS: 220, opTD: 290, opTA: 290, opCK: 220, opAB: 290, opEX: 290, opCP: 150, opSP: 150,
	opCA: 220, opCS: 220, opAD: 220, opSU: 220, opCM: 220, opSA: 260, opAO: 290, opDM: 220,
	opMR: 380, opMH: 380, opDV: 710, opSL: 150, opSR: 150, opSF: 300, opCL: 150, opMD: 220,
}
