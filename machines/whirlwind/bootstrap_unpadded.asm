; The bootstrap of the first release, whose tapes are known by these very words.
; It reads the tape by word, which wwsim cannot, but needs no spare drum space.
;
; It copies blocks from the photoelectric reader to the drum, then replaces itself
; with the words that belong here and starts the program. The last two orders
; are obeyed from flip-flop registers 2 and 3, since no core can be spared.

        .org 03600
next:   si 0213
        rd              ; -(n-1) begins a block; sp start ends them
        cp block
        ts 3
        ca fetch
        ts 2
        ca size
        sp 2

block:  ts tally
        cs tally
        ad 1
        ts count
        rd
        ts place
        ca count
        bi buffer
        rd              ; ck 5
        rd
        ts punched

        ca place
        si 0707         ; which also stops the reader, in the gap
        ca count
        bo buffer

        ca first
        ts add
sum:    ca place        ; the checksum begins with the address
add:    sa buffer
        ts place
        ao add          ; which also drops the carry
        ao tally
        cp sum
        ca place
        ck punched
        sp next

fetch:  bi next
size:   +04000-next
first:  sa buffer
tally:  +0
count:  +0
place:  +0
punched: +0
buffer = 03700
