.machine 1103a
.title fault
.start start

.org 4
start:
	MJ 0 p.main
	+417
	+1
fault.cause:
	+0
	MJ 0 fault.overflow     ; restart here after an alarm
	MJ 0 fault.division     ; restart here after an alarm

work:
	+0                      ; scratch, never live across a call

float:
	233000000000            ; the characteristic with which NP floats an integer

text:
	SP text.link 15
	TU A text.fetch
	RA text.link one
text.fetch:
	TP 0 text.code
	TM text.code A
	RJ put.link put
	TP text.code A
	SJ text.link text
text.link:
	MJ 0 0
text.code:
	+0

one:
	+1

put:
	MJ 0 put.type
put.type:
	TP A put.code
	TJ put.upper put.small
	TP put.up A
	MJ 0 put.case
put.small:
	TP put.down A
put.case:
	EJ put.shift put.key
	TP A put.shift
	PR 0 put.shift
put.key:
	PR 0 put.code
put.link:
	MJ 0 0
put.code:
	+0
put.shift:
	+0
put.upper:
	+0100
put.up:
	+047
put.down:
	+057

entier:
	TP Q entier.x
	TM Q A
	TJ entier.whole entier.sign
entier.link:
	MJ 0 0
entier.sign:
	TP Q A
	SJ entier.minus entier.plus
entier.minus:
	FS Q entier.whole
	FA Q entier.whole
	MJ 0 entier.test
entier.plus:
	FA Q entier.whole
	FS Q entier.whole
entier.test:
	TP entier.x A
	TJ Q entier.down
	MJ 0 entier.link
entier.down:
	FS Q entier.one
	MJ 0 entier.link
entier.x:
	+0

fault.overflow:
	TP c.0 A
	RJ fault.link fault

fault:
	TP A fault.code
	TP c.9 A
	TJ fault.cause fault.again
l.129:
	TP fault.code fault.cause
	RJ p.after.alarm.link p.after.alarm
fault.again:
	PS

fault.division:
	TP c.2 A
	RJ fault.link fault

; 1: 1 n = n + 1, c = n³, PRINT c.
p.main:
p.main.1:
	TP mark.now mark.before
	TP c.0 mark.now
	TP mark.now mark.entered
	RA v.n c.0
	TP mark.now mark.before
	TP c.1 mark.now
	TP mark.now mark.entered
	TP v.n work
	NP work float
	TP work Q
	TP Q p.main.temp0
	FM p.main.temp0 p.main.temp0
	FM Q p.main.temp0
	TP Q v.c
	RA mark.now c.0
	RJ text.link text
	+37
	+14
	-36
	TP v.c Q
	RJ print.whirlwind.link print.whirlwind
	RJ text.link text
	-37
; 2: e = n - 2.5, CP 1,
	RA mark.now c.0
	TP c.2 A
	TJ v.n l.14
	MJ 0 p.main.1
l.14:
; 3: x = 1/(n - 3), PRINT x.
	RA mark.now c.0
	TP v.n A
	ST c.3 A
	TP A work
	NP work float
	TP work Q
	TP Q work
	FD c.4 work
	TP Q v.x
	RA mark.now c.0
	RJ text.link text
	+37
	+23
	-36
	TP v.x Q
	RJ print.whirlwind.link print.whirlwind
	RJ text.link text
	-37
; 4: STOP
	PS

print.whirlwind:
	TP Q print.whirlwind.x
	RJ print.sign.link print.sign
	TP c.5 A
	RJ put.link put
	TP print.whirlwind.x Q
	RJ decimal.link decimal
	TP c.6 A
	RJ decimal.round.link decimal.round
	TP c.6 decimal.put.last
	TP c.0 A
	RJ decimal.put.link decimal.put
	TP decimal.power work
	NP work float
	TP work Q
	TP Q print.whirlwind.x
	RJ print.sign.link print.sign
	TM print.whirlwind.x Q
	TP Q A
	TJ c.7 l.44
	MJ 0 print.whirlwind.wide
l.44:
	TP c.8 A
	RJ put.link put
print.whirlwind.wide:
	TP print.whirlwind.x Q
	RJ print.whole.link print.whole
	MJ 0 print.whirlwind.link

print.sign:
	TP Q print.sign.x
	TP print.sign.x A
	TJ c.9 print.sign.minus
l.48:
	TP c.10 A
	RJ put.link put
	MJ 0 print.sign.link
print.sign.minus:
	TP c.11 A
	RJ put.link put
	MJ 0 print.sign.link

decimal:
	TP Q decimal.x
	TM decimal.x Q
	RJ decimal.first.link decimal.first
	TP A decimal.power
	MJ 0 decimal.link

decimal.first:
	TP Q decimal.first.x
	TP c.9 decimal.first.n
	TP c.4 decimal.unit
	TP decimal.first.x A
	EJ c.9 decimal.first.ready
