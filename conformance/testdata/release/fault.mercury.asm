.machine mercury
.title fault
.start start

start:
	590 p.main
	=417 =0
	=1 =0
fault.cause:
	=0 =0
	590 fault.overflow      ; restart here after an alarm
	590 fault.division      ; restart here after an alarm

float:
	=9 =0                   ; an integer in its top cell is worth itself
	=0 =0

divide.x:
	=768 =0                 ; 0
	=0 =0
divide.y:
	=768 =0                 ; 0
	=0 =0
divide.seed:
	=768 =0                 ; 0 only its exponent and top cell are ever set
	=0 =0
divide.r:
	=768 =0                 ; 0
	=0 =0
divide.q:
	=768 =0                 ; 0
	=0 =0
divide.two:
	=2 =561                 ; 2.0000347 a little over, to centre the error of Newton's step
	=4 =256
divide.nudge:
	=0 =4                   ; four units in the last place, given an exponent
	=0 =0

work:
	=768 =0                 ; 0 scratch, never live between calls
	=0 =0

put:
	370 32
	290 put.letter
	627 0
	591 0
put.letter:
	620 27
	627 0
	620 0
	591 0

divide.by:
	410 divide.y
	590 divide.both
divide:
	410 divide.x
divide.both:
	102 divide.go
divide.begin:
	200 divide.y+1+
	290 divide.plus
	360 -1
	340 0
	340 64
	207 divide.table
	360 -1
	320 1
	590 divide.top
divide.plus:
	340 0
	340 64
	207 divide.table
divide.top:
	210 divide.seed+1+
	300 1
	230 divide.y
	210 divide.seed
	370 257
	282 0
	590 fault.division
divide.go:
	400 divide.seed
	530 divide.y
	440 divide.two
	520 divide.seed
	410 divide.r
	520 divide.x
	410 divide.q
	520 divide.y
	450 divide.x
	530 divide.r
	440 divide.q
	410 divide.q
	200 divide.q+
	320 4
	350 120
	281 0                   ; not near a number of 22 bits
	700 256
	080 divide.short
	591 0
divide.short:
	200 divide.q
	210 divide.nudge
	440 divide.nudge
	410 divide.r
	200 divide.r+
	350 -128
	210 divide.r+
	400 divide.r            ; is that number the exact quotient?
	520 divide.y
	450 divide.x
	700 256
	400 divide.q
	081 0
	400 divide.r
	591 0

divide.table:
	=508 =500
	=493 =485
	=478 =471
	=465 =458
	=452 =446
	=440 =434
	=428 =423
	=417 =412
	=407 =402
	=397 =392
	=388 =383
	=379 =374
	=370 =366
	=362 =358
	=354 =350
	=347 =343
	=340 =336
	=333 =329
	=326 =323
	=320 =317
	=314 =311
	=308 =305
	=302 =299
	=297 =294
	=291 =289
	=286 =284
	=281 =279
	=277 =274
	=272 =270
	=267 =265
	=263 =261
	=259 =257

fault.division:
	300 2
	101 l.79
	590 fault
l.79:

fault:
	210 fault.code
	200 fault.cause
	370 1
	290 fault.again
l.81:
	200 fault.code
	210 fault.cause
	101 l.82
	590 p.after.alarm
l.82:
fault.again:
	990 0

floor:
	700 0
	090 floor.whole
floor.small:
	300 0                   ; order 78 would lose so small a number altogether
	491 0
	300 -1
	591 0
floor.whole:
	700 -10
	090 floor.limit
floor.low:
	780 28
	410 work
	200 work+
	591 0
floor.limit:
	300 511
	491 0
	300 -512
	591 0

reciprocal:
	410 divide.y
	102 reciprocal.go
	200 divide.y+1+
	350 255
	280 divide.begin
	400 one
	590 divide
reciprocal.go:
	400 divide.seed
	530 divide.y
	440 divide.two
	520 divide.seed
	410 divide.r
	520 divide.y
	450 one
	530 divide.r
	440 divide.r
	591 0

fault.overflow:
	300 1
	101 l.140
	590 fault
l.140:

