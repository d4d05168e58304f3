.machine whirlwind
.title fault
.start start

.org 32
start:
	sp p.main
	+417
	+1
fault.cause:
	+0
	sp fault.overflow       ; restart here after an alarm
	sp fault.division       ; restart here after an alarm

fp.float:
	ta fp.exit
	ts fp.hi
	dm 0
	cp fp.zero
	cs fp.fifteen
	ts fp.negexp
	ca fp.hi
	sp fp.normalise

fp.settle:
	ca fp.hi
fp.settle.sign:
	cp fp.settle.minus
	cs fp.lo
	cp fp.settle.agree
fp.settle.mixed:
	dm 0
	cp fp.settle.high
	ca fp.hi
	mh fp.below.one
	ts fp.hi
	ca fp.lo
	mh fp.below.one
	sp fp.settle.join
fp.settle.high:
	ca fp.hi                ; lo is zero, and agrees with anything
	sp fp.normalise
fp.settle.low:
	ca fp.lo                ; hi is zero, so lo gives the sign
	dm 0
	cp fp.zero
	ca fp.lo
	srh 15
	sp fp.normalise
fp.settle.minus:
	dm 0
	cp fp.settle.low
	cs fp.lo
	cp fp.settle.mixed
fp.settle.agree:
	srh 15
fp.settle.join:
	ex fp.hi
fp.normalise:
	sf fp.places
	ts fp.hi
	slh 15
	ts fp.lo
	ca fp.negexp
	ad fp.places
	ts fp.negexp
fp.check:
	dm fp.below.half
fp.exit:
	cp 0                    ; returns only if AC is negative
	ca fp.negexp
	cp fault.overflow
fp.zero:
	ca 0
	ts fp.hi
	ts fp.lo
	cs 0
	ts fp.negexp
	sp fp.exit
fp.places:
	+0                      ; sf writes only the address digits

fp.hi:
	+0
fp.lo:
	+0
fp.negexp:
	1.77777

fp.below.one:
	0.77777

fp.below.half:
	0.37777                 ; also 16383

fault.overflow:
	ca 1
	sp fault

fault:
	ts fault.code
	ca 1
	su fault.cause
	cp fault.again
	ca fault.code
	ts fault.cause
	sp p.after.alarm
fault.again:
	si 0

text:
	ta text.next
text.next:
	ca 0
	ts text.code
	cm text.code
	sp put
	ao text.next
	td text.exit
	cs text.code
	cp text.next
text.exit:
	sp 0
text.code:
	+0

put:
	ta put.exit
	ts put.code
	si 0225
	srh 6
	ex put.case
	dm put.case
	dm 0
	cp put.type             ; the case is the same
	ca put.case
	clc 10
	rc 0
put.type:
	ca put.code
	clc 10
	rc 0
put.exit:
	sp 0
put.code:
	+0
put.case:
	+0

fp.store:
	ta fp.store.exit
	ta fp.store.call
fp.store.call:
	ca 0
	td fp.store.first
	ad 1
	td fp.store.second
	ca fp.lo
	srr 6
	slh 6                   ; nine digits, rounded; a carry drops off
	ex fp.lo
	dm fp.store.most
	cp fp.store.range
	ca fp.hi                ; there was a carry
	srh 14                  ; one unit, with the sign of hi
	sa fp.hi
	ex fp.hi
	ts fp.t
	dm fp.hi
	cp fp.store.range       ; hi grew, so it did not wrap round
	ca fp.t                 ; it was all ones, and becomes a half
	srr 1
	ts fp.hi
	ca fp.negexp
	su 1
	ts fp.negexp
fp.store.range:
	cm fp.negexp
	su fp.store.limit
	cp fp.store.fits
	ca fp.negexp
	cp fault.overflow
	cs 0                    ; underflow
	ts fp.negexp
	ca 0
	ts fp.hi
	ts fp.lo
fp.store.fits:
	ca fp.hi
fp.store.first:
	ts 0
	cm fp.lo
	srh 15
	su fp.negexp            ; AC = exponent, BR = the nine low digits
	slh 9
