; Finding the last two equations from the address of an alarm, for the post-mortem.
;
; The search goes back through the store from that address, a word at a time. If
; it comes to an address in alarm.table, the alarm was in that equation. If it
; comes first to a ta, the alarm was in the routine of the library that begins
; there. The ta names the routine's link, and the search goes on from the call.
;
; The linker makes the table, which is read from its start:
;
;   -n    equation n begins
;   +a    the code at a has these last two equations; then the next in number begins
;   +0    the end
;
; For n, 16001 is whatever mark.now holds, and 16002 whatever mark.before does.

.section
; The caller has put the address after the jump to the fault in alarm.at.
alarm.locate:   ta alarm.exit
alarm.back:     ca alarm.at
                su 1
                ts alarm.at
                td alarm.order
                ca alarm.first
                td alarm.entry
alarm.entry:    ca 0
                cp alarm.begin
                su 0
                cp alarm.order      ; the end of the table
                su alarm.at
                dm 0
                cp alarm.found
                ca alarm.now
                su 1
alarm.begin:    ex alarm.now
                ts alarm.before
                ao alarm.entry
                sp alarm.entry
alarm.order:    ca 0
                cp alarm.back       ; no ta has the sign digit
                td alarm.link
                td alarm.ta
                su alarm.ta
                dm 0
                cp alarm.link
                sp alarm.back
alarm.link:     ca 0
                td alarm.at
                sp alarm.back
alarm.found:    ca alarm.before
                ad alarm.stored
                cp alarm.kept
                cs alarm.before
                sp alarm.set
alarm.kept:     ad 1
                cp alarm.last       ; it is in mark.before already
                ca mark.now
alarm.set:      ts mark.before
alarm.last:     ca alarm.now
                ad alarm.stored
                cp alarm.entered
                cs alarm.now
                ts mark.now
alarm.entered:  ca mark.now
                ts mark.entered
alarm.exit:     sp 0
alarm.ta:       ta 0
alarm.first:    +alarm.table
alarm.stored:   +16001
alarm.at:       +0
alarm.now:      +0                  ; both are negated, as in the table
alarm.before:   +0
