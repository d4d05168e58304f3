; Floating point: extended operands. float.asm describes the accumulator, the
; calling convention and the idioms.
;
; An extended variable is three words, a copy of hi, lo and negexp. Part of an
; expression that is put aside in one loses neither digits nor range. Each
; routine here is called like the one in float.asm or float_rules.asm whose
; name it extends, and the four rules join those once x is unpacked.

.section
fp.store.x:       ta fp.store.x.exit
                  ta fp.store.x.call
fp.store.x.call:  ca 0
                  td fp.store.x.hi
                  ad 1
                  td fp.store.x.lo
                  ad 1
                  td fp.store.x.exp
                  ca fp.hi
fp.store.x.hi:    ts 0
                  ca fp.lo
fp.store.x.lo:    ts 0
                  ca fp.negexp
fp.store.x.exp:   ts 0
fp.store.x.exit:  sp 0

; fp.unpack finds x from the return address in fp.exit. It copies x's fraction
; to fp.by, and leaves x's negexp in AC.
.section
fp.unpack:        ta fp.unpack.exit
                  ca fp.exit
                  td fp.unpack.call
fp.unpack.call:   ca 0
                  td fp.unpack.hi
                  ad 1
                  td fp.unpack.lo
                  ad 1
                  td fp.unpack.exp
fp.unpack.hi:     ca 0
                  ts fp.by.hi
fp.unpack.lo:     ca 0
                  ts fp.by.lo
fp.unpack.exp:    ca 0
fp.unpack.exit:   sp 0

.section
fp.load.x:        ta fp.exit
                  sp fp.unpack
                  ts fp.negexp
                  ca fp.by.hi
                  ts fp.hi
                  ca fp.by.lo
                  ts fp.lo
                  cs 0              ; fp.exit returns only if AC is negative
                  sp fp.exit

.section
fp.sub.x:         ta fp.exit
                  sp fp.unpack
                  ts fp.u
                  cs fp.by.hi       ; the sum takes only the size of x's low word
                  sp fp.add.x.sign

.section
fp.add.x:         ta fp.exit
                  sp fp.unpack
                  ts fp.u
                  ca fp.by.hi
fp.add.x.sign:    ts fp.t
                  mh fp.hi          ; one product tells of signs and of zeros
                  ts fp.add.signs
                  dm 0
                  cp fp.add.x.zero
fp.add.x.low:     cm fp.by.lo
                  srh 15            ; x's low digits wait in BR
                  ad fp.u
                  sp fp.add.gap
fp.add.x.zero:    ca fp.t
                  dm 0
                  cp fp.exit
                  ca fp.below.half  ; the accumulator is the zero: make it tiny
                  ts fp.negexp
                  sp fp.add.x.low

.section
fp.mul.x:         ta fp.exit
                  sp fp.unpack
                  ad fp.negexp
                  ts fp.negexp
                  ca fp.by.hi
                  ts fp.t
                  ca fp.by.lo
                  sp fp.mul.cross

.section
fp.div.x:         ta fp.exit
                  sp fp.unpack
                  ts fp.t
fp.div.x.by:      ca fp.by.hi       ; the divisor is fp.by, and its negexp is t
                  dm 0
                  cp fault.division
                  ca fp.negexp
                  su fp.t
                  su 1              ; fp.long halves the dividend
                  ts fp.negexp
                  sp fp.div.dividend

; fp.divinto.x exchanges the accumulator with x, and divides.
.section
fp.divinto.x:     ta fp.exit
                  sp fp.unpack
                  ex fp.negexp
                  ts fp.t
                  ca fp.hi
                  ex fp.by.hi
                  ts fp.hi
                  ca fp.lo
                  ex fp.by.lo
                  ts fp.lo
                  sp fp.div.x.by
