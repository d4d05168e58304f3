; The circular functions, in fixed point. tables.go has their series, and powers.asm says how those
; are summed. In these comments "y at 40" is a line that holds y × 2^40, and x is F × 2^(e - 38).

; sin and cos leave in B1 how many right angles to add to their argument.
.section movable
sin:	TB fp.t,4
	TO fp.t,5
	TG {2048-40},5
	/O fp.one
	/P {fp.return-1}	; below 2^-20 the sine is x itself
	TO fp.zero,1
	/P {circular.reduce-1}

.section movable
cos:	TO fp.one,1
	/P {circular.reduce-1}

; cos.turns drops the whole turns, which are in M when x is at 40.
.section movable
cos.turns:
	/S fp.hi
	/K fp.hi
	T:
	TG {2048+76},4
	/T {turns.fraction-1}	; it has none
	TG {-80},4		; 2(e + 2)
	/T {turns.shift-1}
	TG {-80},4		; for a small number, shift 40 places more and take M
	/O fp.one
	/P {turns.fraction-1}
	TG {40},4
	/O fp.one
	TG {-41},4		; the powers below 2^20
	/N fp.powers,4
	/I
	/P {turns.fraction-1}
turns.shift:
	TG {40},4
	/O fp.one
	TG {-41},4
	/N fp.powers,4
turns.fraction:
	TA fp.hi
	/S fp.lo
	/C fp.hi
	/N fp.four		; right angles
	/J fp.one
	/S fp.hi
	/E fp.t
	/P {circular.sine-1}

; circular.reduce multiplies by 2/π before it shifts, so that no digit of the fraction is lost.
; That is right to 2^-80 of the angle. Beyond 2^78 nothing is known, and the angle counts as 0.
.section movable
circular.reduce:
	/S fp.hi
	T½ fp.hi
	/H {reduce.positive-1}
	TF fp.hi
	TB fp.t,1		; sin -x is sin(x + π), but cos -x is cos x
	TO fp.two,1
	TG fp.t,1
reduce.positive:
	TA fp.hi
	/S reduce.parts+8
	/C fp.hi
	/N circular.quadrants
	/U fp.lo
	/N circular.quadrants+2
	/U fp.hi
	/S fp.t

	TO fp.four,3		; which three of the parts are wanted
	TG {2048-84},4		; 2(e + 42)
	/O fp.one
	/P {reduce.nothing-1}
reduce.place:
	TG {80},4
	/O fp.one
	/P {reduce.shift-1}
	TG fp.two,3
	/T {reduce.place-1}
reduce.nothing:
	/C fp.zero
	TO fp.zero,3
	/P {reduce.multiply-1}
reduce.shift:
	TG {-40},4
	/O fp.one
	TG {-41},4		; the powers below 2^20
	/C fp.powers,4
reduce.multiply:
	T:
	/N fp.lo
	/U reduce.parts
	/N fp.hi
	/U reduce.parts+2
	/N fp.t
	/U reduce.parts+4
	/S reduce.parts+6

	T/ reduce.parts,3
	/S fp.lo
	T/ reduce.parts+2,3
	/S fp.hi
	TB fp.t,1
	TB fp.t+1,0
	T/ reduce.parts+4,3
	TI fp.t
	/S fp.t
	/P {circular.sine-1}

.section constant
reduce.parts:			; the lowest first
	0
	0
	0
	0
	0
	0
	0
	0
	0
	0

; circular.sine is the sine of so many right angles: a whole number in fp.t, and a fraction in fp.hi
; and fp.lo. It measures y from the nearest whole number, whose last two digits give the quadrant.
.section movable
circular.sine:
	T/ fp.hi
	TI fp.powers+38		; a half
	/J fp.t
	/E fp.t
	/C fp.t
	T:
	/N fp.powers+36		; 2^38
	/S fp.t
	TO fp.t+1,1		; negative in the lower half of the circle
	TI fp.t
	/S fp.t
	TO fp.t+1,3		; negative beside a peak

	/K fp.hi
	T:
	/F fp.hi
	/A fp.t
	/K fp.t			; y²
	TO {2048},4
	TO {20},2
	TB fp.t,3
	/O fp.one
	TO {22},2		; the cosine's series
	T/ circular.series,2
	/U fp.t
	TG fp.four,2
circular.term:
	/J circular.series,2
	/F fp.t
	/A fp.t
	TG fp.four,2
	/T {circular.term-1}

	TB work.long,1
	/O fp.two
	TF fp.t
	/S fp.t
	T/ fp.t
	TB work.long,3
	/O fp.one
	/P {fp.return-1}	; that cosine is a fraction as it stands
	/K fp.t
	T:
	/N fp.lo
	/E fp.t
	T½ fp.t
	/F fp.hi
	/P {fp.norm-1}

; Beyond ±1, arctan x is a right angle of the same sign, and the arctangent of -1/x.
.section movable
arctan:
.local arctan.link int
.local arctan.side int
	TB fp.t,4
	TO fp.t,5
	TG {2048+2},5
	/O fp.one
	/P {arctan.near-1}	; e < 1
	TB arctan.link,7
	/S fp.hi
	TB arctan.side,0
	TO fp.two,3
	TO fp.hi+1,2
	/O fp.one
	TB arctan.side,3
	/K fp.hi
	TO fp.t,5
	TF fp.powers+36		; -1
	TO {2048},4
arctan.divide:
	TO arctan.divide,7
	/P {fp.div-1}
arctan.rest:
	TO arctan.rest,7
	/P {arctan.near-1}
	TO arctan.side,2
	/K arctan.right,2
	TO {2048+2},5
	TO arctan.link,7
	/P {fp.add-1}

; arctan.near serves as far as ±1.
.section movable
arctan.near:
	/S fp.hi
	TB fp.t,4
	TO fp.t,5
	TG {2048+2},5
	/O fp.one
	/P {arctan.square-1}
	TK fp.hi		; ±1 in its other form
	/S fp.hi
	TG fp.two,4
	TG fp.two,5
arctan.square:			; B5 = 2(e - 1)
	T½ fp.hi
	TC fp.hi
	/M fp.two
	TF fp.hi
	TN fp.hi
	TA fp.t
	/C fp.t
	/N fp.t
	/E fp.t			; the square of the fraction, at 38
	/C fp.t
	TB fp.t,5
	TO {-82},5
	TG fp.t,5
	TG fp.t,5
	TB fp.t,5
	TO fp.zero,5
	TG fp.t,5		; 2(2e + 39)
	/O fp.one
	TO fp.zero,5		; so small that x² does not matter
	TG {40},5
	/O fp.one
	TG {-41},5		; the powers below 2^20
	TF fp.one		; so that the square of 1 stays below 1
	/N fp.powers,5
	/E fp.t			; x² at 37
	/C fp.t
	T/ fp.powers+38		; a half
	/N fp.powers+7		; 2^3
	TI fp.four		; half of what was cut off
	/S fp.t			; x² + 1/2 at 40, which as a signed line is x² - 1/2

	/K fp.t
	T/ arctan.series+28
	/U fp.t
	TO {26},2
arctan.term:
	/J arctan.series,2
	/F fp.t
	/A fp.t
	TG fp.two,2
	/T {arctan.term-1}
	/K fp.hi
	T:
	/F fp.t
	/P {fp.round-1}
