; The arcsine, by one of three roads:
;
;   |x| below 1/2   a series
;   |x| below 7/8   the same series, since arcsin |x| = (π/2 + arcsin (2x² - 1)) / 2
;   the rest        π/2 less arccos |x|, whose square is a short series in |x| - 1
;
; The last takes a square root of its own: sqrt is more exact, and too slow.

.section reals
; The terms of arcsin y from y^13 down to y^3, good to 8e-10 as far as 17/32.
asin.c13:     0.042072291747
              0.011137672915
              0.032692217658
              0.044410149923
              0.075010619191
asin.c3:      0.16666650642
; The square of arccos (1 + m), scaled to cancel the multiple below.
asin.m4:      0.044952633013
asin.m3:      -0.12555215647
asin.m2:      0.47248649163
asin.m1:      -2.8348221997
; (e - b) e + a is a multiple of 1/√e, where e is near the square of the seed's scale.
asin.b:       2.0998684165
asin.a:       1.984251315
asin.slack:   1e-06

.section movable
; x stays in work throughout.
arcsin:       410 work
              490 asin.plus
              520 minus.one
asin.plus:    440 minus.one     ; m = |x| - 1
              490 asin.beyond
              900 2
              290 asin.far
              410 work.2
              520 asin.m4
              440 asin.m3
              520 work.2
              440 asin.m2
              520 work.2
              440 asin.m1
              520 work.2
              707 256           ; the root starts as in sqrt
              702 0
              152 1
              712 0
              410 work.2
              522 sqrt.c3
              442 sqrt.c2
              520 work.2
              442 sqrt.c1
              520 work.2
              442 sqrt.c0
              410 work.3
              520 work.2
              410 work.2        ; a rough root, to be divided by √e
              520 work.3
              410 work.3        ; e
              450 asin.b
              520 work.3
              440 asin.a
              340 128           ; half the power of two that was set aside
              220 work.2
              210 work.2
              520 work.2        ; arccos |x|
asin.turn:    450 right.angle
asin.sign:    200 work+1+       ; A is -arcsin |x|
              290 negate
              591 0
asin.beyond:  450 asin.slack    ; rounding may have carried x just past 1
              490 fault.argument
              400 zero
              590 asin.turn
asin.far:     400 work
              370 2             ; the Sac test is negative from here on if |x| is 1/2 or more
              290 asin.series
              440 work
              520 work
              440 minus.one
asin.series:  410 work.2
              520 work.2
              410 work.3
              102 -4
              520 asin.c13
asin.term:    442 asin.c3
              520 work.3
              182 asin.term
              440 one
              520 work.2
              291 0
              440 right.angle
              530 half
              590 asin.sign
