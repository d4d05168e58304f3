; Floating point: the four rules. float.asm describes the accumulator, the
; calling convention and the idioms.

; fp.add: accumulator = accumulator + x.
; fp.sub: accumulator = accumulator - x.
;
; The number with the smaller exponent is shifted right to match the other,
; losing whatever passes the 30th digit, and the two are added half by half.
.section
fp.sub:           ta fp.exit
                  ta fp.sub.call
fp.sub.call:      ca 0
                  ad fp.sub.negate  ; "ca x" becomes "cs x"
                  sp fp.add.fetch
fp.sub.negate:    0.04000

.section
fp.add:           ta fp.exit
                  ta fp.add.call
fp.add.call:      ca 0
fp.add.fetch:     ts fp.add.first
                  ad 1
                  td fp.add.second
fp.add.first:     ca 0
                  ts fp.t
                  mh fp.hi          ; one product tells of signs and of zeros
                  ts fp.add.signs
                  dm 0
                  cp fp.add.zero
fp.add.second:    cs 0
                  srh 9             ; x's low digits wait in BR
fp.add.gap:       su fp.negexp
                  ad 1              ; AC = 1 + our exponent - x's
                  cp fp.add.swap
                  su fp.add.thirty
                  cp fp.add.align
fp.add.far:       cs 0              ; the smaller number is too small to count
                  sp fp.exit

; Zero's exponent says nothing of its size, so it must not choose the shift.
fp.add.zero:      ca fp.t
                  dm 0
                  cp fp.exit
                  ca fp.below.half  ; the accumulator is the zero: make it tiny
                  ts fp.negexp
                  sp fp.add.second

; x has the greater exponent: exchange t:BR with hi:lo.
fp.add.swap:      su 1
                  ts fp.u
                  ad fp.negexp
                  ts fp.negexp
                  ex fp.hi
                  ex fp.t
                  ts fp.hi
                  slh 15
                  ex fp.lo
                  srh 15
                  su fp.u
                  su fp.add.widest
                  cp fp.add.align
                  sp fp.add.far

fp.add.align:     ad fp.add.srh     ; AC held the gap in exponents, less 29
                  ts fp.add.shift
                  ex fp.t
fp.add.shift:     srh 0
                  ts fp.t
                  slh 15
                  sa fp.lo
                  ts fp.lo
                  ca 0              ; "ca fp.hi" could overflow with the carry
                  sa fp.hi
                  sa fp.t
                  ts fp.hi
                  ca fp.add.signs   ; a carry cannot change its sign
                  cp fp.settle      ; unlike signs: digits may have cancelled
                  ca fp.t
                  dm fp.hi
                  ad 1
                  cp fp.exit        ; |hi| > |t|, so the sum did not wrap round
                  ca fp.negexp      ; it did: halve it, and restore the lost 1
                  su 1
                  ts fp.negexp
                  ca fp.lo
                  srh 15
                  ex fp.hi
                  srh 1
                  cp fp.add.minus
                  ad fp.add.half
                  sp fp.normalise
fp.add.minus:     su fp.add.half
                  sp fp.normalise
fp.add.signs:     +0
fp.add.half:      0.40000
fp.add.thirty:    +30
fp.add.widest:    +29
fp.add.srh:       srh 29

; fp.mul: accumulator = accumulator * x.
;
; With x = t + u * 2^-15, the product is hi * t + (hi * u + lo * t) * 2^-15.
; The fourth term is less than a unit of lo. All the terms have one sign.
.section
fp.mul:           ta fp.exit
                  ta fp.mul.call
fp.mul.call:      ca 0
                  td fp.mul.first
                  ad 1
                  td fp.mul.second
fp.mul.second:    cs 0
                  srh 9
                  ad fp.negexp
                  ts fp.negexp
                  md 0
fp.mul.first:     ad 0
                  ts fp.t
                  slh 15            ; u