l.56:
	TP c.0 decimal.first.n
	TP c.12 decimal.inverse
decimal.first.huge:
	TP decimal.first.x A
	TJ c.13 decimal.first.tiny
l.61:
	FD decimal.first.x c.13
	TP Q decimal.first.x
	RA decimal.first.n c.14
	MJ 0 decimal.first.huge
decimal.first.tiny:
	TP decimal.first.x A
	TJ c.15 l.65
	MJ 0 decimal.first.small
l.65:
	FM decimal.first.x c.13
	TP Q decimal.first.x
	RS decimal.first.n c.14
	MJ 0 decimal.first.tiny
decimal.first.small:
	TP decimal.first.x A
	TJ c.4 l.67
	MJ 0 decimal.first.large
l.67:
	FM decimal.first.x c.7
	TP Q decimal.first.x
	RS decimal.first.n c.0
	MJ 0 decimal.first.small
decimal.first.large:
	FM decimal.unit c.7
	TP Q A
	TJ decimal.first.x l.68
	EJ decimal.first.x l.68
	MJ 0 decimal.first.ready
l.68:
	FM decimal.unit c.7
	TP Q decimal.unit
	FM decimal.inverse c.16
	TP Q decimal.inverse
	RA decimal.first.n c.0
	MJ 0 decimal.first.large
decimal.first.ready:
	TP decimal.first.x decimal.rest
	TP decimal.first.n A
	MJ 0 decimal.first.link

decimal.round:
	TP A decimal.round.count
	RJ decimal.cut.link decimal.cut
	TP decimal.round.count A
	TJ c.9 decimal.round.done
l.80:
	RJ decimal.next.link decimal.next
	TJ c.17 decimal.round.done
l.82:
decimal.round.carry:
	TP c.9 A
	TJ decimal.kept l.85
	MJ 0 decimal.round.longer
l.85:
	SP decimal.kept 15
	AT c.19 l.88
l.88:
	TP 0 0
	TJ c.18 decimal.round.add
l.90:
	RS decimal.kept c.0
	MJ 0 decimal.round.carry
decimal.round.longer:
	TP c.0 decimal.kept
	TP c.9 decimal.digit
	RA decimal.power c.0
decimal.round.add:
	SP decimal.kept 15
	AT c.19 l.91
l.91:
	TP 0 0
	AT c.0 decimal.round.itemp0
	TP decimal.kept A
	AT c.20 l.92
l.92:
	TP 0 0
decimal.round.done:
	MJ 0 decimal.round.link

decimal.cut:
	TP A decimal.cut.count
	TP c.9 decimal.kept
	TP c.9 A
	TJ decimal.cut.count l.95
	MJ 0 decimal.cut.done
l.95:
	TP c.21 decimal.kept
	TP decimal.cut.count A
	TJ c.21 l.98
	MJ 0 decimal.cut.first
l.98:
	TP decimal.cut.count decimal.kept
decimal.cut.first:
	TP c.9 decimal.cut.i
decimal.cut.next:
	RA decimal.cut.i c.0
	RJ decimal.next.link decimal.next
	TP A decimal.cut.itemp0
	TP decimal.cut.i A
	AT c.22 l.100
l.100:
	TP 0 0
	TP decimal.cut.i A
	EJ decimal.kept l.102
	MJ 0 decimal.cut.next
l.102:
decimal.cut.done:
	MJ 0 decimal.cut.link

decimal.next:
	TP c.4 A
	TJ decimal.unit decimal.next.large
l.104:
	TP decimal.rest Q
	RJ entier.link entier
	FA Q units
	TP Q A
	ST units A
	TP A decimal.next.d
	TN decimal.next.d A
	TP A work
	NP work float
	TP work Q
	FA Q decimal.rest
	FM Q c.7
	TP Q decimal.rest
	TP decimal.next.d A
	MJ 0 decimal.next.link
decimal.next.large:
	FM decimal.rest decimal.inverse
	RJ entier.link entier
	FA Q units
	TP Q A
	ST units A
	TP A decimal.next.d
	TN decimal.next.d A
	TP A work
	NP work float
	TP work Q
	FP decimal.unit decimal.rest
	TP Q decimal.next.x
	TP decimal.next.x A
	TJ decimal.unit decimal.next.right
l.106:
	FS decimal.next.x decimal.unit
	TP Q decimal.next.x
	RA decimal.next.d c.0
decimal.next.right:
	FM decimal.next.x c.7
	TP Q decimal.rest
	TP decimal.next.d A
	MJ 0 decimal.next.link

decimal.put:
	TP A decimal.put.first
	TP decimal.put.last A
	TJ decimal.put.first decimal.put.done
l.110:
	RS decimal.put.first c.0
