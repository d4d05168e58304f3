; The Flexowriter and its tape. A character is its six-digit code, with above it the
; code that shifts to its case. The printer takes digits 0 to 5 of AC.

.section
; put types the character in AC, shifting first if the case has changed.
put:        ta put.exit
            ts put.code
            si 0225
            srh 6
            ex put.case
            dm put.case
            dm 0
            cp put.type         ; the case is the same
            ca put.case
            clc 10
            rc 0
put.type:   ca put.code
            clc 10
            rc 0
put.exit:   sp 0
put.code:   +0
put.case:   +0

.section
; text types the characters that follow the jump to it. The last is negated.
text:       ta text.next
text.next:  ca 0
            ts text.code
            cm text.code
            sp put
            ao text.next
            td text.exit
            cs text.code
            cp text.next
text.exit:  sp 0
text.code:  +0

.section
; get reads a character from the tape, in the same form as put takes one.
; A shift to upper case is passed on, since no number has one.
get:        ta get.exit
get.next:   si 0200             ; the mechanical reader, which waits between lines
            rd 0
            ts get.code
            su get.lower
            dm 0
            cp get.next
            ca get.code
            su get.nullify
            dm 0
            cp get.next
            ca get.lower
            slh 6
            ad get.code
get.exit:   sp 0
get.code:   +0
get.lower:  +075
get.nullify: +077
