; Square root, exponential and logarithm, none of which divides.

.section reals
; A seed for 1/√x, good to 5e-4, over the cube root of 2. Each first number is for x below 1.
sqrt.c0:      2.0678160355
              1.462166741
sqrt.c1:      -2.8887005817
              -1.0213098851
sqrt.c2:      2.3734622384
              0.41957281092
sqrt.c3:      -0.75925714446
              -0.067109484439

.section reals
sqrt.three:   1.889882104       ; a little over, so that the first root is never too small

.section movable
; An even power of two is set aside in S. One of Newton's steps gives 1/√x and so a first root,
; which is cut to 19 bits and corrected by its remainder. A root of 14 bits or fewer is exact.
sqrt:         490 sqrt.plus
              590 fault.root
sqrt.plus:    707 256
              080 sqrt.go
              591 0
sqrt.go:      702 0
              152 1
              712 0
              410 work
              522 sqrt.c3
              442 sqrt.c2
              520 work
              442 sqrt.c1
              520 work
              442 sqrt.c0
              410 work.3
              520 work
              530 work.3
              440 sqrt.three
              520 work.3
              410 work.3
              520 work
              410 work.2
              010 work.2+
              400 work.2
              520 work.2
              450 work
              530 work.3
              440 work.2
              440 work.2
              340 129           ; half the power, less 1 since A is twice the root
              727 0
              717 0
              591 0

.section reals
ln.two:       0.69314718056     ; by luck, 29 bits hold it to 6e-11

.section reals
exp.log2:     1.44269504089
; The terms from the sixth power down to the square.
exp.c6:       0.0013511099664
              0.0083704965697
              0.041672996757
              0.16666503473
exp.c2:       0.49999979001

.section movable
; exp takes n ln 2 from x, and adds n to the exponent of the result.
exp:          700 -9
              090 exp.far
              410 work
              520 exp.log2
              440 half
              780 28            ; takes what is just below 0 for 0, which the series allows for
              410 work.2        ; n, not in standard form
              530 ln.two        ; so this is the whole part of the product
              440 work
              410 work
              400 work.2
              550 ln.two        ; and this its fraction
              440 work
              410 work
              102 -3
              520 exp.c6
exp.term:     442 exp.c2
              520 work
              182 exp.term
              440 one
              520 work
              440 one
              707 0
              027 work.2+
              717 0
              700 256           ; negative if the exponent is out of range, on either side
              091 0
              400 work.2
exp.far:      490 fault.overflow
              590 nothing

.section reals
; The terms of ln(1 + z) from z^2 up to z^7, good to 1e-8. Each first number is for z below 0.
ln.c2:        -0.49999809716
              -0.49999836454
              0.33345626784
              0.33325405755
              -0.24738447986
              -0.24870084088
              0.22511195679
              0.18994956146
              -0.049157085178
              -0.1252466647
ln.c7:        0.38916157334
              0.047839735597

.section movable
; ln scales x to lie about 1.
ln:           730 256
              090 fault.logarithm ; zero
              490 ln.plus
              590 fault.logarithm
ln.plus:      410 work
              200 work+1+
              370 362           ; the top cell of √½
              707 0
              102 0
              290 ln.scaled
              102 1
              137 1
ln.scaled:    712 0
              210 float+1+
              440 minus.one
              410 work
              522 ln.c7
              122 8             ; the place of z^6's term
ln.term:      442 ln.c2
              520 work
              132 2
              090 ln.term
              440 one
              520 work
              410 work
              400 float
              440 zero
              520 ln.two
              440 work
              591 0
