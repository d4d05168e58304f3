; The circular functions, in half the time that the portable ones take here.

.section reals
sin.right:    0.636619772368    ; right angles in a radian
sin.odd:      402653185         ; so large that its last bit is a unit
sin.c9:       0.00015148728822
sin.c7:       -0.0046737715591
sin.c5:       0.079689682748
sin.c3:       -0.64596371169
sin.c1:       1.5707963185

.section
; The rounded order forces the last bit. Adding an odd number with it, and taking
; that away again, therefore gives the even number of right angles nearest the angle.
sin:          520 sin.right
sin.turns:    700 -28
              090 sin.lost
              410 work
              420 sin.odd
              410 work.2
              200 work.2+
              450 sin.odd
              450 work          ; the rest of the angle, negated
              410 work
              520 work
              410 work.2
              520 sin.c9
              440 sin.c7
              520 work.2
              440 sin.c5
              520 work.2
              440 sin.c3
              520 work.2
              440 sin.c1
              350 2
              280 sin.behind
              530 work
              730 0
              091 0             ; its exponent shows that it has not passed 1
sin.peak:     490 sin.one
              400 minus.one
              591 0
sin.one:      400 one
              591 0
sin.behind:   520 work
              730 0
              091 0
              590 sin.peak
sin.lost:     400 zero          ; no bit of so large an angle is worth less than a turn
              591 0

.section
cos:          700 256
              080 cos.turn
              400 one
              591 0
cos.turn:     520 sin.right
              440 one
              590 sin.turns

.section reals
tan.eighths:  1.27323954474     ; of a turn, in a radian
tan.c1:       0.78539817609
tan.c3:       0.16148978201
tan.c5:       0.039865873444
tan.c7:       0.0098347262919
tan.c9:       0.0027972077174
tan.c11:      0.0002033017151
tan.c13:      0.00041091638497

.section movable
; The angle is reduced as for the sine, to within an eighth of a turn.
tan:          520 tan.eighths
              700 -28
              090 tan.lost
              410 work
              420 sin.odd
              410 work.2
              200 work.2+
              450 sin.odd
              450 work
              410 work
              520 work
              410 work.2
              520 tan.c13
              440 tan.c11
              520 work.2
              440 tan.c9
              520 work.2
              440 tan.c7
              520 work.2
              440 tan.c5
              520 work.2
              440 tan.c3
              520 work.2
              440 tan.c1
              350 2
              280 tan.steep
              530 work
              591 0
tan.steep:    520 work
              590 reciprocal
tan.lost:     400 zero
              591 0

.section reals
; arctan t, good to 2e-8. Each first number is for t below √½.
angle.c1:     0.99999998492
              0.99977068896
angle.c3:     -0.33333024658
              -0.33086697769
angle.c5:     0.19989653899
              0.18836168435
angle.c7:     -0.14153598223
              -0.11092593634
angle.c9:     0.10282861499
              0.053715368327
angle.c11:    -0.062545265976
              -0.01730107176
angle.c13:    0.021153078022
              0.002644408747
angle.base:   0
              3.14159265359
              1.57079632679
              0
              -3.14159265359
              -1.57079632679

.section movable
; angle divides the smaller coordinate by the larger. B3 picks the axis to measure from.
angle:        011 angle.out+
              410 divide.y
              103 0
              490 angle.right
              103 1
              520 minus.one
angle.right:  410 work
              400 angle.y
              104 0
              490 angle.above
              104 3
              520 minus.one
angle.above:  450 work
              101 angle.ratio
              490 angle.steep
              400 angle.y
              590 divide
angle.steep:  103 2
              400 divide.y
              520 minus.one
              410 divide.x
              400 angle.y
              700 256
              080 divide.by
              590 angle.out     ; the origin
angle.ratio:  410 work
              520 work
              410 work.2
              102 1
              700 0
              090 angle.sum
              102 0
angle.sum:    522 angle.c13
              442 angle.c11
              520 work.2
              442 angle.c9
              520 work.2
              442 angle.c7
              520 work.2
              442 angle.c5
              520 work.2
              442 angle.c3
              520 work.2
              442 angle.c1
              520 work
              304 0
              323 0
              447 angle.base
angle.out:    590 0
