package univac

// The operation codes.
const (
	opFP, opFI, opUP, opNP, opFR             = 0o01, 0o02, 0o03, 0o04, 0o05
	opTP, opTM, opTN, opIP, opTU, opTV, opEF = 0o11, 0o12, 0o13, 0o14, 0o15, 0o16, 0o17
	opRA, opLT, opRS, opCC                   = 0o21, 0o22, 0o23, 0o27
	opSP, opSA, opSN, opSS, opAT, opST, opRJ = 0o31, 0o32, 0o33, 0o34, 0o35, 0o36, 0o37
	opIJ, opTJ, opEJ, opQJ, opMJ, opSJ, opZJ = 0o41, 0o42, 0o43, 0o44, 0o45, 0o46, 0o47
	opQT, opQA, opQS, opLA, opLQ, opMS, opPS = 0o51, 0o52, 0o53, 0o54, 0o55, 0o56, 0o57
	opPR, opPU, opFA, opFS, opFM, opFD       = 0o61, 0o63, 0o64, 0o65, 0o66, 0o67
	opMP, opMA, opDV, opSF, opRP, opER, opEW = 0o71, 0o72, 0o73, 0o74, 0o75, 0o76, 0o77
)

// An operation is what the processor, assembler and disassembler know of a code.
type operation struct {
	name       string // empty if the code is illegal
	references string // the fields that address operands, in the order of use
	time       int64  // the least, in microseconds, from core and with the fetch
}

const fetchTime = 14

var operations = [64]operation{
	opTP: {"TP", "uv", 38},  // transmit positive
	opTM: {"TM", "uv", 38},  // transmit magnitude
	opTN: {"TN", "uv", 38},  // transmit negative
	opTU: {"TU", "uv", 38},  // transmit u address
	opTV: {"TV", "uv", 38},  // transmit v address
	opLT: {"LT", "v", 32},   // left transmit
	opRA: {"RA", "uvu", 60}, // replace add
	opRS: {"RS", "uvu", 62}, // replace subtract
	opAT: {"AT", "uv", 44},  // add and transmit
	opST: {"ST", "uv", 46},  // subtract and transmit
	opMP: {"MP", "uv", 116}, // multiply
	opMA: {"MA", "uv", 188}, // multiply add
	opDV: {"DV", "uv", 482}, // divide
	opSF: {"SF", "uv", 122}, // scale factor

	opSP: {"SP", "u", 32},   // split positive entry
	opSA: {"SA", "u", 32},   // split add
	opSN: {"SN", "u", 34},   // split negative entry
	opSS: {"SS", "u", 34},   // split subtract
	opLA: {"LA", "u", 44},   // left shift in A
	opLQ: {"LQ", "u", 42},   // left shift in Q
	opCC: {"CC", "uvu", 52}, // controlled complement
	opQT: {"QT", "uv", 44},  // Q-controlled transmit
	opQA: {"QA", "uv", 46},  // Q-controlled add
	opQS: {"QS", "uv", 74},  // Q-controlled substitute

	opIP: {"IP", "", 34},  // interpret
	opRJ: {"RJ", "u", 36}, // return jump
	opIJ: {"IJ", "u", 44}, // index jump
	opTJ: {"TJ", "u", 42}, // threshold jump
	opEJ: {"EJ", "u", 56}, // equality jump
	opQJ: {"QJ", "", 18},  // Q jump
	opMJ: {"MJ", "", 18},  // manually selective jump
	opSJ: {"SJ", "", 18},  // sign jump
	opZJ: {"ZJ", "", 30},  // zero jump
	opMS: {"MS", "", 18},  // manually selective stop
	opPS: {"PS", "", 16},  // program stop
	opRP: {"RP", "", 54},  // repeat

	opFA: {"FA", "uv", 200},  // floating add
	opFS: {"FS", "uv", 200},  // floating subtract
	opFM: {"FM", "uv", 270},  // floating multiply
	opFD: {"FD", "uv", 650},  // floating divide
	opFP: {"FP", "uv", 440},  // floating polynomial multiply
	opFI: {"FI", "uv", 460},  // floating inner product
	opUP: {"UP", "uv", 54},   // unpack
	opNP: {"NP", "uvu", 160}, // normalise and pack
	opFR: {"FR", "", 20},     // floating round option

	opPR: {"PR", "v", 34}, // print
	opPU: {"PU", "v", 34}, // punch
	opEF: {"EF", "v", 28}, // external function
	opER: {"ER", "v", 30}, // external read
	opEW: {"EW", "v", 28}, // external write
}

// jumps gives the fields that hold the address of an order.
var jumps = map[uint]string{opRJ: "v", opIJ: "v", opTJ: "v", opEJ: "v", opMJ: "v", opMS: "v", opRP: "v", opQJ: "uv", opSJ: "uv", opZJ: "uv"}

func opField(w word) uint { return uint(w>>(2*fieldBits)) % 64 }
func uField(w word) uint  { return uint(w>>fieldBits) & fieldMask }
func vField(w word) uint  { return uint(w) & fieldMask }
func jField(w word) uint  { return uField(w) >> 12 }

// shiftCount is k, the low seven bits of a field.
func shiftCount(field uint) uint { return field % 128 }

func order(op, u, v uint) word { return word(op<<(2*fieldBits) | u<<fieldBits | v) }

// withV is w with a new v field.
func withV(w word, v uint) word { return w&^fieldMask | word(v) }
