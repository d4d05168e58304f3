; Mark I Autocode's usual layout, printed as its digits are found. It is several times as quick as
; the portable one, and keeps no list of digits in the store.

; mark1.plain prints a number of magnitude from 2^-40 up to 2^38, and returns 0. For a smaller
; one it returns -1, and for a larger one 1.
.section movable
mark1.plain:
	/S fp.hi
	TK fp.hi
	/M fp.two
	TF fp.hi
	TN fp.hi
	TA fp.t
	/S plain.parts
	/S plain.parts+4
	/C fp.t			; 2|F|, to be shifted e + 1 places

	TO fp.minus1,1
	TO fp.zero,3
	TG {2048-82},4		; 2(e + 41)
	/O fp.one
	/P {fp.return-1}
	TG {80},4
	/O fp.one
	/Q fp.four		; shift 40 places more, and keep the product a long line lower
	TO fp.two,3
	TO fp.one,1
	TG {80},4
	/T {fp.return-1}
	TG {-40},4
	/O fp.one
	TG {-41},4		; the powers below 2^20
	/N fp.powers,4
	/U plain.parts,3
	/S plain.parts+2,3
	T/ plain.parts+4
	TN fp.powers+36		; 2^38
	/H {fp.return-1}
	TF fp.one
	TI plain.parts+2
	TI plain.parts+4
	/M fp.one
	/P {fp.return-1}

	TO {MAG 0,20,0},2	; figure shift, unless put has left the printer in it
	TO put.shift,3
	/O fp.two
	TB put.shift,2
	/: put.shift
	T/ plain.signs
	TO fp.hi+1,2
	/O fp.one
	T/ plain.signs+1
	/I
	/: {MAG 0,16,0}

; The whole part becomes a fraction of 10^12, or if it is small, of 100.
	TO fp.zero,4		; 0 until a digit has been printed
	TO fp.minus1,1		; 0 once the point is passed
	TO {11},3		; the digits to come, less one
	/C plain.parts+4
	TF {100|0}
	TI plain.parts+4
	/H {plain.long-1}
	T:
	/N plain.hundredth
	/I
	TO fp.one,3
	/P {plain.digits-1}
plain.long:
	T:
	/N plain.trillionth
	/J plain.parts+4
plain.digits:
	/U fp.lo
	/S fp.hi
plain.digit:
	/C {10|0}
	T:
	/N fp.lo
	/U fp.lo
	/N fp.hi
	/U fp.hi
	TA fp.t
	TG fp.t,4
	/O fp.four
	/C fp.t
	/N fp.powers+30		; 2^35
	/I
	/: {MAG 0,16,0}
	TG fp.one,3
	/T {plain.digit-1}
	TB fp.t,1
	/T {plain.end-1}

	T:
	/J plain.signs+2
	/: {MAG 0,16,0}
	TO fp.minus1,4
	TO {9},3
	TO fp.zero,1
	TF fp.one
	TI plain.parts
	TI plain.parts+2
	/M fp.one
	/P {plain.end-1}	; a whole number has no decimals
	T/ plain.parts
	/J plain.parts+2
	/P {plain.digits-1}
plain.end:
	/: {MAG 0,17,0}		; a space
	/P {fp.return-1}

.section constant
plain.parts:			; two long lines of fraction, the lower first, and the whole part
	0
	0
	0
	0
	0
	0

; The rows for plus, minus and point, each at the top of a long line.
.section constant
plain.signs:
	0
	///P
	///M
	///F
