; Division, for which the machine has no order.
;
; A seed for 1/y comes from a table, good to 7 bits. One of Newton's steps doubles
; that, and correcting the quotient by its remainder doubles it again. The result is
; within a few units of its last place, and exact if it has no more than 22 bits or is
; a whole number of 24, so that the integral part of 6/3 is 2.

.section reals low
divide.x:     0
divide.y:     0
divide.seed:  0                 ; only its exponent and top cell are ever set
divide.r:     0
divide.q:     0
divide.two:   2.0000347         ; a little over, to centre the error of Newton's step
divide.nudge: =0 =4             ; four units in the last place, given an exponent
              =0 =0

.section
; divide.by: A = divide.x / A.  divide: A = A / divide.y.
; divide.begin finds the seed, and goes on through B2.
divide.by:    410 divide.y
              590 divide.both
divide:       410 divide.x
divide.both:  102 divide.go
divide.begin: 200 divide.y+1+
              290 divide.plus
              360 -1
              340 0
              340 64
              207 divide.table
              360 -1
              320 1
              590 divide.top
divide.plus:  340 0
              340 64
              207 divide.table
divide.top:   210 divide.seed+1+
              300 1
              230 divide.y
              210 divide.seed
              370 257
              282 0
              590 fault.division
divide.go:    400 divide.seed
              530 divide.y
              440 divide.two
              520 divide.seed
              410 divide.r
              520 divide.x
              410 divide.q
              702 0
              520 divide.y
              722 180           ; negative if the quotient or the dividend is below 2^-220
              090 divide.mend
              200 divide.x      ; the remainder might underflow: set the exponents aside
              370 -256
              280 divide.aside
              400 zero
              591 0
divide.aside: 230 divide.y
              210 divide.power
              010 divide.x
              010 divide.y
              011 divide.out+
              101 divide.back
              590 divide.both
divide.back:  702 0
              022 divide.power
              712 0
              172 -255
              090 divide.out
              400 zero
divide.out:   590 0
divide.power: =0 =0
divide.mend:  450 divide.x
              530 divide.r
              440 divide.q
              410 divide.q
              200 divide.q+
              320 4
              350 24
              281 0             ; not near a number of 24 bits
              700 -23
              090 divide.short  ; so large that it may be whole
              200 divide.q+
              320 4
              350 96
              281 0             ; not near a number of 22 bits
              700 256
              080 divide.short
              591 0
divide.short: 200 divide.q
              210 divide.nudge
              440 divide.nudge
              410 divide.r
              200 divide.r+
              350 -32
              210 divide.r+
              400 divide.r      ; is that number the exact quotient?
              520 divide.y
              450 divide.x
              700 256
              400 divide.q
              081 0
              400 divide.r
              591 0

.section
; reciprocal: A = 1 / A, by two of Newton's steps. Only a power of two has an exact one.
reciprocal:   410 divide.y
              700 -220
              090 reciprocal.divide ; so small that a remainder might underflow
              102 reciprocal.go
              200 divide.y+1+
              350 255
              280 divide.begin
reciprocal.divide: 400 one
              590 divide
reciprocal.go: 400 divide.seed
              530 divide.y
              440 divide.two
              520 divide.seed
              410 divide.r
              520 divide.y
              450 one
              530 divide.r
              440 divide.r
              591 0

.section
; Entry n is 256/m, m being the middle of the nth of 64 steps from 1/2 to 1.
divide.table: =508 =500
              =493 =485
              =478 =471
              =465 =458
              =452 =446
              =440 =434
              =428 =423
              =417 =412
              =407 =402
              =397 =392
              =388 =383
              =379 =374
              =370 =366
              =362 =358
              =354 =350
              =347 =343
              =340 =336
              =333 =329
              =326 =323
              =320 =317
              =314 =311
              =308 =305
              =302 =299
              =297 =294
              =291 =289
              =286 =284
              =281 =279
              =277 =274
              =272 =270
              =267 =265
              =263 =261
              =259 =257
