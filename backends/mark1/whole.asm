; The primitives that take a real apart. real.go gives the meaning of F and e.

; entier clears the 38 - e digits of F that lie after the point.
.section movable
entier:	/S fp.hi
	TB fp.t,4
	TO {2048+76},5
	TG fp.t,5		; 2(38 - e)
	/O fp.one
	/P {fp.return-1}	; it has no fraction
	TG {78},5
	/T {entier.small-1}	; e < 0
	TG {-38},5
	/O fp.one
	TG {-41},5		; the powers below 2^20
entier.clear:
	TF fp.powers,5
	TR fp.hi
	/M fp.one
	/P {fp.return-1}
	TN fp.one
	/M fp.one
	/P {fp.zero.result-1}
	TC fp.one
	/P {fp.return-1}
entier.small:			; only its sign matters, so make it -1 or 0 in the last place
	T½ fp.hi
	/E fp.hi
	TO {2048},4
	TO {36},5		; 2^38
	/P {entier.clear-1}

; exponent is e, or one more if F is 2^38.
.section movable
exponent:
	/S fp.hi
	TB fp.t,4
	TB fp.t+1,0
	/C fp.t
	T:
	/N fp.powers+38		; 2^39, so M = e + 1024
	/@ fp.hi		; 37 or 38
	/E fp.t
	TO fp.t,1
	TG {1024+37},1
	/P {fp.return-1}

; scale adds to e, and has the kernel see that the result is in range.
.section movable
scale:	/S fp.hi
	/K fp.hi
	TO fp.zero,5
	TG scale.n,5
	TB fp.t,5
	TG fp.t,4
	TG fp.t,4
	T:
	/N fp.powers+36		; 2^38
	/P {fp.round-1}

; wide.single.check returns an index that is within ±2^38. Most are seen to be by e alone.
.section movable
wide.single.check:
	TB fp.t,4
	TO fp.t,5
	TG {2048+76},5
	/O fp.one
	/P {fp.return-1}	; e < 38
	TG fp.two,5
	/T {fault.overflow-1}
	/S fp.hi
	T½ fp.hi
	/M fp.one
	TF fp.hi
	TN fp.powers+36		; 2^38
	/H {fault.overflow-1}
	T/ fp.hi
	/P {fp.return-1}
