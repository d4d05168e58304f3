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
sqrt.three:   1.889882104      ; a little over, so that the first root is never too small
sqrt.r:       0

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
              410 sqrt.r
              520 work
              530 sqrt.r
              440 sqrt.three
              520 sqrt.r
              410 sqrt.r
              520 work
              410 work.2
              010 work.2+
              400 work.2
              520 work.2
              450 work
              530 sqrt.r
              702 -1
              712 0
              440 work.2
              340 128
              727 0
              717 0
              591 0

.section reals
exp.log2:     1.44269504089
exp.half:     0.5
exp.upper:    0.693145751953125 ; the first part of ln 2, so short that its product is exact
exp.lower:    1.42860682031e-6
exp.c6:       0.0013511099664
exp.c5:       0.0083704965697
exp.c4:       0.041672996757
exp.c3:       0.16666503473
exp.c2:       0.49999979001

.section movable
; exp takes n ln 2 from x, and adds n to the exponent of the result.
exp:          700 -9
              090 exp.far
              410 work
              520 exp.log2
              440 exp.half
              780 28            ; takes what is just below 0 for 0, which the series allows for
              410 work.2
              200 work.2+
              440 zero
              410 work.2
              530 exp.upper
              440 work
              410 work
              400 work.2
              530 exp.lower
              440 work
              410 work
              520 exp.c6
              440 exp.c5
              520 work
              440 exp.c4
              520 work
              440 exp.c3
              520 work
              440 exp.c2
              520 work
              440 one
              520 work
              440 one
              727 0
              090 exp.large
              177 -255
              090 exp.set
exp.nothing:  400 zero
              591 0
exp.far:      490 fault.overflow
              590 exp.nothing
exp.large:    177 256
              090 fault.overflow
exp.set:      717 0
              591 0

.section reals
; ln(1 + z), good to 8e-10. Each first number is for z below 0.
ln.c2:        -0.50000020412
              -0.49999984672
ln.c3:        0.33331622204
              0.3333234743
ln.c4:        -0.25048275003
              -0.24978395411
ln.c5:        0.19360708325
              0.19772220367
ln.c6:        -0.21109023278
              -0.15345384142
ln.c7:        -0.020212626964
              0.098204035548
ln.c8:        -0.40460973733
              -0.035166417684
ln.two:       0.69314718056

.section movable
; ln scales x to lie about 1.
ln:           490 ln.plus
ln.bad:       590 fault.logarithm
ln.plus:      700 256
              080 ln.go
              590 ln.bad
ln.go:        410 work
              200 work+1+
              370 362           ; the top cell of √½
              707 0
              102 0
              290 ln.scaled
              102 1
              137 1
ln.scaled:    712 0
              210 float+1+
              450 one
              410 work
              522 ln.c8
              442 ln.c7
              520 work
              442 ln.c6
              520 work
              442 ln.c5
              520 work
              442 ln.c4
              520 work
              442 ln.c3
              520 work
              442 ln.c2
              520 work
              440 one
              520 work
              410 work
              400 float
              440 zero
              520 ln.two
              440 work
              591 0