decimal.put.next:
	RA decimal.put.first c.0
	TP c.9 decimal.put.d
	TP c.9 A
	TJ decimal.put.first l.113
	MJ 0 decimal.put.print
l.113:
	TP decimal.kept A
	TJ decimal.put.first decimal.put.print
l.114:
	TP decimal.put.first A
	LA A 15
	AT c.23 l.115
l.115:
	TP 0 0
decimal.put.print:
	SP decimal.put.d 15
	AT c.24 l.117
l.117:
	TP 0 0
	RJ put.link put
	TP decimal.put.first A
	EJ decimal.put.last l.119
	MJ 0 decimal.put.next
l.119:
decimal.put.done:
	MJ 0 decimal.put.link

print.whole:
	TP Q print.whole.x
	TM print.whole.x Q
	RJ decimal.first.link decimal.first
	TP A print.whole.n
print.whole.next:
	RJ decimal.next.link decimal.next
	TP A print.whole.itemp0
	LA A 15
	AT c.24 l.121
l.121:
	TP 0 0
	RJ put.link put
	RS print.whole.n c.0
	TP c.9 A
	TJ print.whole.n print.whole.next
l.122:
	MJ 0 print.whole.link

p.after.alarm:
	RJ postmortem.link postmortem
	MJ 0 p.after.alarm.link

postmortem:
	RJ text.link text
	+37
	+24
	+9
	+24
	+10
	+7
	+4
	+12
	+6
	-4
	TP mark.now work
	NP work float
	TP work Q
	RJ print.whole.link print.whole
	TP mark.now A
	EJ mark.entered postmortem.known
l.133:
	ST c.0 mark.before
postmortem.known:
	TP c.9 A
	TJ mark.before l.135
	MJ 0 postmortem.done
l.135:
	RJ text.link text
	+4
	+24
	+22
	+1
	+16
	+10
	-4
	TP mark.before work
	NP work float
	TP work Q
	RJ print.whole.link print.whole
postmortem.done:
	RJ text.link text
	-37
	MJ 0 postmortem.link
c.0:
	+1
c.1:
	+101
c.10:
	+44
c.11:
	+46
c.5:
	+34
c.14:
	+10
c.6:
	+8
c.21:
	+15
c.22:
	TP decimal.cut.itemp0 decimal.digit-1
c.17:
	+5
c.19:
	TP decimal.digit-1 A
c.18:
	+9
c.20:
	TP decimal.round.itemp0 decimal.digit-1
c.23:
	TP decimal.digit-1 decimal.put.d
c.24:
	TP numerals A
c.8:
	+31
c.2:
	+2
c.3:
	+3
mark.now:
	+0
mark.before:
	+0
mark.entered:
	+0
v.n:
	+0
print.whirlwind.link:
	MJ 0 0
print.sign.link:
	MJ 0 0
decimal.link:
	MJ 0 0
decimal.first.link:
	MJ 0 0
decimal.power:
	+0
decimal.round.link:
	MJ 0 0
decimal.cut.link:
	MJ 0 0
decimal.kept:
	+0
decimal.next.link:
	MJ 0 0
decimal.digit:
	.block 15
decimal.put.link:
	MJ 0 0
numerals:
	+31
	+42
	+60
	+56
	+52
	+50
	+54
	+58
	+48
	+27
print.whole.link:
	MJ 0 0
fault.link:
	MJ 0 0
p.after.alarm.link:
	MJ 0 0
postmortem.link:
	MJ 0 0
local.78:
decimal.first.n:
decimal.next.d:
decimal.put.d:
	+0
local.79:
decimal.cut.itemp0:
decimal.put.last:
print.whole.itemp0:
	+0
local.80:
decimal.cut.i:
decimal.put.first:
print.whole.n:
	+0
local.81:
decimal.cut.count:
fault.code:
	+0
local.82:
decimal.round.itemp0:
	+0
local.83:
decimal.round.count:
	+0
.org 4077
local.77:
p.main.temp0:
	+0
local.76:
print.whirlwind.x:
	+0
local.75:
decimal.x:
print.whole.x:
	+0
local.74:
print.sign.x:
decimal.first.x:
decimal.next.x:
	+0
v.x:
	+0
decimal.rest:
	+0
decimal.inverse:
	+0
decimal.unit:
	+0
v.c:
	+0
c.16:
	175631463146            ; 0.1
c.7:
	204500000000            ; 10
c.15:
	143422701372            ; 1e-09
c.13:
	242452013710            ; 1e+10
c.12:
	200777775302            ; 0.99999
c.4:
	201400000000            ; 1
c.9:
	+0                      ; 0

units:
	233600000000            ; 100663296 1.5 times 2^26: its last bit is a unit

entier.whole:
	233400000000            ; 67108864 2^26, from which every number is whole
entier.one:
	201400000000            ; 1
