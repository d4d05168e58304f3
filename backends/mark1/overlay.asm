; The segment changer. A veneer saves L in overlay.l, and comes here with the way to a label in L:
; its control number, and above that the magnetic word of its segment. A call stacks the way back,
; at the place that B6 counts. The changer keeps L, D and B1-B5, and a jump keeps B7 too.

.section
overlay.call:
	TG fp.minus1,7
	TB overlay.to,7
	/I
	TI overlay.to
	/U overlay.stack,6	; and the way to the routine is in L again
	TG {-2},6
	TO {overlay.return-2},7
overlay.jump:
	TA overlay.to
	T/ overlay.l
	/: overlay.now
	/P overlay.to
overlay.return:
	/S overlay.l
	TG fp.two,6
	T/ overlay.stack,6
	/P overlay.to.jump
overlay.to.call:	+overlay.call-1
overlay.to.jump:	+overlay.jump-1

.section variable
overlay.to:	0
overlay.now:	0

.section variable
overlay.l:	0
	0
