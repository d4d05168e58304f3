; The typewriter, the paper tape reader and the Uniservos. A character is its
; typewriter code, plus 0100 if it is in upper case.

.section
; put prints the character in A. Most are in lower case, and need no shift.
put:            TJ put.quick put.key
put.route:      MJ 0 put.type       ; unit may point this at tape.put
put.type:       TP A put.code
                TJ put.upper put.small
                TP put.never put.quick
                TP put.up A
                MJ 0 put.case
put.small:      TP put.upper put.quick
                TP put.down A
put.case:       EJ put.shift put.print
                TP A put.shift
                PR 0 put.shift
                MJ 0 put.print
put.key:        TP A put.code
put.print:      PR 0 put.code
put.link:       MJ 0 0
put.quick:      +0                  ; codes below this go straight to the typewriter
put.never:      +0
put.code:       +0
put.shift:      +0
put.upper:      +0100
put.up:         +047
put.down:       +057

.section
; text prints the characters that follow the jump to it. The last is negated.
text:           SP text.link 15
                TU A text.fetch
                RA text.link one
text.fetch:     TP 0 text.code
                TM text.code A
                RJ put.link put
                TP text.code A
                SJ text.link text
text.link:      MJ 0 0
text.code:      +0

.section
; get reads a frame. A shift to upper case is passed on, since no number has one.
get:            EF 0 get.step
                ER 0 Q
                QT get.delete A
                EJ get.delete get
                EJ get.down get
                ZJ get.link get
get.link:       MJ 0 0
get.step:       10 00003 00000
get.delete:     +077
get.down:       +057

.section
; unit directs printing to the Uniservo in A, or with 0 to the typewriter. A block is
; six lines; if a change of unit finds one unfinished, it goes out with fill in the rest.
unit:           EJ unit.now unit.link
                TP A unit.now
                TP tape.store A
                EJ tape.empty unit.clear
                RJ tape.link tape.write
unit.clear:     RJ tape.link tape.clear
                SP unit.now 12
                AT tape.printer tape.function
                TP put.never put.quick
                TV unit.typed put.route
                TP unit.now A
                ZJ unit.tape unit.link
unit.tape:      TV unit.taped put.route
unit.link:      MJ 0 0
unit.now:       +0
unit.typed:     +put.type
unit.taped:     +tape.put

tape.put:       EJ tape.return tape.line
                LA A 15
                AT tape.lookup tape.fetch
                SP tape.word 6      ; six characters make a word
tape.fetch:     AT 0 tape.word
                IJ tape.left put.link
                RJ tape.link tape.next
                MJ 0 put.link
tape.line:      RJ tape.link tape.space ; so that even an empty line is not all fill
                TP tape.left A
                TJ tape.five tape.line
                TP tape.store A     ; go on to the next blockette of 20 words
                ST tape.empty A
                DV tape.twenty work
                ZJ tape.skip put.link
tape.skip:      ST tape.twenty work
                RS tape.store work
                RJ tape.link tape.test
                MJ 0 put.link

tape.space:     SP tape.word 6
                AT tape.blank tape.word
                IJ tape.left tape.link
tape.next:      TP tape.five tape.left
tape.store:     TP tape.word tape.block
                RA tape.store one
tape.test:      TJ tape.full tape.link
tape.write:     EF 0 tape.function
                RP 010170 tape.clear
                EW 010000 tape.block
tape.clear:     RP 010170 tape.reset
                TP tape.fill tape.block
tape.reset:     TP tape.empty tape.store
tape.link:      MJ 0 0

tape.lookup:    AT tape.codes tape.word
tape.empty:     TP tape.word tape.block
tape.full:      TP tape.word tape.block+120
tape.printer:   02 00646 00000      ; write one block, spaced for the printer
tape.function:  +0
tape.fill:      777777777777
tape.return:    +045
tape.blank:     +1                  ; what ends a line: a space, or in a heading the breakpoint code
tape.twenty:    +20
tape.five:      +5
tape.left:      +5
tape.word:      +0

.section
; unit.sheet returns the number in A, since each Uniservo is a sheet to itself.
unit.sheet:
unit.sheet.link: MJ 0 0

.section
; unit.heading has lines end in the breakpoint code, which prints as a blank, while A is 1.
unit.heading:   TP one tape.blank
                ZJ heading.on unit.heading.link
heading.on:     TP heading.mark tape.blank
unit.heading.link: MJ 0 0
heading.mark:   +061
