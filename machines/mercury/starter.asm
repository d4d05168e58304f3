; The end of an object tape. Tele-input occupies page 0 and can fill core only
; piecemeal, so the program's pages wait on the drum and these orders fetch them.
;
; The last of them, at the address before the program's start, reads its own
; page, home. Control then passes to the start with nothing of ours left in core.

        .org spare              ; any page but home; tele-input jumps here
        670 relay.sector
        680 home
        590 relay

        .org relay              ; the half of home that leap is not in
        101 home+1
next:   151 31                  ; every page but home
        671 staging
        681 0
        171 final
        181 next
        670 staging+home
        300 0                   ; clear what tele-input left in the registers
        101 0
        102 0
        103 0
        104 0
        105 0
        106 0
        590 leap

        .org leap
        680 home
