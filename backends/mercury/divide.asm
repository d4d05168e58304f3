; Division, for which the machine has no order.
;
; A seed for 1/y comes from a table, good to 7 bits. One of Newton's steps doubles
; that, and correcting the quotient by its remainder doubles it again. The result is
; within a few units of its last place, and exact if it has no more than 22 bits or is
; a whole number of 24, so that the integral part of 6/3 is 2.

.section reals low
divide.y:     0
divide.seed:  0                 ; only its exponent and top cell are ever set
divide.two:   2.0000347         ; a little over, to centre the error of Newton's step

.section
; divide.begin leaves 1 / divide.y, good to 14 bits, in A and in work. It goes on through B2.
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
              290 fault.division
              400 divide.seed
              530 divide.y
              440 divide.two
              520 divide.seed
              410 work
              592 0

.section reals low
divide.x:     0
divide.nudge: =0 =4             ; four units in the last place, given an exponent
              =0 =0

.section
; divide.by: A = divide.x / A.  divide: A = A / divide.y. The quotient is kept in work.2.
divide.by:    410 divide.y
              590 divide.both
divide:       410 divide.x
divide.both:  102 divide.go
              590 divide.begin
divide.go:    520 divide.x
              410 work.2
              702 0
              520 divide.y
              722 180           ; negative if the quotient or the dividend is below 2^-220
              090 divide.mend
              200 divide.x      ; the remainder might underflow: set the exponents aside
              370 -256
              280 divide.aside
              590 nothing
divide.aside: 230 divide.y
              210 divide.back+  ; their difference becomes the address of that order
              010 divide.x
              010 divide.y
              011 divide.out+
              101 divide.back
              590 divide.both
divide.back:  702 0
              712 0
              172 -255
              090 divide.out
              400 zero
divide.out:   590 0
divide.mend:  450 divide.x
              530 work
              440 work.2
              410 work.2
              200 work.2+
              320 4
              350 24
              281 0             ; not near a number of 24 bits
              700 -23
              090 divide.short  ; so large that it may be whole
              200 work.2+
              320 4
              350 96
              281 0             ; not near a number of 22 bits
divide.short: 200 work.2
              210 divide.nudge
              440 divide.nudge
              410 work
              200 work+
              350 -32
              210 work+
              400 work          ; is that number the exact quotient?
              520 divide.y
              450 divide.x
              700 256
              400 work.2
              081 0
              400 work
              591 0

.section
; reciprocal: A = 1 / A, by two of Newton's steps. Only a power of two has an exact one.
; reciprocal.of.y, for a number in A and in divide.y, saves time by not promising that.
reciprocal:   410 divide.y
              200 divide.y+1+
              370 256
              280 reciprocal.of.y
              102 reciprocal.odd ; it may be a positive power of two
              590 reciprocal.size
reciprocal.of.y: 102 reciprocal.go
reciprocal.size: 730 -220
              090 divide.begin
              702 -64           ; so large that the correction would underflow: set 2^64 aside
              712 0
              011 reciprocal.out+
              101 reciprocal.back
              590 reciprocal
reciprocal.back: 702 -64
              712 0
reciprocal.out: 590 0
; Newton's step falls just short. If the estimate is odd, its product with a power of two
; loses a bit, which makes up for that. A negative result is rounded the right way as it is.
reciprocal.odd: 510 minus.one   ; the rounded order forces the last bit
              410 work
reciprocal.go: 520 divide.y
              450 one
              530 work
              440 work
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
