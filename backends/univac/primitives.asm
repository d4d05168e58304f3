; Whole numbers and exponents. A routine is called by "RJ name.link name".

.section
work:           +0                  ; scratch, never live across a call
.section
saved.left:     +0                  ; A, while a subscript is put in one of the program's own instructions
saved.right:    +0
.section
one:            +1
.section
float:          233000000000        ; the characteristic with which NP floats an integer
.section reals
units:          100663296           ; 1.5 times 2^26: its last bit is a unit

.section reals
entier.whole:   67108864            ; 2^26, from which every number is whole
entier.one:     1

.section
; entier rounds to the nearest, and takes one off if that was upwards.
entier:         TP Q entier.x
                TM Q A
                TJ entier.whole entier.sign
entier.link:    MJ 0 0
entier.sign:    TP Q A
                SJ entier.minus entier.plus
entier.minus:   FS Q entier.whole
                FA Q entier.whole
                MJ 0 entier.test
entier.plus:    FA Q entier.whole
                FS Q entier.whole
entier.test:    TP entier.x A
                TJ Q entier.down
                MJ 0 entier.link
entier.down:    FS Q entier.one
                MJ 0 entier.link
entier.x:       +0

.section
exponent.bias:  +128

.section
exponent:       TP Q A
                LT 9 A
                ST exponent.bias A
exponent.link:  MJ 0 0

.section
; scale adds to the characteristic of the magnitude, and puts the sign back.
scale:          TM Q A
                ZJ scale.test scale.link
scale.test:     LT 9 A
                AT scale.n A
                SJ scale.zero scale.large
scale.zero:     TP scale.nought Q
scale.link:     MJ 0 0
scale.large:    TJ scale.limit scale.add
                MJ 0 fault.overflow
scale.add:      TP scale.n A
                LA A 27
                TP A work
                TP Q A
                SJ scale.minus scale.plus
scale.minus:    ST work Q
                MJ 0 scale.link
scale.plus:     AT work Q
                MJ 0 scale.link
scale.nought:   +0
scale.limit:    +256

.section
; Unlike PS, the manual stop goes on when the machine is started again.
operator.pause: MS 0 operator.pause.link
operator.pause.link:
                MJ 0 0
