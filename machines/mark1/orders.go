package mark1

// The fields of an order.
const (
	addressBits   = 10
	addressMask   = 1<<addressBits - 1
	bShift        = addressBits
	bField        = (bLines - 1) << bShift
	spareBit      = 1 << 13
	functionShift = 14
	functions     = 64
)

// A function is the top six bits of an order. It is written / or T, for the lowest of them, and then a character.
type function = line

// The functions in order of number, each beside its written form.
const (
	obeyHand              function = iota // //
	load                                  // T/
	storeM                                // /E
	_                                     // TE
	addHighestOne                         // /@
	loadBefore                            // T@
	storeAndClearM                        // /A
	storeAndClear                         // TA
	obeyMagnetic                          // /:
	clearA                                // T:
	storeL                                // /S
	_                                     // TS
	exchange                              // /I
	add                                   // TI
	storeAndShift                         // /U
	_                                     // TU
	subtractProduct                       // /½
	loadSigned                            // T½
	subtractSignedProduct                 // /D
	or                                    // TD
	addOnes                               // /R
	and                                   // TR
	addToM                                // /J
	xor                                   // TJ
	addProduct                            // /N
	subtract                              // TN
	addSignedProduct                      // /F
	loadNegative                          // TF
	loadD                                 // /C
	addSigned                             // TC
	loadSignedD                           // /K
	loadDouble                            // TK
	jumpOnB                               // /T
	loadB                                 // TT
	storeHand                             // /Z
	storeB                                // TZ
	stopOnL                               // /L
	subtractB                             // TL
	randomise                             // /W
	subtractBToo                          // TW
	jumpOnA                               // /H
	_                                     // TH
	storeZero                             // /Y
	_                                     // TY
	jump                                  // /P
	_                                     // TP
	skip                                  // /Q
	_                                     // TQ
	skipOnB                               // /O
	plainLoadB                            // TO
	_                                     // /B
	plainStoreB                           // TB
	stopOnG                               // /G
	plainSubtractB                        // TG
	_                                     // /"
	plainSubtractBToo                     // T"
	skipOnA                               // /M
	dummyM                                // TM
	_                                     // /X
	dummyX                                // TX
	hoot                                  // /V
	dummyV                                // TV
	_                                     // /£
	dummy                                 // T£
)

// unmodified has the bits that are common to TO and the T functions after it, to which no B line is added.
const unmodified = plainLoadB << functionShift

const beat = 240 // microseconds

// beats is how long each function takes. It is 0 for those that are unassigned.
var beats = func() (table [functions]uint8) {
	set := func(n uint8, list ...function) {
		for _, f := range list {
			table[f] = n
		}
	}
	set(24, randomise)
	set(9, addProduct, addSignedProduct, subtractProduct, subtractSignedProduct)
	set(5, load, loadSigned, loadNegative, loadDouble, clearA, loadBefore, add, addSigned, subtract, or, and, xor)
	set(5, addToM, addOnes, addHighestOne, exchange, loadD, loadSignedD)
	set(5, storeL, storeM, storeAndClear, storeAndClearM, storeAndShift)
	set(4, loadB, plainLoadB, storeB, plainStoreB, subtractB, subtractBToo, plainSubtractB, plainSubtractBToo)
	set(4, jump, jumpOnA, jumpOnB, skip, skipOnA, skipOnB, storeHand, storeZero, obeyMagnetic, obeyHand)
	set(4, stopOnL, stopOnG, hoot, dummy, dummyM, dummyX, dummyV)
	return table
}()

// usesAddress reports whether a function refers to the store.
func usesAddress(f function) bool {
	switch f {
	case obeyHand, clearA, exchange, randomise, stopOnL, stopOnG, hoot, dummy, dummyM, dummyX, dummyV:
		return false
	}
	return beats[f] != 0
}

// order makes one with B0.
func order(f function, address int) line { return f<<functionShift | line(address)&addressMask }

// controlNumber is what a jump must find in its line to go to an address.
// It is never 0, which SIMH may take for a stop; a jump ignores the digits above the address.
func controlNumber(address int) line {
	if address == 1 {
		return addresses
	}
	return line(address-1) & lineMask
}
