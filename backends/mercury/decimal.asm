; Reals to decimal digits, exactly. ir/runtime/decimal.ir says what the routines do.
;
; Digits are made in groups of four. The whole part of the number is turned into
; groups at the start. The fraction gives its next group whenever it is multiplied
; by 10000, as the whole part of the product.
;
; Ten-bit orders would be too slow, so the accumulator is used in fixed point:
;
;   780 28, 440 zero   the whole part of A; with 28 - n, A cut after binary place n
;   520 and 540        by an integer that is not in standard form: what the product
;                      carries out of A's 29 bits, and what it leaves in them
;
; The fraction's own 29 bits stay in decimal.rest. Between them and the point, a
; number below 1 has zeros, which the carries fill. These are held in limbs of
; 15 bits, each at its true value, so that a limb times 10000 is exact.
;
; decimal.limbs, from mercury.go, holds either the groups of the whole part, the lowest
; first, or else those limbs, counted back from the last place, decimal.limbs+38.

.section reals
decimal.rest:     0
decimal.carry:    0
decimal.group:    10000
decimal.inverse:  0.0001000000002   ; rounded up, so that no quotient is too small
decimal.limb:     -32768            ; only a negative power of two multiplies exactly
decimal.by.group: =29 =784          ; the integer 10000, which is 9 times 1024 and 784
                  =9 =0
decimal.by.ten:   =29 =10           ; the integer 10
                  =0 =0
decimal.doubler:  =28 =2            ; 1, such that order 54 shifts left one place
                  =0 =0

.section
decimal.made:     =0 =0             ; the digits made; the groups of the whole part left
decimal.depth:    =0 =0             ; -15 times the number of limbs; the lowest limb

.section movable
decimal:          010 decimal.kept
                  010 decimal.made
                  010 decimal.made+
                  103 0
                  700 256
                  080 decimal.size
                  400 zero          ; all that has underflowed is zero too
                  010 decimal.digit
                  300 1
                  210 decimal.made  ; or decimal.fill would look for ever for a first digit
                  590 decimal.piece
decimal.down:     704 -15           ; bring the number below 2^27, counting in B3
                  714 0
                  133 1
decimal.size:     700 -28
                  090 decimal.down
                  490 decimal.plus
                  520 minus.one
decimal.plus:     700 -1
                  090 decimal.piece

; A number below 1 needs a limb for every 15 zeros, or part of 15.
                  410 decimal.rest
                  700 0
                  090 decimal.ready
                  102 0
                  732 1             ; the zeros, less 1
                  104 1
                  400 zero
decimal.clear:    134 1
                  133 15
                  414 decimal.limbs+38
                  132 15
                  090 decimal.clear
                  014 decimal.depth+
                  590 decimal.ready

; Any other gives up its whole part a piece at a time, from the top. For each piece
; the groups so far are multiplied by 2^15, and the piece is carried into the lowest.
decimal.piece:    410 decimal.rest
                  780 28
                  440 zero
                  410 decimal.carry
                  450 decimal.rest
                  410 decimal.rest  ; the fraction, negated
                  102 0
                  730 256
                  090 decimal.exact
decimal.climb:    072 decimal.made+
                  090 decimal.top
                  402 decimal.limbs
                  530 decimal.limb
                  440 decimal.carry
decimal.divide:   410 work
                  520 decimal.inverse
                  780 28
                  440 zero
                  410 decimal.carry
                  530 decimal.group
                  440 work
                  412 decimal.limbs
                  122 1
                  590 decimal.climb
decimal.top:      400 decimal.carry
                  700 256
                  080 decimal.divide ; the carry makes a new group
                  012 decimal.made+
                  400 decimal.rest
                  520 decimal.limb
                  173 0
                  183 decimal.piece
                  400 decimal.rest  ; the fraction fits 28 places, and needs no limbs
                  520 minus.one
                  780 0
                  540 decimal.doubler
                  410 decimal.rest
                  103 0

decimal.ready:    013 decimal.depth
                  200 decimal.made+
                  327 0
                  327 0
                  210 decimal.power ; less the leading zeros, which decimal.fill counts
                  300 1
                  590 decimal.fill  ; it returns through B1, and so to the caller

