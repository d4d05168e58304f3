; Copies blocks from the photoelectric reader to the drum. The last two blocks
; hold the program's own words for the buffer and for this place. It fetches those
; back and starts the program, by two orders that are obeyed from flip-flop
; registers 2 and 3, since no core can be spared.
;
; It keeps to what wwsim can do: the tape is read by line, and no transfer
; crosses a drum group or includes 03777.

buffer = 03500
        .org 03600
next:   ca 0            ; clears BR, as word needs
        si 0211
        sp word         ; -(n-1)
        ts tally
        cs tally
        ad 1
        ts count
        sp word
        ts place
        ts sum          ; the checksum begins with the address
        ca first
        ts put

more:   sp word
put:    ts buffer
        sa sum
        ts sum
        ao put          ; which also drops the carry
        ao tally
        cp more
        sp word         ; ck 5
        sp word
        ck sum
        rd              ; the line of padding

        ca place
        si 0707         ; which also stops the reader, in the gap
        ca count
        bo buffer
        ao blocks
        cp next

        ca fetch
        ts 2
        ca begin
        ts 3
        ca spare
        si 0703
        ca size
        sp 2

word:   ta joined       ; joins three lines in AC
        rd
        clc 5
        ts part
        rd
        ad part
        clc 5
        ts part
        rd
        ad part
joined: sp 0

fetch:  bi buffer
size:   +03700-buffer
first:  ts buffer
tally:  +0
count:  +0
place:  +0
sum:    +0
part:   +0

; The punch fills in these last three.
blocks: +0              ; -(n-1), for n blocks
spare:  +0              ; the drum address of the program's own words
begin:  +0              ; sp start