; 1: 1 n = n + 1, c = n³, PRINT c.
p.main:
p.main.1:
	400 mark.now
	410 mark.before
	400 c.0
	410 mark.now
	410 mark.entered
	200 v.n
	320 1
	210 v.n
	400 mark.now
	410 mark.before
	400 c.1
	410 mark.now
	410 mark.entered
	210 float+1+
	400 float
	440 zero
	410 p.main.temp0
	520 p.main.temp0
	520 p.main.temp0
	410 v.c
	400 mark.now
	440 c.0
	410 mark.now
	620 30
	620 13
	620 27
	620 3
	620 0
	620 10
	400 v.c
	101 l.13
	590 print.whirlwind
l.13:
	620 30
	620 13
; 2: e = n - 2.5, CP 1,
	400 mark.now
	440 c.0
	410 mark.now
	200 v.n
	370 3
	290 l.14
	590 p.main.1
l.14:
; 3: x = 1/(n - 3), PRINT x.
	440 c.0
	410 mark.now
	330 3
	210 float+1+
	400 float
	440 zero
	101 l.15
	590 reciprocal
l.15:
	410 v.x
	400 mark.now
	440 c.0
	410 mark.now
	620 30
	620 13
	620 27
	620 24
	620 0
	620 10
	400 v.x
	101 l.17
	590 print.whirlwind
l.17:
	620 30
	620 13
; 4: STOP
	990 0

print.whirlwind:
	011 print.whirlwind.link+
	410 print.whirlwind.x
	101 l.40
	590 print.sign
l.40:
	300 28
	101 l.41
	590 put
l.41:
	400 print.whirlwind.x
	101 l.42
	590 decimal
l.42:
	300 8
	101 l.43
	590 decimal.round
l.43:
	300 8
	210 decimal.put.last
	300 1
	101 l.44
	590 decimal.put
l.44:
	200 decimal.power
	210 float+1+
	400 float
	440 zero
	410 print.whirlwind.x
	101 l.45
	590 print.sign
l.45:
	400 print.whirlwind.x
	490 l.47
	520 minus.one
l.47:
	450 c.2
	490 print.whirlwind.wide
	300 16
	101 l.49
	590 put
l.49:
print.whirlwind.wide:
	400 print.whirlwind.x
	101 l.50
	590 print.whole
l.50:
	590 print.whirlwind.link

print.sign:
	011 print.sign.link+
	410 print.sign.x
	490 l.52
	590 print.sign.minus
l.52:
	300 26
	101 l.53
	590 put
l.53:
	590 print.sign.link
print.sign.minus:
	300 11
	101 l.54
	590 put
l.54:
	590 print.sign.link

decimal:
	011 decimal.link+
	410 decimal.x
	490 l.59
	520 minus.one
l.59:
	101 l.60
	590 decimal.first
l.60:
	210 decimal.power
	590 decimal.link

decimal.first:
	011 decimal.first.link+
	410 decimal.first.x
	300 0
	210 decimal.first.n
	400 c.0
	410 decimal.unit
	400 decimal.first.x
	700 256
	080 l.62
	590 decimal.first.ready
l.62:
	300 1
	210 decimal.first.n
	400 c.3
	410 decimal.inverse
decimal.first.huge:
	400 decimal.first.x
	450 c.4
	490 l.67
	590 decimal.first.tiny
l.67:
	400 c.4
	410 divide.y
	400 decimal.first.x
	101 l.68
	590 divide
l.68:
	410 decimal.first.x
	200 decimal.first.n
	320 10
	210 decimal.first.n
	590 decimal.first.huge
decimal.first.tiny:
	400 decimal.first.x
	450 c.5
	490 decimal.first.small
	400 decimal.first.x
	520 c.4
	410 decimal.first.x
	200 decimal.first.n
	330 10
	210 decimal.first.n
	590 decimal.first.tiny
decimal.first.small:
	400 decimal.first.x
	450 c.0
	490 decimal.first.large
	400 decimal.first.x
	520 c.2
	410 decimal.first.x
	200 decimal.first.n
	330 1
	210 decimal.first.n
	590 decimal.first.small
decimal.first.large:
	400 decimal.unit
	520 c.2
	450 decimal.first.x
	520 minus.one
	490 l.72
	590 decimal.first.ready