; A whole number from 1 to 511, such as an index, is in a ten-bit register's reach.
; Its digits come by subtraction, in less than half the time. B2 counts them.
decimal.exact:    200 decimal.made
                  220 decimal.made+
                  280 decimal.climb ; zero, or a later piece of a large number
                  400 decimal.carry
                  700 -10
                  090 decimal.climb
                  780 28
                  410 work
                  003 work+
                  173 100
                  090 decimal.hundreds
                  173 10
                  090 decimal.tens
                  590 decimal.units
decimal.hundreds: 300 -1
decimal.hundred:  320 1
                  133 100
                  090 decimal.hundred
                  123 100
                  210 decimal.digit
                  102 1
decimal.tens:     300 -1
decimal.ten:      320 1
                  133 10
                  090 decimal.ten
                  123 10
                  212 decimal.digit
                  122 1
decimal.units:    303 0
                  212 decimal.digit
                  122 1
                  012 decimal.power
                  300 0             ; the first decimal, which rounding will ask for
                  212 decimal.digit
                  122 1
                  012 decimal.made
                  010 decimal.depth
                  591 0

.section movable
; B2 counts the digits made.
decimal.fill:     210 work.2
                  002 decimal.made
decimal.more:     072 work.2
                  090 decimal.enough
                  003 decimal.made+
                  080 decimal.whole
                  400 decimal.rest
                  520 decimal.by.group
                  410 decimal.carry
                  400 decimal.rest
                  540 decimal.by.group
                  410 decimal.rest
                  400 decimal.carry
                  003 decimal.depth
                  080 decimal.limbed
                  590 decimal.split
decimal.enough:   012 decimal.made
                  591 0
decimal.whole:    133 1
                  013 decimal.made+
                  403 decimal.limbs
                  590 decimal.split

; The carry in A climbs through the limbs, which are stored already multiplied.
decimal.limbed:   004 decimal.depth+
decimal.add:      444 decimal.limbs+38
                  410 work
                  783 43            ; cut above this limb
                  440 zero
                  410 decimal.carry
                  450 work
                  530 decimal.group
                  414 decimal.limbs+38
                  400 decimal.carry
                  123 15
                  184 decimal.add

; The group in A becomes a fraction of two cells. Multiplying by ten then brings each
; of its digits into the top cell. B3 is how many are not leading zeros.
decimal.split:    440 half
                  520 decimal.inverse
                  780 8
                  103 4
decimal.lead:     540 decimal.by.ten
                  410 work
                  200 work+1+
                  280 decimal.keep
                  172 0
                  080 decimal.keep
                  200 decimal.power ; a leading zero
                  330 1
                  210 decimal.power
                  133 1
                  080 decimal.lead
                  590 decimal.more
decimal.keep:     212 decimal.digit ; written out four times, for speed
                  010 work+1+
                  400 work
                  540 decimal.by.ten
                  410 work
                  200 work+1+
                  212 decimal.digit+
                  010 work+1+
                  400 work
                  540 decimal.by.ten
                  410 work
                  200 work+1+
                  212 decimal.digit+1
                  010 work+1+
                  400 work
                  540 decimal.by.ten
                  410 work
                  200 work+1+
                  212 decimal.digit+1+
                  013 work
                  022 work
                  590 decimal.more

.section movable
; This takes half the orders of the library's own. B2 is the number of the digit.
decimal.put:      210 work
                  002 work
                  200 decimal.put.last
                  332 0
                  290 decimal.put.test
                  591 0
decimal.put.test: 172 1
                  090 decimal.put.kept
decimal.put.zero: 620 16            ; the figure 0
decimal.put.on:   072 decimal.put.last
                  182 decimal.put.test
                  591 0
decimal.put.kept: 200 decimal.kept
                  270 decimal.put.last
                  290 decimal.put.rest
                  332 0
                  290 decimal.put.one
                  590 decimal.put.zero
decimal.put.one:  202 decimal.digit-1+
                  207 numerals
                  627 0
                  590 decimal.put.on
decimal.put.rest: 202 decimal.digit-1+ ; all that are left are kept
                  207 numerals
                  627 0
                  072 decimal.put.last
                  182 decimal.put.rest
                  591 0
