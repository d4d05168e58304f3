; The circular functions, in half the time that the portable ones take here.
;
; A series is summed in a loop where there is time for one. B2 counts up to 0, so
; the order that adds a term names the last of them.

.section reals
right.angle:  1.57079632679
              -1.57079632679    ; for angle

.section reals
sin.eighths:  1.27323954474     ; of a turn, in a radian
sin.odd:      402653185         ; so large that its last bit is a unit

.section reals
; Series for an angle of up to one eighth of a turn, good to 3e-9. Each of the cosine's
; terms lies two numbers after the sine's, since B2 is 0 or 2.
sin.c7:       -3.5950325452e-05
sin.c5:       0.0024900008005
cos.c8:       3.5313346249e-06
cos.c6:       -0.00032594200789
sin.c3:       -0.080745432416
sin.c1:       0.78539816084
cos.c4:       0.015854327752
cos.c2:       -0.30842513584

.section
; The rounded order forces the last bit. Adding an odd number with it, and taking
; that away again, therefore gives the even number of eighths nearest the angle.
sin:          520 sin.eighths
sin.turns:    700 -28
              090 nothing       ; so large an angle has too few bits left for its sine
              410 work
              420 sin.odd
              410 work.2
              200 work.2+
              002 work.2+
              450 sin.odd
              450 work          ; the rest of the angle, negated
              410 work
              520 work
              410 work.2
              152 2             ; after an odd number of right angles, the cosine of the rest is wanted
              522 sin.c7
              442 sin.c5
              520 work.2
              442 sin.c3
              520 work.2
              442 sin.c1
              350 6
              597 sin.ends      ; two orders for each right angle
sin.ends:     530 work
              591 0
              520 work.2
              590 sin.peak
              520 work
              591 0
              530 work.2
              450 one
              591 0
sin.peak:     440 one
              591 0

.section
; cos x is the sine of two eighths less x.
cos:          530 sin.eighths
              440 one
              440 one
              590 sin.turns

.section reals
; The terms from the 13th power down to the first.
tan.c13:      0.00041091638497
              0.0002033017151
              0.0027972077174
              0.0098347262919
              0.039865873444
              0.16148978201
tan.c1:       0.78539817609

.section movable
; The angle is reduced as for the sine.
tan:          520 sin.eighths
              700 -28
              090 nothing
              410 work
              420 sin.odd
              410 work.2
              200 work.2+
              450 sin.odd
              450 work
              410 work
              520 work
              410 work.2
              102 -5
              400 tan.c13
tan.term:     520 work.2
              442 tan.c1
              182 tan.term
              520 work
              350 2
              280 reciprocal    ; after an odd number of right angles
              590 negate

.section reals
; The terms of arctan t, good to 2e-8 as far as 1. The loop has time only if it takes
; two at a turn, so they are in two lists.
angle.c17:    0.0029206968265
              -0.016367947871   ; t^15
              -0.075522175101   ; t^11
angle.c7:     -0.14211055761
              0.043211895826    ; t^13
              0.10666006289     ; t^9
angle.c5:     0.19993772894
angle.c3:     -0.33333152739

.section movable
; angle divides the smaller coordinate by the larger, and adds up to two right angles.
; B3 is how many of them to leave out, and B4 is 1 if they are negative.
angle:        011 angle.out+
              410 work.3
              103 2
              490 angle.right
              103 0
              520 minus.one
angle.right:  410 work
              400 angle.y
              104 0
              490 angle.above
              104 1
              520 minus.one
angle.above:  450 work
              490 angle.steep
              400 work.3
              410 divide.y
              101 angle.flat
              590 reciprocal.of.y
angle.steep:  103 1
              400 angle.y
              730 256
              090 angle.out     ; the origin
              101 angle.over
              410 divide.y
              590 reciprocal.of.y
angle.over:   530 work.3
              590 angle.ratio
angle.flat:   520 angle.y
angle.ratio:  410 work
              520 work
              410 work.2
              102 -2
              520 angle.c17
angle.term:   442 angle.c7
              520 work.2
              442 angle.c5
              520 work.2
              182 angle.term
              440 angle.c3
              520 work.2
              440 one
              520 work
              593 angle.add
angle.add:    444 right.angle
              444 right.angle
angle.out:    590 0