l.72:
	400 decimal.unit
	520 c.2
	410 decimal.unit
	400 decimal.inverse
	520 c.6
	410 decimal.inverse
	200 decimal.first.n
	320 1
	210 decimal.first.n
	590 decimal.first.large
decimal.first.ready:
	400 decimal.first.x
	410 decimal.rest
	200 decimal.first.n
	590 decimal.first.link

p.after.alarm:
	011 p.after.alarm.link+
	101 l.85
	590 postmortem
l.85:
	590 p.after.alarm.link

postmortem:
	011 postmortem.link+
	620 30
	620 13
	620 27
	620 1
	620 12
	620 1
	620 18
	620 13
	620 0
	620 14
	620 27
	620 9
	620 14
	620 0
	620 14
	400 mark.now
	101 l.86
	590 print.whole
l.86:
	400 mark.now
	450 mark.entered
	700 256
	080 l.88
	590 postmortem.known
l.88:
	400 mark.now
	450 c.0
	410 mark.before
postmortem.known:
	400 zero
	450 mark.before
	490 postmortem.done
	620 14
	620 27
	620 1
	620 6
	620 20
	620 5
	620 18
	620 0
	620 14
	400 mark.before
	101 l.90
	590 print.whole
l.90:
postmortem.done:
	620 30
	620 13
	590 postmortem.link

print.whole:
	011 print.whole.link+
	410 print.whole.x
	490 l.95
	520 minus.one
l.95:
	101 l.96
	590 decimal.first
l.96:
	210 print.whole.n
print.whole.next:
	101 l.98
	590 decimal.next
l.98:
	210 print.whole.itemp0
	207 numerals
	101 l.99
	590 put
l.99:
	200 print.whole.n
	330 1
	210 print.whole.n
	370 1
	290 print.whole.next
l.100:
	590 print.whole.link

decimal.next:
	011 decimal.next.link+
	400 c.0
	450 decimal.unit
	490 l.102
	590 decimal.next.large
l.102:
	400 decimal.rest
	101 l.103
	590 floor
l.103:
	210 decimal.next.d
	300 0
	230 decimal.next.d
	210 float+1+
	400 float
	440 zero
	440 decimal.rest
	520 c.2
	410 decimal.rest
	200 decimal.next.d
	590 decimal.next.link
decimal.next.large:
	400 decimal.rest
	520 decimal.inverse
	101 l.104
	590 floor
l.104:
	210 decimal.next.d
	300 0
	230 decimal.next.d
	210 float+1+
	400 float
	440 zero
	520 decimal.unit
	440 decimal.rest
	410 decimal.next.x
	450 decimal.unit
	490 l.106
	590 decimal.next.right
l.106:
	400 decimal.next.x
	450 decimal.unit
	410 decimal.next.x
	200 decimal.next.d
	320 1
	210 decimal.next.d
decimal.next.right:
	400 decimal.next.x
	520 c.2
	410 decimal.rest
	200 decimal.next.d
	590 decimal.next.link

decimal.round:
	011 decimal.round.link+
	210 decimal.round.count
	101 l.112
	590 decimal.cut
l.112:
	200 decimal.round.count
	290 l.114
	590 decimal.round.done
l.114:
	101 l.115
	590 decimal.next
l.115:
	370 5
	290 l.116
	590 decimal.round.done
l.116:
decimal.round.carry:
	200 decimal.kept
	370 1
	290 l.119
	590 decimal.round.longer
l.119:
	207 decimal.digit-1+
	370 9
	290 l.121
	590 decimal.round.add
l.121:
	200 decimal.kept
	330 1
	210 decimal.kept
	590 decimal.round.carry
decimal.round.longer:
	300 1
	210 decimal.kept
	300 0
	210 decimal.digit
	200 decimal.power
	320 1
	210 decimal.power
decimal.round.add:
	003 decimal.kept
	203 decimal.digit-1+
	320 1
	210 decimal.round.itemp0
	213 decimal.digit-1+
decimal.round.done:
	590 decimal.round.link

decimal.cut:
	011 decimal.cut.link+
	210 decimal.cut.count
	300 0
	210 decimal.kept
	200 decimal.cut.count
	370 1
	290 l.123
	590 decimal.cut.done
l.123:
	300 15
	210 decimal.kept
	200 decimal.cut.count
	290 l.126
	590 l.125