fp.store.second:
	ts 0
fp.store.exit:
	sp 0
fp.store.most:
	0.77737                 ; the largest lo that rounds without a carry
fp.store.limit:
	+63

fp.t:
	+0                      ; scratch, never live between calls
fp.u:
	+0

fp.abs:
	ta fp.abs.exit
	cm fp.lo
	ts fp.lo
	cm fp.hi
	ts fp.hi
fp.abs.exit:
	sp 0

fp.load:
	ta fp.load.exit
	ta fp.load.call
fp.load.call:
	ca 0
	td fp.load.first
	ad 1
	td fp.load.second
fp.load.first:
	ca 0
	ts fp.negexp            ; parked where one ex will fetch it
fp.load.second:
	cs 0
	srh 9                   ; AC = -exponent, BR = the nine low digits
	ex fp.negexp
	ts fp.hi
	slh 15
	ts fp.lo
fp.load.exit:
	sp 0

fp.sub:
	ta fp.exit
	ta fp.sub.call
fp.sub.call:
	ca 0
	ad fp.sub.negate        ; "ca x" becomes "cs x"
	sp fp.add.fetch
fp.sub.negate:
	0.04000

fp.add:
	ta fp.exit
	ta fp.add.call
fp.add.call:
	ca 0
fp.add.fetch:
	ts fp.add.first
	ad 1
	td fp.add.second
fp.add.first:
	ca 0
	ts fp.t
	mh fp.hi                ; one product tells of signs and of zeros
	ts fp.add.signs
	dm 0
	cp fp.add.zero
fp.add.second:
	cs 0
	srh 9                   ; x's low digits wait in BR
	su fp.negexp
	ad 1                    ; AC = 1 + our exponent - x's
	cp fp.add.swap
	su fp.add.thirty
	cp fp.add.align
fp.add.far:
	cs 0                    ; the smaller number is too small to count
	sp fp.exit
fp.add.zero:
	ca fp.t
	dm 0
	cp fp.exit
	ca fp.below.half        ; the accumulator is the zero: make it tiny
	ts fp.negexp
	sp fp.add.second
fp.add.swap:
	su 1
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
fp.add.align:
	ad fp.add.srh           ; AC held the gap in exponents, less 29
	ts fp.add.shift
	ex fp.t
fp.add.shift:
	srh 0
	ts fp.t
	slh 15
	sa fp.lo
	ts fp.lo
	ca 0                    ; "ca fp.hi" could overflow with the carry
	sa fp.hi
	sa fp.t
	ts fp.hi
	ca fp.add.signs         ; a carry cannot change its sign
	cp fp.settle            ; unlike signs: digits may have cancelled
	ca fp.t
	dm fp.hi
	ad 1
	cp fp.exit              ; |hi| > |t|, so the sum did not wrap round
	ca fp.negexp            ; it did: halve it, and restore the lost 1
	su 1
	ts fp.negexp
	ca fp.lo
	srh 15
	ex fp.hi
	srh 1
	cp fp.add.minus
	ad fp.add.half
	sp fp.normalise
fp.add.minus:
	su fp.add.half
	sp fp.normalise
fp.add.signs:
	+0
fp.add.half:
	0.40000
fp.add.thirty:
	+30
fp.add.widest:
	+29
fp.add.srh:
	srh 29

fp.div:
	ta fp.exit
	ta fp.div.call
fp.div.call:
	ca 0
	td fp.div.first
	ad 1
	td fp.div.second
fp.div.first:
	ca 0
	ts fp.by.hi
	dm 0
	cp fault.division
fp.div.second:
	ca 0
	srh 9
	ad fp.negexp
	su 1                    ; fp.long halves the dividend
	ts fp.negexp
	md 0
	ad fp.by.hi
	slh 15
	ts fp.by.lo
	ca fp.lo
	srh 15
	ex fp.hi
fp.long:
	srh 1                   ; dv needs a dividend below the divisor
	ts fp.long.top
	slh 15
	ts fp.lo
	ca fp.long.top
	dv fp.by.hi
	slr 15
