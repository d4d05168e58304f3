; read.value of ir/runtime/read.ir, in half the space: a program that reads, divides and
; prints would otherwise need overlays.
;
; The number is built as read.head + read.tail. The first is cut to 24 bits, so that it
; can be multiplied by ten exactly, and the second is what the cutting left.

.section reals
read.head:        0
read.tail:        0
read.ten:         10
read.tenth:       0.0999999998      ; rounded down, so that read.tail is never negative
read.half:        0.5
; The work is scaled, to keep clear of both ends of the range. B3 chooses the direction.
read.unit:        0x1p-16
                  0x1p64
read.back:        -0x1p16           ; only a negative power of two multiplies exactly
                  -0x1p-64

.section movable
; B2 is the power of ten that the digits so far would have, as a whole number.
read.value:       400 zero
                  410 read.head
                  410 read.tail
                  103 0
                  102 0
                  072 decimal.kept
                  091 0
                  004 decimal.power
                  090 read.times
                  103 1
read.times:       300 0
                  072 decimal.kept
                  090 read.add
                  202 decimal.digit
read.add:         210 float+1+
                  400 float
                  440 zero
                  523 read.unit
                  410 work
                  400 read.tail
                  520 read.ten
                  440 work
                  410 read.tail
                  400 read.head
                  520 read.ten
                  410 work
                  440 read.tail
                  704 4
                  784 0             ; cut to 24 bits
                  440 zero
                  410 read.head
                  400 work
                  450 read.head
                  440 read.tail
                  410 read.tail
                  122 1
                  072 decimal.kept
                  090 read.whole
                  590 read.times
read.whole:       072 decimal.power
                  090 read.test
                  590 read.times

read.divide:      400 read.head
                  440 read.tail
                  520 read.tenth
                  704 4
                  784 0
                  440 zero
                  410 work
                  530 read.ten
                  440 read.head     ; the remainder, exactly
                  440 read.tail
                  520 read.tenth
                  410 read.tail
                  400 work
                  410 read.head
                  132 1
read.test:        072 decimal.power
                  080 read.divide

; Addition cuts, so first add half a unit of the last place.
                  400 read.head
                  440 read.tail
                  704 -29
                  400 read.half
                  714 0
                  440 read.tail
                  440 read.head
                  520 minus.one
                  523 read.back
                  700 256
                  081 0
                  400 zero          ; it has underflowed
                  591 0
