; The drum: pages of variables, and overlays. si 0703 selects it for reading and
; si 0707 for writing, from the address in AC. No transfer runs on into the next
; group: pages divide a group evenly, and the linker keeps each segment within one
; if the drum has room for that.

.section
; drum.read and drum.write move the page whose number is in AC.
drum.read:      ta drum.exit
                sp drum.address
                si 0703
                ca drum.words
                bi drum.page
drum.exit:      sp 0
drum.write:     ta drum.exit
                sp drum.address
                si 0707
                ca drum.words
                bo drum.page
                sp drum.exit
drum.address:   ta drum.found
                ts drum.number
                cm drum.number      ; clears BR, and the sign of a minus zero
                slh 6
drum.found:     sp 0
drum.number:    +0
drum.words:     +64

.section
; buffer.read and buffer.write do the same for buffer number buffer.at.
buffer.read:    ta buffer.exit
                sp buffer.aim
                si 0703
                ca buffer.words
buffer.in:      bi 0
buffer.exit:    sp 0
buffer.write:   ta buffer.exit
                sp buffer.aim
                si 0707
                ca buffer.words
buffer.out:     bo 0
                sp buffer.exit
buffer.aim:     ta buffer.aimed     ; plant the buffer's address, and leave the page's in AC
                ts buffer.number
                cm buffer.at
                slh 6
                ad buffer.first
                td buffer.in
                td buffer.out
                cm buffer.number
                slh 6
buffer.aimed:   sp 0
buffer.number:  +0
buffer.words:   +64
buffer.first:   +drum.page

.section
; A veneer jumps here. After its jump come the address wanted and the number of
; that segment. For a call, it has also put the return address in overlay.back.
overlay.jump:   ta overlay.get
                ts overlay.ac
                sp overlay.get
overlay.call:   ta overlay.get
                ts overlay.ac
                ca overlay.now      ; stack the caller's segment and address
overlay.push1:  ts overlay.stack
                ca overlay.back
overlay.push2:  ts overlay.stack+1
                ao overlay.push2
                td overlay.push1
                ao overlay.push2
overlay.get:    ca 0
                td overlay.go
                ao overlay.get
overlay.which:  td overlay.number
overlay.number: ca 0
                ex overlay.now
                dm overlay.now
                dm 0
                cp overlay.there
                ca overlay.now      ; look the segment up, and read it
                ad overlay.now
                ad overlay.base
                td overlay.where
                ad 1
                td overlay.length
overlay.where:  ca 0
                si 0703+overlay.crossing
overlay.length: ca 0
                bi overlay.area
overlay.there:  ca overlay.ac
overlay.go:     sp 0
                ts overlay.ac       ; a routine that was called returns here
                ca overlay.push1
                su 1
                td overlay.push2
                td overlay.pop
overlay.pop:    ca 0
                td overlay.go
                ca overlay.push2
                su 1
                td overlay.push1
                sp overlay.which
overlay.base:   +overlay.table-2
overlay.back:   +0
overlay.ac:     +0