fp.long.try:
	ts fp.hi                ; find the excess, hi * divisor - dividend
	mr fp.by.lo
	su fp.lo
	ts fp.u
	ca fp.hi
	mh fp.by.hi
	ts fp.t
	slh 15
	sa fp.u
	ts fp.u                 ; its low word
	ca fp.t
	su fp.long.top          ; its high word, -1, 0 or 1,
	slh 14                  ; goes into the low word as two halves
	ts fp.t
	ad fp.u                 ; safe: the excess is under 3/2
	sa fp.t
	ts fp.u
	ca 0
	dm 0
	cp fp.long.test         ; no carry: it fits one word
fp.long.mend:
	ca fp.u                 ; the guess was a unit or more out
	mh fp.by.hi
	cp fp.long.raise
	ca fp.hi
	su 1
	sp fp.long.try
fp.long.raise:
	ao fp.hi
	sp fp.long.try
fp.long.test:
	ca fp.by.hi
	dm fp.u
	cp fp.long.mend
	cs fp.u
	dv fp.by.hi
	slr 15
	ts fp.lo
	ca fp.hi
	su 0                    ; a zero must be -0
	sp fp.settle.sign
fp.long.top:
	+0                      ; the dividend's high word; lo has the rest
fp.by.hi:
	+0                      ; the divisor
fp.by.lo:
	+0

fault.division:
	ca c.1
	sp fault

fp.mul:
	ta fp.exit
	ta fp.mul.call
fp.mul.call:
	ca 0
	td fp.mul.first
	ad 1
	td fp.mul.second
fp.mul.second:
	cs 0
	srh 9
	ad fp.negexp
	ts fp.negexp
	md 0
fp.mul.first:
	ad 0
	ts fp.t
	slh 15                  ; u
	mr fp.hi
	ex fp.lo
	mr fp.t
	sa fp.lo
	ts fp.lo                ; hi * u + lo * t
	ca 0                    ; and its carry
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
fp.mul.double:
	ca fp.lo                ; the product is zero, or at least 1/4
	sa fp.lo
	ts fp.lo
	ca fp.hi
	ad fp.hi
	ts fp.hi
	dm 0
	cp fp.zero
	ao fp.negexp
	sp fp.check

fp.floor:
	ta fp.floor.exit
	ca fp.negexp
	cp fp.floor.count
	ca 0                    ; any proper fraction is shifted 15 places
fp.floor.count:
	ad fp.fifteen
	cp fp.floor.limit
	ad fp.floor.srh
	ts fp.floor.shift
	ca fp.hi
fp.floor.shift:
	srh 0
	cp fp.floor.minus
fp.floor.exit:
	sp 0
fp.floor.minus:
	ts fp.t                 ; one too great, if anything was dropped
	slh 15
	sa fp.lo
	ts fp.u
	ca fp.u                 ; with the carry, zero only if both were
	dm 0
	cp fp.floor.done
	ca fp.t
	su 1
	ts fp.t
	dm fp.below.half
	cp fp.floor.done
fp.floor.limit:
	ca fp.hi
	srh 14                  ; one unit, with the sign of hi
	mh fp.below.half
	slh 15
	sp fp.floor.exit
fp.floor.done:
	ca fp.t
	sp fp.floor.exit
fp.floor.srh:
	srh 0

fp.fifteen:
	+15

fp.divinto:
	ta fp.exit
	ta fp.into.call
fp.into.call:
	ca 0
	td fp.into.first
	ad 1
	td fp.into.second
	ca fp.lo
	ts fp.by.lo
	ca fp.hi
	ts fp.by.hi
	dm 0
	cp fault.division
fp.into.second:
	cs 0
	srh 9
	su fp.negexp
	su 1
	ts fp.negexp
	md 0
fp.into.first:
	ad 0
	sp fp.long

