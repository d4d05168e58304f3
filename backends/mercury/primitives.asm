; Whole numbers, exponents and the punch. Each routine returns through B1.
; A real whose cells are picked at must be low, since short orders reach only half the store.

.section reals
zero:         0
.section reals
one:          1
.section reals
minus.one:    -1
.section reals
half:         0.5
.section reals low
work:         0                 ; scratch, never live between calls
.section reals low
work.2:       0
.section reals
work.3:       0                 ; division leaves this one alone
.section reals low
float:        =9 =0             ; an integer in its top cell is worth itself
              =0 =0

.section
; Two ways for a routine to end: with zero, and with -A.
nothing:      400 zero
              591 0
.section
negate:       520 minus.one
              591 0

.section
; floor: S = the greatest integer not above A, held within -512..511.
floor:        700 0
              090 floor.whole
floor.small:  300 0             ; order 78 would lose so small a number altogether
              491 0
              300 -1
              591 0
floor.whole:  700 -10
              090 floor.limit
floor.low:    780 28
              410 work
              200 work+
              591 0
floor.limit:  300 511
              491 0
              300 -512
              591 0

.section
; index and whole.wrap: S = the low ten bits of the integral part of A.
index:
whole.wrap:   700 -26
              090 fault.overflow
              700 0
              090 floor.low
              590 floor.small

.section
entier:       700 -29
              091 0             ; so large that it has no fraction
              700 0
              090 entier.cut
              490 entier.zero
              400 minus.one
              591 0
entier.zero:  400 zero
              591 0
entier.cut:   780 28
              440 zero
              591 0

.section
exponent:     707 0
              591 0

.section
scale:        700 256
              080 scale.add
              591 0
scale.add:    702 0
              022 scale.n
              090 scale.up
              172 -255
              090 scale.set
              400 zero
              591 0
scale.up:     172 256
              090 fault.overflow
scale.set:    712 0
              591 0

.section
multiply.x:   =0 =0

.section
; multiply: S = S times multiply.x, by shifting and adding in B2.
multiply:     102 0
multiply.bit: 210 multiply.x+
              350 1
              360 1
              280 multiply.on
              022 multiply.x
multiply.on:  200 multiply.x
              327 0
              210 multiply.x
              200 multiply.x+
              340 0
              280 multiply.bit
              302 0
              591 0

.section
; A character in letter shift has 32 added. The punch is left in figure shift.
put:          370 32
              290 put.letter
              627 0
              591 0
put.letter:   620 27
              627 0
              620 0
              591 0

.section
get.letters:  300 32
get.shift:    210 get.cells+
get:          600 get.cells
              200 get.cells
              280 get.hole
              590 get.shift     ; blank tape is figure shift
get.hole:     370 27
              280 get.erase
              590 get.letters
get.erase:    370 31
              280 get.code
              590 get
get.code:     220 get.cells+
              370 30            ; carriage return
              281 0
              590 get
get.cells:    =0 =0             ; the character, and what its shift adds

.section movable
; About a second of a note near 500 cycles a second.
hoot:         102 -511
hoot.pulse:   580 0
              300 -28
hoot.wait:    380 hoot.wait
              122 1
              080 hoot.pulse
              591 0

.section
; Order 99 ignores its address, so the 1 only tells this stop from a final one.
operator.pause:
              990 1
              591 0
