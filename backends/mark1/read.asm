; The data tape, which is in Mercury's five-hole code. A row comes in at the top of A.

; get returns the next character in B1.
.section movable
get:	/C fp.powers+11		; 2^5
	T:
	/: {MAG 0,24,0}
	/A fp.t
	/N fp.t
	/E fp.t
	TO fp.t,2		; the row
	TO fp.zero,3
	TG fp.one,2
	/O fp.one
	/P {get.change-1}	; blank tape is figure shift
	TG {26},2
	/O fp.one
	/P {get.character-1}
	TO {-30},3
	TG fp.one,2
	/O fp.one
	/P {get.change-1}	; 27 is letter shift
	TG fp.two,2
	/O fp.one
	/P {get.character-1}
	TG fp.one,2
	/T {get-1}		; 31 is erase
	TO get.shift,3
	/T {get-1}		; 30 in figures is carriage return
get.character:
	TO fp.t,1
	TG get.shift,1
	TT get.characters-1,1
	/P {fp.return-1}
get.change:
	TB get.shift,3
	/P {get-1}

.section variable
get.shift:
	0			; -30 in letter shift

; read takes the same numbers as the portable one in ir/runtime/read.ir, and several times as
; quickly. The digits make a whole number N of two long lines, and B4 is its power of ten.
.section movable
read:
.local read.link int
.local read.lower real
.local read.upper real
.local read.minus int
	TG fp.minus1,7
	TB read.link,7
	TO get.shift,2
	/T {read.begin-1}
	TB get.shift,0		; get has left the tape in letters, so a figure shift must come first
	T:
	/: {MAG 0,24,0}
	/I
	TN fp.one
	/H {fault.data-1}

.cut
read.begin:
	T:
	/S read.lower
	/S read.upper
	TB read.minus,0
	TB work.long,0		; 1 after the point
	TO fp.zero,4
	TO fp.minus1,5		; negative until there has been a digit
	TO fp.minus1,1		; negative until the number has begun
read.row:
	/C fp.powers+11		; 2^5
	T:
	/: {MAG 0,24,0}
	/A fp.t
	/N fp.t
	/E fp.t
	TO fp.t,2
	/P read.rows,2

read.digit:
	TO fp.zero,5
	TG work.long,4
	TG fp.minus1,4
	T/ read.upper
	TN fp.powers+28		; 2^34
	/H {read.begun-1}	; N has 22 digits, and takes no more
	TG fp.one,4
	T/ fp.t
	TR {15|0}		; less the parity hole
	/C {10|0}
	/N read.lower
	/U read.lower
	/N read.upper
	/S read.upper
read.begun:
	TO fp.zero,1
	/P {read.row-1}
read.negative:
	TB read.minus,1
read.positive:
	TB fp.t,1
	/T {read.bad-1}
	/P {read.begun-1}
read.dot:
	TO work.long,2
	TG fp.one,2
	/T {read.bad-1}
	TG {-2},2
	TB work.long,2
	/P {read.begun-1}
read.gap:
	TB fp.t,1
	/O fp.one
	/P {read.row-1}
	TO fp.minus1,1		; it has no power of ten
read.comma:
	TB fp.t,5
	/T {read.end-1}
read.bad:
	/P {fault.data-1}

read.rows:
	+read.row-1		; blank
	+read.digit-1		; 1
	+read.digit-1		; 2
	+read.bad-1
	+read.digit-1		; 4
	+read.bad-1
	+read.bad-1
	+read.digit-1		; 7
	+read.digit-1		; 8
	+read.bad-1
	+read.bad-1
	+read.negative-1
	+read.bad-1
	+read.gap-1		; line feed
	+read.gap-1		; space
	+read.comma-1
	+read.digit-1		; 0
	+read.bad-1
	+read.bad-1
	+read.digit-1		; 3
	+read.bad-1
	+read.digit-1		; 5
	+read.digit-1		; 6
	+read.bad-1
	+read.bad-1
	+read.digit-1		; 9
	+read.positive-1
	+read.bad-1		; letter shift
	+read.dot-1
	+read.bad-1
	+read.row-1		; carriage return
	+read.row-1		; erase

.cut
read.end:
	TB decimal.power,4
	TB fp.t,1
	/O fp.one
	/Q fp.two
read.tens:
	TO read.tens,7
	/P {read.power-1}
	TO read.link,7
	TG fp.one,7

.cut
; N becomes a fraction of 80 digits, of which the first is 1, and B4 its exponent. Each power of ten
; is then traded for some of two, with an error of a few units in the last of those digits.
	TO {2048+160-4},4	; as fp.limit takes an exponent
	TO decimal.power,1
	T/ read.lower
	/J read.upper
read.double:
	/S fp.lo
	/E fp.hi
	TO fp.hi+1,2
	/O fp.one
	/P {read.normal-1}
	T/ fp.hi
	TN fp.one
	/H {read.shift-1}
	T/ fp.lo
	TN fp.one
	/M fp.one
	/P {read.zero-1}
	T:			; move up 40 places
	/J fp.lo
	TG {80},4
	/P {read.double-1}
read.shift:
	T:
	/@ fp.hi
	/@ fp.hi
	/E fp.t
	TO {78},5
	TG fp.t,5		; twice the shift
	TB fp.t,5
	TG fp.t,4
	TG {40},5
	/O fp.one
	TG {-41},5		; the powers below 2^20
	/C fp.powers,5
	T:
	/N fp.lo
	/U fp.lo
	/N fp.hi
	/S fp.hi
read.normal:
	TB fp.t,1
	/T {read.times-1}
	TG fp.minus1,1
	TG {6},4		; a tenth is 4/5 × 2^-3, and the digits of 4/5 recur
	/C four.fifths
	T:
	/N fp.hi
	/E fp.t
	/P {read.multiply-1}
read.times:
	TG fp.one,1
	/O fp.one
	/P {read.round-1}
	TG {-8},4		; ten is 5/8 × 2^4
	/C five.eighths
	T:
	/S fp.t
read.multiply:
	T:
	/N fp.lo
	/U fp.lo
	TI fp.t
	/N fp.hi
	/P {read.double-1}

read.round:
	/K fp.powers+36		; 2^38
	TO read.minus,2
	/O fp.one
	/K {0|-262144}
	T:
	/N fp.lo
	/E fp.t
	T½ fp.t
	/N fp.hi
	/S fp.t			; the 40 digits that will be rounded away
	/E fp.hi
	T½ fp.t
	TI fp.powers+13		; 2^6, which covers the errors
	/E fp.lo
	TO fp.lo,2
	TB read.over,2
	T/ fp.t
	/J fp.hi
	TI fp.powers+38		; half the last place
	/I
	/P {fp.limit-1}
read.zero:
	TB read.over,0
	/P {fp.zero.result-1}