; 1: 1 n = n + 1, c = n³, PRINT c.
p.main:
p.main.1:
	ca mark.now
	ts mark.before
	ca 1
	ts mark.now
	ts mark.entered
	ao v.n
	ca mark.now
	ts mark.before
	ca c.0
	ts mark.now
	ts mark.entered
	ca v.n
	sp fp.float
	sp fp.store
	ca p.main.temp0
	sp fp.mul
	ca p.main.temp0
	sp fp.mul
	ca p.main.temp0
	sp fp.store
	ca v.c
	ao mark.now
	sp text
	+3945
	+3932
	-3913
	sp print.whirlwind
	sp text
	-3945
; 2: e = n - 2.5, CP 1,
	ao mark.now
	ca v.n
	su c.1
	cp p.main.1
; 3: x = 1/(n - 3), PRINT x.
	ao mark.now
	ca v.n
	su c.2
	sp fp.float
	sp fp.divinto
	ca c.3
	sp fp.store
	ca v.x
	ao mark.now
	sp text
	+3945
	+3962
	-3913
	sp print.whirlwind
	sp text
	-3945
; 4: STOP
	si 0

p.after.alarm:
	ta p.after.alarm.link
	sp postmortem
	sp p.after.alarm.link

postmortem:
	ta postmortem.link
	sp text
	+3945
	+3910
	+3940
	+3910
	+3924
	+3960
	+3912
	+3916
	+3928
	-3912
	ca mark.now
	sp fp.float
	sp print.whole
	ca mark.now
	su mark.entered
	dm 0
	cp postmortem.known
	ca mark.now
	su 1
	ts mark.before
postmortem.known:
	ca mark.before
	su 0
	cp postmortem.done
	sp text
	+3912
	+3910
	+3930
	+3936
	+3906
	+3924
	-3912
	ca mark.before
	sp fp.float
	sp print.whole
postmortem.done:
	sp text
	-3945
	sp postmortem.link

print.whole:
	ta print.whole.link
	sp fp.store
	ca print.whole.x
	sp fp.abs
	sp decimal.first
	ts print.whole.n
print.whole.next:
	sp decimal.next
	ts print.whole.itemp0
	ad c.4
	td l.43
l.43:
	ca 0
	sp put
	ca print.whole.n
	su 1
	ts print.whole.n
	ca 1
	su print.whole.n
	cp print.whole.next
	sp print.whole.link

decimal.first:
	ta decimal.first.link
	sp fp.store
	ca decimal.first.x
	ca 0
	ts decimal.first.n
	ca c.3
	ts decimal.unit
	ca c.3+1
	ts decimal.unit+1
	cm decimal.first.x
	su 0
	cp decimal.first.ready
	ca 1
	ts decimal.first.n
	ca c.5
	ts decimal.inverse
	ca c.5+1
	ts decimal.inverse+1
decimal.first.huge:
	sp fp.load
	ca decimal.first.x
	sp fp.sub
	ca c.6
	ca fp.hi
	cp decimal.first.tiny
	sp fp.load
	ca decimal.first.x
	sp fp.div
	ca c.6
	sp fp.store
	ca decimal.first.x
	ca decimal.first.n
	ad c.7
	ts decimal.first.n
	sp decimal.first.huge
decimal.first.tiny:
	sp fp.load
	ca decimal.first.x
	sp fp.sub
	ca c.8
	cs fp.hi
	cp decimal.first.small
	sp fp.load
	ca decimal.first.x
	sp fp.mul
	ca c.6
	sp fp.store
	ca decimal.first.x
	ca decimal.first.n
	su c.7
	ts decimal.first.n
	sp decimal.first.tiny
decimal.first.small:
	sp fp.load
	ca decimal.first.x
	sp fp.sub
	ca c.3
	cs fp.hi
	cp decimal.first.large
	sp fp.load
	ca decimal.first.x
	sp fp.mul
	ca c.9
	sp fp.store
	ca decimal.first.x
	ca decimal.first.n
	su 1
	ts decimal.first.n
	sp decimal.first.small
decimal.first.large:
	sp fp.load
	ca decimal.unit
	sp fp.mul
	ca c.9
	sp fp.sub
	ca decimal.first.x
	ca fp.hi
	su 0
	cp l.54
	sp decimal.first.ready