l.126:
	370 15
	290 decimal.cut.first
l.125:
	210 decimal.kept
decimal.cut.first:
	300 0
	210 decimal.cut.i
decimal.cut.next:
	200 decimal.cut.i
	320 1
	210 decimal.cut.i
	101 l.128
	590 decimal.next
l.128:
	210 decimal.cut.itemp0
	003 decimal.cut.i
	213 decimal.digit-1+
	200 decimal.cut.i
	270 decimal.kept
	280 decimal.cut.next
decimal.cut.done:
	590 decimal.cut.link

decimal.put:
	011 decimal.put.link+
	210 decimal.put.first
	200 decimal.put.last
	260 decimal.put.first
	290 l.131
	260 decimal.put.first
	590 l.132
l.131:
	260 decimal.put.first
	270 decimal.put.first
l.132:
	290 l.130
	590 decimal.put.done
l.130:
	200 decimal.put.first
	330 1
	210 decimal.put.first
decimal.put.next:
	200 decimal.put.first
	320 1
	210 decimal.put.first
	300 0
	210 decimal.put.d
	200 decimal.put.first
	370 1
	290 l.135
	590 decimal.put.print
l.135:
	200 decimal.kept
	270 decimal.put.first
	290 l.136
	590 decimal.put.print
l.136:
	003 decimal.put.first
	203 decimal.digit-1+
	210 decimal.put.d
decimal.put.print:
	004 decimal.put.d
	204 numerals
	101 l.137
	590 put
l.137:
	200 decimal.put.first
	270 decimal.put.last
	280 decimal.put.next
decimal.put.done:
	590 decimal.put.link
v.n:
	=0 =0
print.whirlwind.link:
	590 0
print.sign.link:
	590 0
decimal.link:
	590 0
decimal.first.link:
	590 0
p.after.alarm.link:
	590 0
postmortem.link:
	590 0
print.whole.link:
	590 0
decimal.next.link:
	590 0
numerals:
	=16 =1
	=2 =19
	=4 =21
	=22 =7
	=8 =25
decimal.power:
	=0 =0
decimal.round.link:
	590 0
decimal.cut.link:
	590 0
decimal.kept:
	=0 =0
decimal.digit:
	.block 8
decimal.put.link:
	590 0
local.62:
decimal.first.n:
decimal.next.d:
decimal.put.d:
	=0 =0
local.63:
print.whole.itemp0:
decimal.cut.itemp0:
decimal.put.last:
	=0 =0
local.64:
print.whole.n:
decimal.cut.i:
decimal.put.first:
	=0 =0
local.65:
fault.code:
decimal.cut.count:
	=0 =0
local.66:
decimal.round.itemp0:
	=0 =0
local.67:
decimal.round.count:
	=0 =0
.org 2004
local.61:
p.main.temp0:
	=768 =0
	=0 =0
local.60:
print.whirlwind.x:
	=768 =0
	=0 =0
local.59:
decimal.x:
print.whole.x:
	=768 =0
	=0 =0
local.58:
print.sign.x:
decimal.first.x:
decimal.next.x:
	=768 =0
	=0 =0
v.x:
	=768 =0
	=0 =0
decimal.rest:
	=768 =0
	=0 =0
decimal.inverse:
	=768 =0
	=0 =0
decimal.unit:
	=768 =0
	=0 =0
v.c:
	=768 =0
	=0 =0
mark.entered:
	=768 =0
	=0 =0
mark.before:
	=768 =0
	=0 =0
mark.now:
	=768 =0
	=0 =0
c.6:
	=1021 =410              ; 0.1
	=614 =409
c.5:
	=995 =1000              ; 1e-09
	=898 =274
c.2:
	=4 =0                   ; 10
	=0 =320
c.4:
	=34 =800                ; 1e+10
	=23 =298
c.3:
	=0 =775                 ; 0.99999
	=1018 =511
c.1:
	=7 =0                   ; 101
	=0 =404
c.0:
	=1 =0                   ; 1
	=0 =256

one:
	=1 =0                   ; 1
	=0 =256

minus.one:
	=0 =0                   ; -1
	=0 =512

zero:
	=768 =0                 ; 0
	=0 =0
