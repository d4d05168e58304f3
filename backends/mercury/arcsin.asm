; The arcsine, which near 1 takes a square root of its own: sqrt is more exact, and too slow.

.section reals
; arcsin x over x, as a series in x² less a centre. Each first number is for x² below 1/2.
asin.centre:  0
              0.625
asin.c0:      1
              1.1532678534
asin.c1:      0.16666665678
              0.38378006278
asin.c2:      0.075002521636
              0.41038924831
asin.c3:      0.044538813975
              0.6141839019
asin.c4:      0.031990239216
              1.077318027
asin.c5:      0.010435325998
              2.0368504732
asin.c6:      0.063796976378
              4.0003193087
asin.c7:      -0.079720715996
              10.852145301
asin.c8:      0.094697349637
              28.433350391
; The square of arccos (1 - z), for z below 1/8.
asin.z1:      1.9999999787
asin.z2:      0.33333878924
asin.z3:      0.088672403245
asin.z4:      0.031286688582
; A seed for 1/√x, good to 1e-4, and laid out as that of sqrt.
asin.r0:      2.3198943826
              1.6404130496
asin.r1:      -4.3137445364
              -1.525139007
asin.r2:      5.3333906451
              0.94281917296
asin.r3:      -3.4382508513
              -0.30390131155
asin.r4:      0.89246114568
              0.039441583003
asin.three:   1.8898815805
asin.right:   1.5707963268
asin.slack:   1e-06
asin.r:       0

.section movable
; x stays in work throughout, and z is 1 - |x|.
arcsin:       410 work
              490 asin.plus
              440 one
              590 asin.z
asin.plus:    400 one
              450 work
asin.z:       490 asin.within
              440 asin.slack    ; rounding may have carried x just past 1
              490 asin.end
              590 fault.argument
asin.end:     400 zero
              590 asin.sign
asin.within:  700 2
              090 asin.series
              410 work.2
              520 asin.z4
              440 asin.z3
              520 work.2
              440 asin.z2
              520 work.2
              440 asin.z1
              520 work.2
              707 256
              080 asin.root
              590 asin.end
asin.root:    702 0
              152 1
              712 0
              410 work.2
              522 asin.r4
              442 asin.r3
              520 work.2
              442 asin.r2
              520 work.2
              442 asin.r1
              520 work.2
              442 asin.r0
              410 asin.r
              520 work.2
              410 work.2
              530 asin.r
              440 asin.three    ; times work.2, this is Newton's step
              340 128
              220 work.2
              210 work.2
asin.sign:    000 work+1+
              090 asin.up
              520 work.2
              450 asin.right
              591 0
asin.up:      530 work.2
              440 asin.right
              591 0
asin.series:  400 work
              520 work
              102 1
              700 0
              090 asin.sum
              102 0
asin.sum:     452 asin.centre
              410 work.2
              522 asin.c8
              442 asin.c7
              520 work.2
              442 asin.c6
              520 work.2
              442 asin.c5
              520 work.2
              442 asin.c4
              520 work.2
              442 asin.c3
              520 work.2
              442 asin.c2
              520 work.2
              442 asin.c1
              520 work.2
              442 asin.c0
              520 work
              591 0
