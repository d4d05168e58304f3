; Reals to decimal digits. ir/runtime/decimal.ir says what the layouts expect.

; decimal keeps the number as W × 2^e × 10^p, where W is a fraction of 120 digits in fp.t (the highest),
; fp.hi and fp.lo. It trades powers of two for powers of ten until e is 0, and then multiplies W by ten
; for each digit. Whatever is not exact is rounded up, by less than 2^-107 in all, so a short decimal
; is never found as a row of nines.
.section movable
decimal:
	/S fp.t
	TK fp.t
	/M fp.two
	TF fp.t
	TN fp.t
	/S fp.t
	TG {2048-2},4		; 2e, as W is half the fraction
	TO fp.zero,1		; p
	TN fp.one
	/M fp.one
	TO fp.zero,4		; the number is zero
	T:
	/S fp.hi
	/S fp.lo
decimal.trade:
	TB work.long,4
	TO work.long,5		; also says, further on, whether to divide
	/C fp.powers+38		; 1/2
	TG fp.two,5
	/T {decimal.large-1}
	TG {-2},5
	/T {decimal.digits-1}	; e is 0
	TG {-2},4
	TG {-6},5
	/T {decimal.halve-1}	; e is -1, -2 or -3
	TG fp.two,4
decimal.large:			; or small, if B5 is negative
	T½ fp.t
	/H {decimal.double-1}
	TB work.long,5
	/T {decimal.tenth-1}
	/C five.eighths		; ten is 5/8 × 2^4
	TG {-8},4
	TG fp.one,1
decimal.halve:
	TO fp.minus1,5
	/P {decimal.multiply-1}
decimal.double:
	/C fp.two
	T:
	/N fp.lo
	/U fp.lo
	/N fp.hi
	/U fp.hi
	/N fp.t
	/S fp.t
	TG fp.two,4
	/P {decimal.trade-1}
decimal.tenth:
	/C four.fifths		; a tenth is 4/5 × 2^-3
	TG {6},4
	TG fp.minus1,1
decimal.multiply:
	T/ fp.minus1		; to round up
	/N fp.lo
	/U fp.lo
	/N fp.hi
	/U fp.lo
	/N fp.t
	/U fp.hi
	/S fp.t
	TB work.long,5
	/O fp.one
	/P {decimal.trade-1}
	T/ fp.four		; the digits of 4/5 recur, so add the product again, 40, 80... places lower
	TI fp.t
	TI fp.hi
	TI fp.lo
	/U fp.lo
	TI fp.t
	TI fp.hi
	/U fp.hi
	TI fp.t
	/S fp.t
	/P {decimal.trade-1}

.cut
; B4 is 0 until a digit has been kept, and then negative.
decimal.digits:
	T/ fp.t
	TN fp.one
	/M fp.one
	TO fp.minus1,4		; zero keeps its noughts
	/C {10|0}
	TO {22},5		; the digits to come, less one
	TO {-1024},3		; adding this to an order also turns its B3 into B2
decimal.step:
	T:
	/N fp.lo
	/U fp.lo
	/N fp.hi
	/U fp.hi
	/N fp.t
	/U fp.t
	/S work.long
	TO work.long,2
	TG work.long,4
	/T {decimal.nought-1}
	TZ decimal.digit,3
	TG fp.minus1,3
	TG fp.one,5
	/T {decimal.step-1}
	TB decimal.power,1
	TB decimal.kept,0
	/P {fp.return-1}
decimal.nought:
	TG fp.one,1
	/P {decimal.step-1}

; decimal has found all the digits that a layout can ask for, so that it need keep nothing else.
.section movable
decimal.fill:
	/P {fp.return-1}