l.54:
	sp fp.load
	ca decimal.unit
	sp fp.mul
	ca c.9
	sp fp.store
	ca decimal.unit
	sp fp.load
	ca decimal.inverse
	sp fp.mul
	ca c.10
	sp fp.store
	ca decimal.inverse
	ao decimal.first.n
	sp decimal.first.large
decimal.first.ready:
	ca decimal.first.x
	ts decimal.rest
	ca decimal.first.x+1
	ts decimal.rest+1
	ca decimal.first.n
	sp decimal.first.link

decimal.next:
	ta decimal.next.link
	sp fp.load
	ca decimal.unit
	sp fp.sub
	ca c.3
	ca fp.hi
	su 0
	cp l.59
	sp decimal.next.large
l.59:
	sp fp.load
	ca decimal.rest
	sp fp.floor
	ts decimal.next.d
	cs decimal.next.d
	sp fp.float
	sp fp.add
	ca decimal.rest
	sp fp.mul
	ca c.9
	sp fp.store
	ca decimal.rest
	ca decimal.next.d
	sp decimal.next.link
decimal.next.large:
	sp fp.load
	ca decimal.rest
	sp fp.mul
	ca decimal.inverse
	sp fp.floor
	ts decimal.next.d
	cs decimal.next.d
	sp fp.float
	sp fp.mul
	ca decimal.unit
	sp fp.add
	ca decimal.rest
	sp fp.store
	ca decimal.next.x
	sp fp.sub
	ca decimal.unit
	ca fp.hi
	cp decimal.next.right
	sp fp.load
	ca decimal.next.x
	sp fp.sub
	ca decimal.unit
	sp fp.store
	ca decimal.next.x
	ao decimal.next.d
decimal.next.right:
	sp fp.load
	ca decimal.next.x
	sp fp.mul
	ca c.9
	sp fp.store
	ca decimal.rest
	ca decimal.next.d
	sp decimal.next.link

print.whirlwind:
	ta print.whirlwind.link
	sp fp.store
	ca print.whirlwind.x
	sp print.sign
	ca c.11
	sp put
	sp fp.load
	ca print.whirlwind.x
	sp decimal
	ca c.12
	sp decimal.round
	ca c.12
	ts decimal.put.last
	ca 1
	sp decimal.put
	ca decimal.power
	sp fp.float
	sp fp.store
	ca print.whirlwind.x
	sp print.sign
	sp fp.load
	ca print.whirlwind.x
	sp fp.abs
	sp fp.sub
	ca c.9
	cs fp.hi
	cp print.whirlwind.wide
	ca c.13
	sp put
print.whirlwind.wide:
	sp fp.load
	ca print.whirlwind.x
	sp print.whole
	sp print.whirlwind.link

print.sign:
	ta print.sign.link
	sp fp.store
	ca print.sign.x
	ca print.sign.x
	cp print.sign.minus
	ca c.14
	sp put
	sp print.sign.link
print.sign.minus:
	ca c.15
	sp put
	sp print.sign.link

decimal:
	ta decimal.link
	sp fp.store
	ca decimal.x
	sp fp.abs
	sp decimal.first
	ts decimal.power
	sp decimal.link

decimal.round:
	ta decimal.round.link
	ts decimal.round.count
	sp decimal.cut
	ca decimal.round.count
	ad 1
	cp decimal.round.done
	sp decimal.next
	su c.16
	cp decimal.round.done
decimal.round.carry:
	ca decimal.kept
	su 0
	cp decimal.round.longer
	ca decimal.kept
	ad c.17
	td l.94
l.94:
	ca 0
	su c.12
	cp decimal.round.add
	ca decimal.kept
	su 1
	ts decimal.kept
	sp decimal.round.carry
decimal.round.longer:
	ca 1
	ts decimal.kept
	ca 0
	ts decimal.digit
	ao decimal.power
decimal.round.add:
	ca decimal.kept
	ad c.17
	td l.95
l.95:
	ca 0
	ad 1
	ts decimal.round.itemp0
	ca decimal.kept
	ad c.17
	td l.96
	ca decimal.round.itemp0
l.96:
	ts 0
decimal.round.done:
	sp decimal.round.link

