; The square root, exponential and logarithm, in fixed point. tables.go has their series.
; In these comments "r at 26" is a line that holds r × 2^26, and x is m × 2^e.
;
; A series is summed by Horner's rule, with its argument in D at 40 and the sum so far in M.
; B2 counts down through the coefficients.

; sqrt finds s = 1/√m to 24 digits, and so g = ms. The exact remainder m - g² then corrects g,
; to about 45 digits, so a root that a real can hold comes out exactly.
.section movable
sqrt:	/S fp.hi
	T½ fp.hi
	/M fp.one
	/P {fault.root-1}
	TN fp.one
	/M fp.one
	/P {fp.zero.result-1}

	/C fp.hi
	T/ fp.powers+36		; 2^38
	/N fp.four
	/S fp.t			; m + 1/4 at 40, which as a signed line is m - 3/4
	/K fp.t
	T/ sqrt.guess+16
	/U fp.t
	TO {14},2
sqrt.term:
	/J sqrt.guess,2
	/F fp.t
	/A fp.t
	TG fp.two,2
	/T {sqrt.term-1}
	T/ fp.t
	/S work.long		; s at 26

	TB fp.t,4
	TB fp.t+1,0
	/C fp.t
	T:
	/N fp.powers+36		; 2^38, so M = (e + 1024)/2, and L has the half
	/E fp.t
	/J fp.t
	/E fp.t
	TO fp.t,4
	TG {-1024-2},4		; half the bias, and one place from 2^75 to the kernel's 2^76
	/I
	/H {sqrt.even-1}
	TK fp.hi		; e is odd, so take 2m
	/S fp.hi
	/C work.long
	T:
	/N sqrt.half
	/E work.long
sqrt.even:
	/C fp.hi
	T:
	/N work.long
	/E fp.lo		; g at 24
	T:
	/N fp.powers+21		; 2^10
	/C fp.lo
	/½ fp.lo
	/S fp.t			; m - g² at 48
	T:
	/N fp.powers+23		; 2^11
	/I			; g at 75
	/K fp.t
	/N work.long		; and (m - g²)s/2
	/P {fp.round-1}

; exp writes x/ln 2 as a whole number n and a fraction f within ±1/2. The result is 2^f × 2^n.
.section movable
exp:	/S fp.hi
	/K fp.hi
	TG {2048+22},4
	/T {exp.far-1}		; e > 10
	TG {-80},4		; 2(e + 29)
	/T {exp.fix-1}
	T:			; a small number needs more shifting than the powers can give
	/N fp.powers		; 2^20
	/E fp.hi
	/K fp.hi
	TG {-40},4
	/O fp.one
	TO fp.zero,4		; so small that the result is 1 in any case
exp.fix:
	TG {40},4
	/O fp.one
	TG {-41},4		; the powers below 2^20
	T:
	/N fp.powers,4
	/S fp.lo
	/E fp.hi		; x at 67

	/C fp.lo
	T:
	/N exp.log2e+2
	/K fp.hi
	/N exp.log2e
	/E fp.t
	T½ fp.t
	/N exp.log2e+2		; x/ln 2 at 40
	/S fp.lo
	TI fp.powers+38		; a half
	/E fp.t			; n
	TO {-2048+4},5		; as fp.limit takes an exponent
	TG fp.t,5
	TG fp.t,5
	TB fp.t,5
	TO fp.zero,4
	TG fp.t,4

	/K fp.lo		; f
	T/ exp.series+16
	/U fp.t
	TO {14},2
exp.term:
	/J exp.series,2
	/F fp.t
	/A fp.t
	TG fp.two,2
	/T {exp.term-1}
	TF fp.powers+36		; 2^38
	TI fp.t
	/M fp.two
	T/ fp.t			; below 1, the sum is a fraction as it stands
	/P {fp.limit-1}
	/C fp.t
	T/ fp.powers+38		; half the last place
	/N fp.powers+38		; 2^39
	/I
	TG {-2},4
	/P {fp.limit-1}
exp.far:
	T½ fp.hi
	/H {fault.overflow-1}
	/P {fp.zero.result-1}

; ln takes m from 1/√2 to √2, and adds e ln 2 to the series for ln m.
.section movable
ln:	/S fp.hi
	T½ fp.hi
	TN fp.one
	/M fp.one
	/P {fault.logarithm-1}
	TG {2048},4		; 2e
	/C fp.four
	TN ln.least
	/M fp.two
	/C fp.powers+7		; 2^3, to double m
	TG fp.two,4
	T:
	/N fp.hi
	/S fp.hi		; m at 40, which as a signed line is z = m - 1

	/K fp.hi
	T/ ln.series+28
	/U fp.t
	TO {26},2
ln.term:
	/J ln.series,2
	/F fp.t
	/A fp.t
	TG fp.two,2
	/T {ln.term-1}
	T:
	/F fp.t			; ln m at 78

	TB fp.lo,0
	TB fp.lo+1,4		; e at 21
	/O fp.one
	/P {ln.add-1}
	TG fp.one,4
	/T {ln.add-1}
	TO {2048},4		; e is 0, and every digit of a small logarithm is kept
	/P {fp.norm-1}
ln.add:	/E fp.t
	/K fp.t
	T:
	/N fp.powers+6		; 2^23
	/K fp.lo
	/N ln.two
	TO {2048+30},4		; the sum is at 61, and the kernel takes it to be at 76
	/P {fp.round-1}
