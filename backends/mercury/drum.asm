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
