; The drum: pages of variables, from sector 128 on, and overlays.

.section
drum.read:      677 128
                680 drum.page.page
                591 0

.section
drum.write:     677 128
                690 drum.page.page
                591 0

.section
; The pages of buffers.ir are two sectors long, since the second follows the first
; without a wait. buffer.read and buffer.write move the page whose number is in S.
; Each starts with the half, even or odd, that the last one ended with: that comes
; round in 9.6 ms, which is time to find the next page, and the other in 18.2 ms.
buffer.read:    327 0               ; S + S
                220 buffer.half
                002 buffer.at
                022 buffer.at
                022 buffer.half
                677 128
                682 drum.page.page
                103 buffer.fetch
                590 buffer.other
buffer.fetch:   682 drum.page.page
                591 0
buffer.write:   327 0
                220 buffer.half
                002 buffer.at
                022 buffer.at
                022 buffer.half
                677 128
                692 drum.page.page
                103 buffer.send
                590 buffer.other
buffer.send:    692 drum.page.page
                591 0
buffer.other:   360 1               ; select the other sector, and its page in B2
                677 128
                350 1
                210 buffer.half
                002 buffer.at
                022 buffer.at
                022 buffer.half
                593 0
buffer.half:    =0 =0

.section
; buffer.split shifts the address in A until its units, and then its 64s, end a cell.
buffer.split:   780 28
                410 work
                200 work+
                350 63
                210 buffer.offset
                780 34
                410 work
                200 work+
                210 buffer.page
                591 0

.section
; buffer.start: S = 64 S.
buffer.start:   327 0
                327 0
                327 0
                327 0
                327 0
                327 0
                591 0

.section
; buffer.zero clears the 64 reals from number S on, two at a time.
buffer.zero:    400 zero
                102 -31
buffer.pair:    417 drum.page
                417 drum.page+64
                320 1
                182 buffer.pair
                591 0

.section
; A veneer comes here with the address wanted in B2. For a jump B1 is the number of
; that segment, and the suffixes are kept. For a call it is B3, and B1 is the return address.
overlay.jump:   210 overlay.sac
                301 0
                590 overlay.enter
overlay.call:   210 overlay.sac
                004 overlay.depth   ; stack the caller's segment and address
                200 overlay.now
                214 overlay.stack
                301 0
                214 overlay.stack+
                124 2
                014 overlay.depth
                303 0
overlay.enter:  012 overlay.go+
overlay.which:  270 overlay.now
                280 overlay.fetch
overlay.there:  200 overlay.sac
                101 overlay.back
overlay.go:     590 0
overlay.back:   210 overlay.sac     ; a routine that was called returns here
                004 overlay.depth
                134 2
                014 overlay.depth
                204 overlay.stack+
                210 overlay.go+
                204 overlay.stack
                590 overlay.which
overlay.fetch:  210 overlay.now
                002 overlay.now
                022 overlay.now
                202 overlay.table-1
                210 overlay.sac+
                001 overlay.sac+    ; the first sector
                202 overlay.table-1+
                102 0
overlay.sector: 671 0
                682 overlay.area.page
                121 1
                122 1
                330 1
                280 overlay.sector
                590 overlay.there
overlay.sac:    =0 =0
overlay.depth:  =0 =0
