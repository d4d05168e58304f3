; Floating point: the accumulator, and the way in and out of it. The four
; rules are in float_rules.asm, whole numbers in float_whole.asm, and temporaries
; in float_extended.asm.
;
; A number in store is two words in the (24,6) form that real.go describes.
; The accumulator is three, worth (hi + lo * 2^-15) * 2^-negexp, reading hi and
; lo as fractions. Between calls:
;
;   - 1/2 <= |hi| < 1, and lo is a zero or has the sign of hi;
;   - or else the value is zero: hi is +0, lo is a zero and negexp is -0;
;   - |negexp| <= 16383.
;
; The exponent is kept negated because a sum that comes to nothing is -0 on
; this machine, and the stored form wants +0.
;
; A routine with an operand x is called by "sp routine" and then "ca x". It
; takes the address out of that second word, and returns to it: obeying it is
; as quick as stepping over it. The others are called by "sp routine" alone.
;
; Four idioms recur. BR holds digits without a sign, and ad, su, md, ts, ex and
; cp all leave it alone.
;
;   srh 15, ex hi      with lo in AC: make the double-length number AC:BR
;   ts hi, slh 15      take AC:BR apart; the low half comes with the sign of AC
;   sa lo ... ca hi    add, and let the next ca take up the carry
;   dm 0, cp there     jump if AC is either zero (this spoils BR)

.section
fp.hi:            +0
fp.lo:            +0
fp.negexp:        1.77777

.section
fp.t:             +0                ; scratch, never live between calls
fp.u:             +0

.section
fp.below.half:    0.37777           ; also 16383
.section
fp.below.one:     0.77777
.section
fp.fifteen:       +15

; fp.load: accumulator = x.
.section
fp.load:          ta fp.load.exit
                  ta fp.load.call
fp.load.call:     ca 0
                  td fp.load.first
                  ad 1
                  td fp.load.second
fp.load.first:    ca 0
                  ts fp.negexp      ; parked where one ex will fetch it
fp.load.second:   cs 0
                  srh 9             ; AC = -exponent, BR = the nine low digits
                  ex fp.negexp
                  ts fp.hi
                  slh 15
                  ts fp.lo
fp.load.exit:     sp 0

; fp.store: round the accumulator to 24 digits, halves away from zero, and copy
; it to x. On overflow x keeps its old value, for the post-mortem to print.
.section
fp.store:         ta fp.store.exit
                  ta fp.store.call
fp.store.call:    ca 0
                  td fp.store.first
                  ad 1
                  td fp.store.second
                  ca fp.lo
                  srr 6
                  slh 6             ; nine digits, rounded; a carry drops off
                  ex fp.lo
                  dm fp.store.most
                  cp fp.store.range
                  ca fp.hi          ; there was a carry
                  srh 14            ; one unit, with the sign of hi
                  sa fp.hi
                  ex fp.hi
                  ts fp.t
                  dm fp.hi
                  cp fp.store.range ; hi grew, so it did not wrap round
                  ca fp.t           ; it was all ones, and becomes a half
                  srr 1
                  ts fp.hi
                  ca fp.negexp
                  su 1
                  ts fp.negexp
fp.store.range:   cm fp.negexp
                  su fp.store.limit
                  cp fp.store.fits
                  ca fp.negexp
                  cp fault.overflow
                  cs 0              ; underflow
                  ts fp.negexp
                  ca 0
                  ts fp.hi
                  ts fp.lo
fp.store.fits:    ca fp.hi
fp.store.first:   ts 0
                  cm fp.lo
                  srh 15
                  su fp.negexp      ; AC = exponent, BR = the nine low digits
                  slh 9
fp.store.second:  ts 0
fp.store.exit:    sp 0
fp.store.most:    0.77737           ; the largest lo that rounds without a carry
fp.store.limit:   +63

; The common ending of the routines that calculate. Each puts its return
; address in fp.exit, and joins at the first step that it needs.
;
; fp.settle takes any hi and lo, except that a zero hi must be -0. If their
; signs differ it borrows a unit from hi. Multiplying by 1 - 2^-15 does both
; halves of that job: n * (2^15 - 1) has n - 1 in AC and 2^15 - n in BR.
.section
fp.settle:        ca fp.hi
fp.settle.sign:   cp fp.settle.minus
                  cs fp.lo
                  cp fp.settle.agree
fp.settle.mixed:  dm 0
                  cp fp.settle.high
                  ca fp.hi
                  mh fp.below.one
                  ts fp.hi
                  ca fp.lo
                  mh fp.below.one
                  sp fp.settle.join
fp.settle.high:   ca fp.hi          ; lo is zero, and agrees with anything
                  sp fp.normalise
fp.settle.low:    ca fp.lo          ; hi is zero, so lo gives the sign
                  dm 0
                  cp fp.zero
                  ca fp.lo
                  srh 15
                  sp fp.normalise
                  ta fp.exit        ; never obeyed: it shows alarm.asm where the link is
fp.settle.minus:  dm 0
                  cp fp.settle.low
                  cs fp.lo
                  cp fp.settle.mixed
fp.settle.agree:  srh 15
fp.settle.join:   ex fp.hi
; fp.normalise takes a fraction other than zero in AC:BR.
fp.normalise:     sf fp.places
                  ts fp.hi
                  slh 15
                  ts fp.lo
                  ca fp.negexp
                  ad fp.places
                  ts fp.negexp
; fp.check takes negexp in AC, and stops it long before it can fill its word.
fp.check:         dm fp.below.half
fp.exit:          cp 0              ; returns only if AC is negative
                  ca fp.negexp
                  cp fault.overflow
fp.zero:          ca 0
                  ts fp.hi
                  ts fp.lo
                  cs 0
                  ts fp.negexp
                  sp fp.exit
fp.places:        +0                ; sf writes only the address digits

; fp.neg: accumulator = -accumulator.
.section
fp.neg:           ta fp.neg.exit
                  cs fp.lo
                  ts fp.lo
                  ca fp.hi
                  su 0              ; +0 becomes -0, so that it ends as +0
                  ts fp.hi
                  cs fp.hi
                  ts fp.hi
fp.neg.exit:      sp 0

; fp.abs: accumulator = |accumulator|.
.section
fp.abs:           ta fp.abs.exit
                  cm fp.lo
                  ts fp.lo
                  cm fp.hi
                  ts fp.hi
fp.abs.exit:      sp 0

; exponent: AC = the accumulator's exponent.
.section
exponent:         ta exponent.exit
                  cs fp.negexp
exponent.exit:    sp 0

; scale: accumulator = accumulator * 2^scale.n.
.section
scale:            ta fp.exit
                  ca fp.hi
                  dm 0
                  cp fp.exit
                  ca fp.negexp
                  su scale.n
                  ts fp.negexp
                  sp fp.check
