; Sine and cosine, in half the time that the portable ones take here.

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
              591 0
sin.behind:   520 work
              591 0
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
