; The printer, the hooter, and the stop that the operator can pass.

; put prints the character in B1, shifting first if need be. characters.go gives its form.
.section movable
put:	TB fp.t+1,1
	/C fp.t
	T:
	/N fp.powers+7		; 2^3
	/I			; the row is now at the top of A, where the printer takes it
	TO put.shift,2		; Q = 0 in figure shift
	/Q fp.t+1
	/T {put.change-1}	; a letter
	/P {put.row-1}
	/: {MAG 0,18,0}		; a new line: return the carriage, and feed by a figure
	/T {put.row-1}		; a figure
put.change:
	TO {20480+545792},2	; the magnetic words of the two shifts, so that this leaves the other
	TG put.shift,2
	TB put.shift,2
	/: put.shift
put.row:
	/: {MAG 0,16,0}
	/P {fp.return-1}

.section variable
put.shift:
	545792			; operation 21, letter shift, and a sign digit that the machine ignores

; A second of a note of 347 cycles, as the loop takes 12 beats.
.section movable
hoot:	TO {346},2
hoot.pulse:
	/V
	TG fp.one,2
	/T {hoot.pulse-1}
	/P {fp.return-1}

.section movable
operator.pause:
	/G
	/P {fp.return-1}
