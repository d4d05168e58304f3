; The drum: pages of variables, from 40040 on, and overlays. Repeat makes the transfers.

.section
drum.read:       LA A 20
                 AT drum.in drum.fetch
                 RP 030040 drum.read.link
drum.fetch:      TP 0 0
drum.read.link:  MJ 0 0
drum.in:         TP 040040 drum.page

.section
drum.write:      LA A 5
                 AT drum.out drum.send
                 RP 030040 drum.write.link
drum.send:       TP 0 0
drum.write.link: MJ 0 0
drum.out:        TP drum.page 040040

.section
; These do the same for buffer number buffer.at. One shift multiplies both numbers by 32.
buffer.read:       LA A 15
                   AT buffer.at A
                   LA A 5
                   AT buffer.in buffer.fetch
                   RP 030040 buffer.read.link
buffer.fetch:      TP 0 0
buffer.read.link:  MJ 0 0
buffer.in:         TP 040040 drum.page

.section
buffer.write:      TP A work
                   SP buffer.at 15
                   AT work A
                   LA A 5
                   AT buffer.out buffer.send
                   RP 030040 buffer.write.link
buffer.send:       TP 0 0
buffer.write.link: MJ 0 0
buffer.out:        TP drum.page 040040

.section
; A veneer comes here by RJ. The next word holds the segment and the address wanted.
; For a call, the one after it holds the address of the routine's link, twice.
overlay.jump:    RJ overlay.link overlay.read
                 MJ 0 overlay.which
overlay.call:    RJ overlay.link overlay.read
                 TU overlay.other overlay.push1
                 TV overlay.other overlay.divert
overlay.push1:   TP 0 overlay.stack          ; stack the return jump and the caller's segment
overlay.push2:   TP overlay.now overlay.stack+1
overlay.divert:  TV overlay.return 0
                 RA overlay.push1 overlay.two
                 RA overlay.push2 overlay.two
overlay.which:   TP overlay.next A
                 EJ overlay.now overlay.there
                 TP A overlay.now
                 LA A 16
                 AT overlay.entry overlay.look
                 RP 030002 overlay.fetch
overlay.look:    TP 0 0
overlay.fetch:   RP 0 0
                 TP 0 0
overlay.there:   TP overlay.a A
overlay.go:      MJ 0 0

overlay.back:    TP A overlay.a              ; a routine that was called returns here
                 RS overlay.push2 overlay.two
                 RS overlay.push1 overlay.two
                 SP overlay.push1 15
                 RJ overlay.link overlay.pair
                 TP overlay.other overlay.next
                 MJ 0 overlay.which

overlay.read:    TP A overlay.a
                 SP overlay.from 15
overlay.pair:    TU A overlay.copy
                 RP 030002 overlay.split
overlay.copy:    TP 0 overlay.to
overlay.split:   TV overlay.to overlay.go
                 SP overlay.to 21
                 LT 0 overlay.next
overlay.link:    MJ 0 0

overlay.entry:   TP overlay.table-2 overlay.fetch
overlay.return:  +overlay.back
overlay.two:     +2
overlay.from:    +0
overlay.to:      +0
overlay.other:   +0
overlay.next:    +0
overlay.a:       +0
