; A note on Mercury's hooter, for the machine room.
;
; Each turn of the outer loop is one click, and takes 38 orders and one more for each
; unit on the hand switches. At 60 microseconds an order, the highest note is 439 cycles.

        .machine mercury
        .title hooter

note:   580 0           ; click
        101 -30
rest:   181 rest        ; 31 times
        610 hand        ; read the hand switches
        101 0
        031 hand
more:   181 more        ; once more than they say
        590 note
hand:   =0
