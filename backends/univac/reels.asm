; Reading typed tapes from the Uniservos, for UNICODE's data phase.

.section
; data.reel has get read from the Uniservo in A, or with 0 from the paper tape again.
; The one before is rewound, so that the program may write on it.
data.reel:      EJ reel.now data.reel.link
                TP A work
                SP reel.now 12
                ZJ reel.back reel.change
reel.back:      AT reel.rewind reel.function
                EF 0 reel.function
reel.change:    TP work reel.now
                TP reel.paper get
                SP reel.now 12
                ZJ reel.select data.reel.link
reel.select:    AT reel.read reel.function
                TP reel.jump get
                TP reel.end reel.fetch      ; nothing is left in the block
                TP reel.none reel.left
data.reel.link: MJ 0 0

; reel.get stands in for get. It borrows the block in which lines are later put together.
reel.get:       IJ reel.left reel.take
                TP reel.five reel.left      ; six characters make a word
                TP reel.fetch A
                TJ reel.end reel.fetch
                EF 0 reel.function
                RP 010170 reel.parity
                ER 010000 tape.block
reel.parity:    ER 0 A
                ZJ fault.data reel.first
reel.first:     TP reel.start reel.fetch
reel.fetch:     TP tape.block reel.word
                RA reel.fetch reel.step
reel.take:      LQ reel.word 6
                QT reel.mask A
                LA A 15
                AT reel.lookup reel.code
reel.code:      TP 0 A
                MJ 0 get.link

reel.paper:     EF 0 get.step               ; the first instruction of get
reel.jump:      MJ 0 reel.get               ; and what takes its place
reel.start:     TP tape.block reel.word
reel.end:       TP tape.block+120 reel.word
reel.step:      00 00001 00000
reel.lookup:    TP reel.codes A
reel.read:      02 00602 00000              ; read one block
reel.rewind:    02 00200 00000
reel.function:  +0
reel.mask:      +077
reel.five:      +5
reel.none:      +0
reel.now:       +0
reel.left:      +0
reel.word:      +0
