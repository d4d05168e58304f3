; Division, by multiplying. In these comments "r at 26" is a line that holds r × 2^26.

; fp.div divides the accumulator by the operand in D and B5. With x and y for their fractions, it
; finds r = 1/y to 26 digits, a quotient q to 24, and then the exact remainder, which times r is what
; q lacks. That is right to about 47 digits, so a quotient that a real can hold comes out exactly.
.section movable
fp.div:	/S fp.hi		; x at 38
	TB fp.t,5
	TG fp.t,4
	TG {-2048-56},4		; the bias, and 28 places from 2^48 to the kernel's 2^76
	TF fp.one
	/F fp.one
	/H {divide.positive-1}
	TF fp.hi		; change both signs
	/S fp.hi
	TF fp.one
	/D fp.one
	/M fp.one
	/P {fault.division-1}
divide.positive:
	TC fp.one
	/S fp.lo		; y at 38

	/C fp.lo
	T:
	/½ fp.four
	/S fp.t			; 1 - y at 40
	/C fp.t
	T:
	/J divide.guess+2
	/N divide.guess+4
	/A fp.t
	/J divide.guess
	/N fp.t
	/A work.long		; r at 38, good to 6 digits

; Each of Newton's steps makes r(2 - yr), with twice the digits.
	/C fp.lo
	/J fp.powers+34		; 2 at 36
	/½ work.long
	/A fp.t
	/C fp.t
	/N work.long
	/A work.long		; r at 34
	/C fp.lo
	/J fp.powers+26		; 2 at 32
	/½ work.long
	/A fp.t
	/C fp.t
	/N work.long
	/E work.long		; r at 26

	/K fp.hi
	T:
	/N work.long
	/E fp.t			; q at 24
	T:
	/N fp.powers+8		; 2^24
	/K fp.t
	/½ fp.lo
	/S fp.hi		; x - qy at 62. q is out by less than two units, so this fits
	/K fp.hi
	T:
	/N work.long
	/E fp.hi		; what q lacks, at 48
	T½ fp.hi
	/K fp.t
	/N fp.powers+8		; 2^24
	/P {fp.round-1}

; A working line, for a routine that needs more than the kernel's three.
.section constant
work.long:
	0
	0
