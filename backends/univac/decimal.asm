; Reals to decimal digits, exactly. ir/runtime/decimal.ir says what the routines do.
;
; The number is an integer times a power of two. Since 2^-14 is 5^14 times 10^-14,
; it is also a longer integer times a power of ten. That integer is worked out
; whole, in groups of ten digits, by multiplying by 2^14 or 5^14 as often as need be.
;
; decimal.groups, from univac.go, holds the groups, the lowest first. The three words
; before it are zeros, to be taken when the groups run out.

.section
decimal.link:      MJ 0 0
decimal.fill.link: MJ 0 0
decimal.made:      +0               ; how many digits there are so far
decimal.group:     +0               ; the next to be split, moved up past any leading zeros
decimal.width:     +0               ; how many digits it has
decimal.ten:       +10
decimal.u:         00 1 0           ; steps an instruction's u
; decimal.take moves down to the next group.
decimal.take:      RS decimal.fetch decimal.u
decimal.fetch:     TP 0 decimal.group
decimal.take.link: MJ 0 0

.section movable
decimal:           TP decimal.zero decimal.kept
                   TP decimal.zero decimal.made
                   TP decimal.zero decimal.power
                   TP decimal.ten decimal.width
                   TM Q Q
                   QT decimal.mantissa decimal.group
                   ZJ decimal.unpack decimal.nought
decimal.nought:    TU decimal.lowest decimal.fetch
                   MJ 0 decimal.link
decimal.unpack:    SP Q 9
                   LT 0 A
                   ST decimal.bias A            ; the power of two of the last bit
                   DV decimal.step decimal.steps
                   AT decimal.shifter decimal.shift
                   TP decimal.twos decimal.factor
                   TP decimal.steps A
                   SJ decimal.small decimal.shift
decimal.small:     TP decimal.fives decimal.factor
                   MP decimal.steps decimal.step
                   TP A decimal.power
                   TM decimal.steps decimal.steps
decimal.shift:     SP 0 0                       ; the mantissa, by what the steps leave over
                   DV decimal.base work
                   TP A decimal.groups
                   TP decimal.zero decimal.top
                   MJ 0 decimal.carried

; One multiplication. The carry is in Q, where each division leaves its quotient.
decimal.pass:      TU decimal.lowest decimal.old
                   TV decimal.lowest decimal.new
                   TP decimal.top work
                   TP decimal.zero Q
decimal.climb:     TP Q A
decimal.old:       MA 0 decimal.factor
                   DV decimal.base decimal.group
decimal.new:       TP A 0
                   RA decimal.old decimal.u
                   RA decimal.new one
                   IJ work decimal.climb
decimal.carried:   TP Q A
                   ZJ decimal.grow decimal.test
decimal.grow:      RA decimal.top one           ; the last carry makes a new group
                   AT decimal.appender decimal.append
decimal.append:    TP Q 0
decimal.test:      IJ decimal.steps decimal.pass

; Take the highest group, and move it up past its leading zeros.
                   SP decimal.top 15
                   AT decimal.fetcher decimal.fetch
                   RJ decimal.take.link decimal.fetch
                   TP decimal.group A
                   MJ 0 decimal.lead
decimal.narrow:    RS decimal.width one
                   MP decimal.ten decimal.group
                   TP A decimal.group
decimal.lead:      TJ decimal.full decimal.narrow
                   MP decimal.top decimal.ten
                   AT decimal.width A
                   AT decimal.power decimal.power
                   MJ 0 decimal.link
decimal.steps:     +0
decimal.top:       +0               ; the number of the highest group, from 0
decimal.factor:    +0
decimal.zero:      +0
decimal.mantissa:  +0777777777
decimal.bias:      +155
decimal.step:      +14              ; the most for which a carry fits one group
decimal.twos:      +16384
decimal.fives:     +6103515625
decimal.base:      +10000000000
decimal.full:      +1000000000      ; the least group that has no leading zero
decimal.shifter:   SP decimal.group 0
decimal.lowest:    00 decimal.groups decimal.groups
decimal.appender:  TP Q decimal.groups
decimal.fetcher:   TP decimal.groups decimal.group

.section movable
; Each division leaves a digit in store, and the rest of the group in A.
decimal.fill:      TP A work
decimal.more:      TP decimal.made A
                   TJ work decimal.split
                   MJ 0 decimal.fill.link
decimal.split:     AT decimal.divider decimal.divide
                   RA decimal.made decimal.width
                   TP decimal.ten decimal.width
                   TP decimal.group A
                   RP 030000+10 decimal.onward
decimal.divide:    DV 0 0
decimal.onward:    RJ decimal.take.link decimal.take
                   MJ 0 decimal.more
decimal.divider:   DV decimal.tens decimal.digit
decimal.tens:      +1000000000
                   +100000000
                   +10000000
                   +1000000
                   +100000
                   +10000
                   +1000
                   +100
                   +10
                   +1
