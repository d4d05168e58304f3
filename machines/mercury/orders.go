package mercury

// An addressKind says what the address of an order counts.
type addressKind uint8

const (
	plain      addressKind = iota // a medium to jump to, a page, a sector or a character
	literal                       // a number, usually thought of as signed
	long                          // longs
	short                         // cells; the order has a twin for the second quarter of the store
	firstShort                    // cells of the first quarter
)

// An order is one row of the order code.
type order struct {
	bits    uint8 // the function as the machine holds it, unrelated to its written number
	address addressKind
	time    uint32 // microseconds, without waiting; zero if the number is unassigned
}

const (
	twinBit    = 0o100
	quarter    = 1024 // cells
	unassigned = 98   // one of the written numbers that has no order
)

// beat is the time of the shortest order, in microseconds.
const beat = 60

// jumps are the functions whose address is that of an order.
var jumps = []int{8, 9, countingJump, 28, 29, 38, 48, 49, 59}

// countingJump is the one jump whose B register is a counter, and is not added to its address.
const countingJump = 18

// orderCode is indexed by written function number. What each order does is beside its case in compute.
var orderCode = [100]order{
	// Bb and a short.
	0: {0o051, short, 60}, 1: {0o042, short, 60}, 2: {0o050, short, 60}, 3: {0o055, short, 60},
	4: {0o054, short, 60}, 5: {0o053, short, 60}, 6: {0o052, short, 60}, 7: {0o056, short, 60},
	8: {0o007, plain, 60}, 9: {0o020, plain, 60},

	// Bb and a literal.
	10: {0o011, literal, 60}, 12: {0o010, literal, 60}, 13: {0o015, literal, 60}, 14: {0o014, literal, 60},
	15: {0o013, literal, 60}, 16: {0o012, literal, 60}, 17: {0o016, literal, 60}, 18: {0o017, plain, 60},

	// S and a short.
	20: {0o071, short, 60}, 21: {0o062, short, 60}, 22: {0o070, short, 60}, 23: {0o075, short, 60},
	24: {0o074, short, 60}, 25: {0o073, short, 60}, 26: {0o072, short, 60}, 27: {0o076, short, 60},
	28: {0o027, plain, 60}, 29: {0o040, plain, 60},

	// S and a literal.
	30: {0o031, literal, 60}, 32: {0o030, literal, 60}, 33: {0o035, literal, 60}, 34: {0o034, literal, 60},
	35: {0o033, literal, 60}, 36: {0o032, literal, 60}, 37: {0o036, literal, 60}, 38: {0o037, plain, 60},

	// The accumulator.
	40: {0o041, long, 120}, 41: {0o043, long, 120}, 42: {0o044, long, 180}, 43: {0o045, long, 180},
	44: {0o046, long, 180}, 45: {0o047, long, 180}, 46: {0o146, long, 180}, 47: {0o147, long, 180},
	48: {0o061, plain, 60}, 49: {0o021, plain, 60},
	50: {0o064, long, 300}, 51: {0o065, long, 300}, 52: {0o066, long, 300}, 53: {0o067, long, 300},
	54: {0o026, long, 300}, 55: {0o006, long, 300},

	// Control, console, tape and drum. A transfer's time depends on the drum's position.
	56: {0o143, long, 120}, 57: {0o141, plain, 60}, 58: {0o060, plain, 60}, 59: {0o001, plain, 60},
	60: {0o002, short, 120}, 61: {0o022, short, 60}, 62: {0o125, plain, 120}, 63: {0o025, firstShort, 120},
	64: {0o063, long, 120}, 65: {0o164, plain, 60}, 66: {0o165, plain, 60}, 67: {0o004, plain, 60},
	68: {0o024, plain, sectorTime}, 69: {0o005, plain, sectorTime},

	// Bb and the exponent.
	70: {0o111, literal, 60}, 71: {0o023, literal, 60}, 72: {0o110, literal, 60}, 73: {0o115, literal, 60},
	74: {0o114, literal, 60}, 75: {0o113, literal, 60}, 76: {0o112, literal, 60}, 77: {0o116, literal, 60},
	78: {0o144, literal, 180},

	// Cards, line printer and magnetic tape, which are not fitted.
	80: {0o126, plain, 60}, 81: {0o124, plain, 60}, 82: {0o105, plain, 60}, 83: {0o104, plain, 60},
	86: {0o161, plain, 60}, 87: {0o160, plain, 60}, 88: {0o121, plain, 60}, 89: {0o120, plain, 60},

	// S and the exponent, or with b > 0 a channel, which takes channelTime more.
	90: {0o131, literal, 60}, 91: {0o137, literal, 60}, 92: {0o130, literal, 60}, 93: {0o135, literal, 60},
	94: {0o134, literal, 60}, 95: {0o133, literal, 60}, 96: {0o132, literal, 60}, 97: {0o136, literal, 60},

	99: {0o000, plain, 60},
}

// A function is what the seven function bits of an order mean.
type function struct {
	number uint16 // as written
	base   cell   // of the quarter of the store that a short address lies in
	time   uint32
}

// functions is the inverse of orderCode.
var functions = func() (all [128]function) {
	for bits := range all {
		all[bits] = function{number: unassigned, time: beat}
	}
	for number, o := range orderCode {
		if o.time != 0 {
			all[o.bits] = function{number: uint16(number), time: o.time}
		}
		if o.address == short {
			all[o.bits|twinBit] = function{number: uint16(number), time: o.time, base: quarter}
		}
	}
	return all
}()

// fields takes apart the left cell of an order: seven bits of function, and three that name a B register.
func fields(left cell) (f *function, b cell) { return &functions[uint(left)>>3&127], left & 7 }
