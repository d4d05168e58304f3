; Floating point: whole numbers. float.asm describes the accumulator, the
; calling convention and the idioms.

; fp.float: accumulator = the integer in AC.
.section
fp.float:         ta fp.exit
                  ts fp.hi
                  dm 0
                  cp fp.zero
                  cs fp.fifteen
                  ts fp.negexp
                  ca fp.hi
                  sp fp.normalise

; fp.floor: AC = the greatest integer not above the accumulator, held within
; -16383..16383. It is never -0. The accumulator is left as it was.
.section
fp.floor:         ta fp.floor.exit
                  ca fp.negexp
                  cp fp.floor.count
                  ca 0              ; any proper fraction is shifted 15 places
fp.floor.count:   ad fp.fifteen
                  cp fp.floor.limit
                  ad fp.floor.srh
                  ts fp.floor.shift
                  ca fp.hi
fp.floor.shift:   srh 0
                  cp fp.floor.minus
fp.floor.exit:    sp 0
fp.floor.minus:   ts fp.t           ; one too great, if anything was dropped
                  slh 15
                  sa fp.lo
                  ts fp.u
                  ca fp.u           ; with the carry, zero only if both were
                  dm 0
                  cp fp.floor.done
                  ca fp.t
                  su 1
                  ts fp.t
                  dm fp.below.half
                  cp fp.floor.done
fp.floor.limit:   ca fp.hi
                  srh 14            ; one unit, with the sign of hi
                  mh fp.below.half
                  slh 15
                  sp fp.floor.exit
fp.floor.done:    ca fp.t
                  sp fp.floor.exit
fp.floor.srh:     srh 0

; entier: accumulator = the greatest whole number not above it.
;
; Shifting right until the point follows the 30th digit cuts towards zero. A
; negative number is moved one last digit towards zero first, and a whole unit
; away from zero afterwards.
.section
entier:           ta fp.exit
                  ca fp.negexp
                  cp entier.count
                  ca 0              ; any proper fraction is shifted 30 places
entier.count:     ad entier.digits
                  cp fp.exit        ; so large that it has no fraction
                  ad entier.srh
                  ts entier.shift
                  cs entier.digits
                  ts fp.negexp
                  ca fp.hi
                  cp entier.minus
                  ca 0
entier.cut:       ts fp.t           ; what to add afterwards
                  ca fp.lo
                  srh 15
                  ex fp.hi
entier.shift:     srh 0
                  ts fp.hi
                  slh 15
                  sa fp.t
                  ts fp.lo
                  ca fp.hi
                  su 0              ; a zero must be -0
                  ts fp.hi
                  sp fp.settle.sign
entier.minus:     ao fp.lo
                  cp entier.moved
                  ao fp.hi          ; lo was zero, so borrow
                  cs fp.below.one
                  ts fp.lo
entier.moved:     cs 1
                  sp entier.cut
entier.digits:    +30
entier.srh:       srh 0