fp.mul.cross:     mr fp.hi
                  ex fp.lo
                  mr fp.t
                  sa fp.lo
                  ts fp.lo          ; hi * u + lo * t
                  ca 0              ; and its carry
                  ex fp.hi
                  mh fp.t
                  ad fp.hi
                  ts fp.hi
                  slh 15
                  sa fp.lo
                  ts fp.lo
                  ca fp.hi
                  ts fp.hi
                  dm fp.below.half
                  cp fp.mul.double
                  ca fp.negexp
                  sp fp.check
fp.mul.double:    ca fp.lo          ; the product is zero, or at least 1/4
                  sa fp.lo
                  ts fp.lo
                  ca fp.hi
                  ad fp.hi
                  ts fp.hi
                  dm 0
                  cp fp.zero
                  ao fp.negexp
                  sp fp.check

; fp.div: accumulator = accumulator / x.
.section
fp.div:           ta fp.exit
                  ta fp.div.call
fp.div.call:      ca 0
                  td fp.div.first
                  ad 1
                  td fp.div.second
fp.div.first:     ca 0
                  ts fp.by.hi
                  dm 0
                  cp fault.division
fp.div.second:    ca 0
                  srh 9
                  ad fp.negexp
                  su 1              ; fp.long halves the dividend
                  ts fp.negexp
                  md 0
                  ad fp.by.hi
                  slh 15
                  ts fp.by.lo
fp.div.dividend:  ca fp.lo
                  srh 15
                  ex fp.hi
; fp.long divides AC:BR by fp.by: long division, in two digits of base 2^15.
; The first digit is guessed from the high words, and corrected until the
; remainder is smaller than the divisor. So a quotient that should be exact
; is: either it fits one word and nothing remains, or the divisor fits one
; word and the second dv ignores nothing.
fp.long:          srh 1             ; dv needs a dividend below the divisor
                  ts fp.long.top
                  slh 15
                  ts fp.lo
                  ca fp.long.top
                  dv fp.by.hi
                  slr 15
fp.long.try:      ts fp.hi          ; find the excess, hi * divisor - dividend
                  mr fp.by.lo
                  su fp.lo
                  ts fp.u
                  ca fp.hi
                  mh fp.by.hi
                  ts fp.t
                  slh 15
                  sa fp.u
                  ts fp.u           ; its low word
                  ca fp.t
                  su fp.long.top    ; its high word, -1, 0 or 1,
                  slh 14            ; goes into the low word as two halves
                  ts fp.t
                  ad fp.u           ; safe: the excess is under 3/2
                  sa fp.t
                  ts fp.u
                  ca 0
                  dm 0
                  cp fp.long.test   ; no carry: it fits one word
fp.long.mend:     ca fp.u           ; the guess was a unit or more out
                  mh fp.by.hi
                  cp fp.long.raise
                  ca fp.hi
                  su 1
                  sp fp.long.try
fp.long.raise:    ao fp.hi
                  sp fp.long.try
fp.long.test:     ca fp.by.hi
                  dm fp.u
                  cp fp.long.mend
                  cs fp.u
                  dv fp.by.hi
                  slr 15
                  ts fp.lo
                  ca fp.hi
                  su 0              ; a zero must be -0
                  sp fp.settle.sign
fp.long.top:      +0                ; the dividend's high word; lo has the rest

.section
fp.by.hi:         +0                ; the divisor, or an extended operand
fp.by.lo:         +0

; fp.divinto: accumulator = x / accumulator.
.section
fp.divinto:       ta fp.exit
                  ta fp.into.call
fp.into.call:     ca 0
                  td fp.into.first
                  ad 1
                  td fp.into.second
                  ca fp.lo
                  ts fp.by.lo
                  ca fp.hi
                  ts fp.by.hi
                  dm 0
                  cp fault.division
fp.into.second:   cs 0
                  srh 9
                  su fp.negexp
                  su 1
                  ts fp.negexp
                  md 0
fp.into.first:    ad 0
                  sp fp.long
