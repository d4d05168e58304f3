package univac

// The operation codes.
const (
	opFP = 0o01 // floating polynomial multiply
	opFI = 0o02 // floating inner product
	opUP = 0o03 // unpack
	opNP = 0o04 // normalise and pack
	opFR = 0o05 // floating round option
	opTP = 0o11 // transmit positive
	opTM = 0o12 // transmit magnitude
	opTN = 0o13 // transmit negative
	opIP = 0o14 // interpret
	opTU = 0o15 // transmit u address
	opTV = 0o16 // transmit v address
	opEF = 0o17 // external function
	opRA = 0o21 // replace add
	opLT = 0o22 // left transmit
	opRS = 0o23 // replace subtract
	opCC = 0o27 // controlled complement
	opSP = 0o31 // split positive entry
	opSA = 0o32 // split add
	opSN = 0o33 // split negative entry
	opSS = 0o34 // split subtract
	opAT = 0o35 // add and transmit
	opST = 0o36 // subtract and transmit
	opRJ = 0o37 // return jump
	opIJ = 0o41 // index jump
	opTJ = 0o42 // threshold jump
	opEJ = 0o43 // equality jump
	opQJ = 0o44 // Q jump
	opMJ = 0o45 // manually selective jump
	opSJ = 0o46 // sign jump
	opZJ = 0o47 // zero jump
	opQT = 0o51 // Q-controlled transmit
	opQA = 0o52 // Q-controlled add
	opQS = 0o53 // Q-controlled substitute
	opLA = 0o54 // left shift in A
	opLQ = 0o55 // left shift in Q
	opMS = 0o56 // manually selective stop
	opPS = 0o57 // program stop
	opPR = 0o61 // print
	opPU = 0o63 // punch
	opFA = 0o64 // floating add
	opFS = 0o65 // floating subtract
	opFM = 0o66 // floating multiply
	opFD = 0o67 // floating divide
	opMP = 0o71 // multiply
	opMA = 0o72 // multiply add
	opDV = 0o73 // divide
	opSF = 0o74 // scale factor
	opRP = 0o75 // repeat
	opER = 0o76 // external read
	opEW = 0o77 // external write
)

// An operation is what the processor, assembler and disassembler know of a code.
type operation struct {
	name       string // empty if the code is illegal
	references string // the fields that address operands, in the order of use
	time       int64  // the least, in microseconds, from core and with the fetch
}

// fetchTime is the part of an order's time that a Repeat spends only once.
const fetchTime = 14

// operations is the order code. What each order does is beside its case in compute, calculate or transfer.
var operations = [64]operation{
	opTP: {"TP", "uv", 38},
	opTM: {"TM", "uv", 38},
	opTN: {"TN", "uv", 38},
	opTU: {"TU", "uv", 38},
	opTV: {"TV", "uv", 38},
	opLT: {"LT", "v", 32},
	opRA: {"RA", "uvu", 60},
	opRS: {"RS", "uvu", 62},
	opAT: {"AT", "uv", 44},
	opST: {"ST", "uv", 46},
	opMP: {"MP", "uv", 116},
	opMA: {"MA", "uv", 188},
	opDV: {"DV", "uv", 482},
	opSF: {"SF", "uv", 122},

	opSP: {"SP", "u", 32},
	opSA: {"SA", "u", 32},
	opSN: {"SN", "u", 34},
	opSS: {"SS", "u", 34},
	opLA: {"LA", "u", 44},
	opLQ: {"LQ", "u", 42},
	opCC: {"CC", "uvu", 52},
	opQT: {"QT", "uv", 44},
	opQA: {"QA", "uv", 46},
	opQS: {"QS", "uv", 74},

	opIP: {"IP", "", 34},
	opRJ: {"RJ", "u", 36},
	opIJ: {"IJ", "u", 44},
	opTJ: {"TJ", "u", 42},
	opEJ: {"EJ", "u", 56},
	opQJ: {"QJ", "", 18},
	opMJ: {"MJ", "", 18},
	opSJ: {"SJ", "", 18},
	opZJ: {"ZJ", "", 30},
	opMS: {"MS", "", 18},
	opPS: {"PS", "", 16},
	opRP: {"RP", "", 54},

	opFA: {"FA", "uv", 200},
	opFS: {"FS", "uv", 200},
	opFM: {"FM", "uv", 270},
	opFD: {"FD", "uv", 650},
	opFP: {"FP", "uv", 440},
	opFI: {"FI", "uv", 460},
	opUP: {"UP", "uv", 54},
	opNP: {"NP", "uvu", 160},
	opFR: {"FR", "", 20},

	opPR: {"PR", "v", 34},
	opPU: {"PU", "v", 34},
	opEF: {"EF", "v", 28},
	opER: {"ER", "v", 30},
	opEW: {"EW", "v", 28},
}

// jumps gives the fields that hold the address of an order.
var jumps = map[uint]string{
	opRJ: "v", opIJ: "v", opTJ: "v", opEJ: "v", opMJ: "v", opMS: "v", opRP: "v",
	opQJ: "uv", opSJ: "uv", opZJ: "uv",
}

// The fields of an order. Some orders divide u into j, its first three bits, and n, the other twelve.
func opField(w word) uint { return uint(w>>(2*fieldBits)) % 64 }
func uField(w word) uint  { return uint(w>>fieldBits) & fieldMask }
func vField(w word) uint  { return uint(w) & fieldMask }
func jField(w word) uint  { return uField(w) >> 12 }

// shiftCount is k, the low seven bits of a field.
func shiftCount(field uint) uint { return field % 128 }

func order(op, u, v uint) word { return word(op<<(2*fieldBits) | u<<fieldBits | v) }

// withV is w with a new v field.
func withV(w word, v uint) word { return w&^fieldMask | word(v) }
