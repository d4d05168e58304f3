; Floating addition and multiplication, which stay in the fast store, and the conversions, which need not.
;
; The accumulator's fraction is in L and its exponent in B4; the operand's are in D and B5.
; real.go gives their form. These routines spoil M, D, B5 and the working lines, and keep B1-B3.
; "/O fp.two" skips two orders if Q = 0, and "/M fp.one" skips one if A >= 0.

; fp.add is quicker if the operand is the greater, as a running total is.
.section
fp.add:	/S fp.hi
	TB fp.t,5
	TG fp.t,4
	/T {fp.add.exchange-1}

; The greater is in D and fp.t. The lesser is in fp.hi, d places lower, and B4 = -2d.
; Their sum is formed exactly, as 2^38 times the one and 2^(38-d) times the other.
fp.add.align:
	T:
	/N fp.powers+36
	TG {-36},4
	/O {3}			; d <= 18
	TG {-41},4		; the powers below 2^20
	/O fp.one		; d <= 38
	TO fp.minus1,4		; the lesser is too small to count, so take fp.zero
	/K fp.hi
	/N fp.powers,4
	TO fp.t,4
	/P {fp.round-1}
fp.add.exchange:		; the accumulator's exponent is the greater, by B4
	T:
	/N fp.one
	/K fp.hi
	/S fp.hi
	TB fp.t,4
	TO fp.zero,4
	TG fp.t,4
	TB fp.t,4
	TG fp.t,5
	TB fp.t,5
	/P {fp.add.align-1}

.section
fp.mul:	/S fp.hi
	T:
	/F fp.hi
	TB fp.t,5
	TO fp.bias,5
	TG fp.t,5
	TB fp.t,5
	TG fp.t,4		; B lines can only subtract

; fp.round makes a real of A / 2^76 times the power of two in B4.
fp.round:
	/S fp.lo
	/E fp.hi
	/M fp.one
	TJ fp.minus1
	/A fp.t
	/@ fp.t
	/@ fp.t			; twice the place of M's first digit, or 126 if it has none
	/E fp.t
	TO {74},5
	TG fp.t,5		; twice the shift that brings that digit to place 37
	/O fp.eight		; unless it has none
	T/ fp.lo+1		; the middle 40 digits of A
	TC fp.minus1
	/M fp.one
	/P {fp.zero.result-1}
	T:			; move up 20 places, and look again
	/J fp.lo+1
	TG {40},4
	/P {fp.round-1}

	TB fp.t,5
	TG fp.t,4
	TG {40},5
	/O fp.one
	TG {-41},5		; the powers below 2^20
	/C fp.powers,5
	T/ fp.powers+38		; half the last place
	/N fp.lo
	/U fp.t
	/N fp.hi		; F is on the scale of 2^78, so B4 is two places short

; fp.limit holds to the range a fraction in L whose exponent, less 4, is in B4.
fp.limit:
	TG {4092},4
	/T {fault.overflow-1}
	TG {-4096},4
	/O fp.two		; a number that is too small becomes zero
fp.zero.result:
	T:
	TO fp.zero,4
fp.return:
	TG fp.minus1,7
	TB fp.t,7
	/P fp.t

; fp.norm makes a real of A / 2^78 times the power of two in B4. |A| < 2^78, and if M is all
; sign then only the upper half of L counts.
.section
fp.norm:
	TG fp.four,4
	/P {fp.round-1}

; fp.float makes a real of the integer in B1.
.section movable
fp.float:
	TB fp.whole+1,1
	T:
	/J fp.whole
	TO {2080},4		; A / 2^76 is the integer over 2^16
	/P {fp.round-1}

; fp.floor puts in B1 the greatest integer that is not above the accumulator. With the
; number's exponent e, that is M when the fraction is multiplied by 2^(e+2). A large number
; gives ±2^18, which is just outside the integers and so fails any check.
.section movable
fp.floor:
	/S fp.hi
	TG {2086},4		; 2(e - 19)
	/T {fp.floor.large-1}
	TG {-40},4		; 2(e + 1)
	/O fp.one
	TO fp.zero,4		; a small number gives only its sign
	/C fp.one,4
	T:
	/F fp.hi
	/F fp.hi
	/E fp.t
	TO fp.t,1
	/P {fp.return-1}
fp.floor.large:
	TO {262144},1
	T½ fp.hi
	/M fp.one
	TO {-262144},1
	/P {fp.return-1}

; The machine has no shift, but multiplies by a power of two. These lines hold forty of them
; as long lines: for k < 20, 2^k is at fp.powers+2k+1, and 2^(20+k) at fp.powers+2k.
.section variable
fp.zero:	0
fp.powers:	0
fp.one:	1
	0
fp.two:	2
	0
fp.four:	4
	0
fp.eight:	8
	0
	16
	0
	32
	0
	64
	0
	128
	0
	256
	0
	512
	0
	1024
	0
fp.bias:	2048
	0
	4096
	0
	8192
	0
	16384
	0
	32768
	0
	65536
	0
	131072
	0
	262144
	0
	524288
fp.whole:	0		; with an integer in the next line, a long line of 2^20 times that
	0

.section variable
fp.minus1:	-1
	-1

; Working lines. fp.hi follows fp.lo, so that a long line can be read from the middle of the two.
.section variable
fp.lo:	0
	0
fp.hi:	0
	0

.section variable
fp.t:	0
	0

; Three times the subscript that compiled code last used for an array of reals.
.section variable
fp.index:	0
	0