decimal.cut:
	ta decimal.cut.link
	ts decimal.cut.count
	ca 0
	ts decimal.kept
	ca decimal.cut.count
	su 0
	cp decimal.cut.done
	ca c.18
	ts decimal.kept
	ca c.18
	su decimal.cut.count
	cp decimal.cut.first
	ca decimal.cut.count
	ts decimal.kept
decimal.cut.first:
	ca 0
	ts decimal.cut.i
decimal.cut.next:
	ao decimal.cut.i
	sp decimal.next
	ts decimal.cut.itemp0
	ca decimal.cut.i
	ad c.17
	td l.101
	ca decimal.cut.itemp0
l.101:
	ts 0
	ca decimal.cut.i
	su decimal.kept
	dm 0
	cp l.102
	sp decimal.cut.next
l.102:
decimal.cut.done:
	sp decimal.cut.link

decimal.put:
	ta decimal.put.link
	ts decimal.put.first
	ca decimal.put.last
	su decimal.put.first
	ad 1
	cp decimal.put.done
	ca decimal.put.first
	su 1
	ts decimal.put.first
decimal.put.next:
	ao decimal.put.first
	ca 0
	ts decimal.put.d
	ca decimal.put.first
	su 0
	cp decimal.put.print
	ca decimal.kept
	su decimal.put.first
	ad 1
	cp decimal.put.print
	ca decimal.put.first
	ad c.17
	td l.106
l.106:
	ca 0
	ts decimal.put.d
decimal.put.print:
	ca decimal.put.d
	ad c.4
	td l.107
l.107:
	ca 0
	sp put
	ca decimal.put.first
	su decimal.put.last
	dm 0
	cp l.108
	sp decimal.put.next
l.108:
decimal.put.done:
	sp decimal.put.link
c.0:
	+101
c.1:
	+2
c.7:
	+10
c.4:
	+numerals
c.14:
	+3917
c.15:
	+3933
c.11:
	+3921
c.12:
	+8
c.18:
	+15
c.17:
	+decimal.digit-1
c.16:
	+4
c.13:
	+3966
c.2:
	+3
mark.now:
	+0
mark.before:
	+0
mark.entered:
	+0
v.n:
	+0
p.after.alarm.link:
	sp 0
postmortem.link:
	sp 0
print.whole.link:
	sp 0
decimal.first.link:
	sp 0
decimal.next.link:
	sp 0
numerals:
	+3966
	+3925
	+3919
	+3911
	+3915
	+3923
	+3931
	+3927
	+3907
	+3958
print.whirlwind.link:
	sp 0
print.sign.link:
	sp 0
decimal.link:
	sp 0
decimal.power:
	+0
decimal.round.link:
	sp 0
decimal.cut.link:
	sp 0
decimal.kept:
	+0
decimal.digit:
	.block 15
decimal.put.link:
	sp 0
local.81:
decimal.first.n:
decimal.next.d:
decimal.put.d:
	+0
local.82:
print.whole.itemp0:
decimal.cut.itemp0:
decimal.put.last:
	+0
local.83:
print.whole.n:
decimal.cut.i:
decimal.put.first:
	+0
local.84:
fault.code:
decimal.cut.count:
	+0
local.85:
decimal.round.itemp0:
	+0
local.86:
decimal.round.count:
	+0
.org 2018
local.80:
p.main.temp0:
	.block 2
local.79:
print.whirlwind.x:
	.block 2
local.78:
print.whole.x:
decimal.x:
	.block 2
local.77:
decimal.first.x:
decimal.next.x:
print.sign.x:
	.block 2
v.x:
	.block 2
v.c:
	.block 2
decimal.rest:
	.block 2
decimal.inverse:
	.block 2
decimal.unit:
	.block 2
c.10:
	0.63146                 ; 0.1
	1.74462
c.9:
	0.50000                 ; 10
	0.04000
c.8:
	0.42270                 ; 1e-09
	1.42640
c.6:
	0.45201                 ; 1e+10
	0.42371
c.5:
	0.77777                 ; 0.99999
	0.00530
c.3:
	0.40000                 ; 1
	0.01000
