; The pager. Variables that outgrow the store live on the drum, 21 reals to a page and so 42 to a
; track, from track 18 on. Tube 5 holds one page, which is written back only if it has changed.
; An address below 0 is that of a real just before the tube, which never leaves the store.

; drum.load(address) and drum.store(address, x). B2 tells which it is.
.section movable
drum.load:
	TO fp.zero,2
	/Q fp.one
drum.store:
	TO fp.minus1,2
	TB drum.address,1
	/O fp.one
	/P {drum.found-1}
drum.look:
	TG drum.end,1
	/T {drum.miss-1}
	TG {-21},1
	/T {drum.found-1}

drum.miss:
	TO drum.changed,1
	/O fp.four
	TO drum.fetch,1
	TG {-8192},1		; the operation that writes the same page
	TB fp.t,1
	/: fp.t
	TB drum.changed,0
	/C drum.address
	T:
	/N {99865|24966}	; 2^40 / 42, rounded up
	/I			; the track is in L, and A is negative for a right page
	/S fp.t
	/C fp.t
	/M fp.one
	TI {1024|21}
	TI {MAG 18,0,5|21}
	/N {0|42}
	/S drum.fetch		; and drum.end
	/: drum.fetch
	TO drum.address,1
	/P {drum.look-1}

drum.found:			; B1 counts reals from the start of the tube
	TB fp.t,1
	TK fp.t
	TC fp.t
	/S fp.t
	TG fp.zero,2
	/T {drum.get-1}
	TO fp.t,1
	/O fp.one
	/Q fp.one
	TB drum.changed,2
	T/ drum.store.x
	/S drum.page,1
	T/ drum.store.x+1
	/S drum.page+1,1
	/P {fp.return-1}
drum.get:
	TO fp.t,1
	T/ drum.page,1
	TG {-3072},1		; so that B1, as it modifies the next order, turns its 1 into 4
	TT drum.page+2,1
	/P {fp.return-1}

.section variable
drum.address:	0		; a long line
	0

.section variable
drum.fetch:	0		; the magnetic word that read the page
drum.end:	0		; the address after its last real

.section variable
drum.changed:	0		; negative if it has

; The linker gives this its length.
.section variable
drum.page:	0
