; A puzzle for Whirlwind's light gun: put out all the lamps.
;
;     autocode run lamps.asm --script lamps.script --scope lamps.gif
;
; There are 25 dots, and a diamond round a dot is a lit lamp. Shooting a dot
; changes its lamp, and those above, below and to each side. The figures count
; your shots. Shoot the dot beside "dEAL" for another puzzle.
;
; A puzzle is dealt by making five shots at random. Two shots at one dot undo
; each other, and their order does not matter, so it can always be solved.
;
; The gun is a photocell, and cannot tell where it points. The program draws one
; dot, and asks at once whether the gun saw a flash: if so, it points at that dot.
; One of the scope's units is 32 of a word's.

        .machine whirlwind
        .title lamps

points  = 0600                  ; si: the scope, in its three modes
vectors = 01600
letters = 02600
expand  = 014                   ; si: characters of double size

; A lamp is a word: +0 if dark, and -0 if lit. So cs changes it, and cp tests it.
; Each row has a sixth word, and there is a spare row above and below. These are
; never shown, and let a shot at the border be treated like any other.
width   = 6

        si expand

; Deal a puzzle.
deal:   cs four                 ; a count from -4 makes five passes, for cp jumps on -0 too
        ts rows
again:  sp random
        mh six
        slh 15                  ; the product of two whole numbers is in BR
        ad first
        ts target
        sp random
        ad target
        sp shoot
        ao rows
        cp again
        ca 0                    ; register 0 always holds zero
        ts tens
        ts units

; Draw the board, from the top left.
frame:  sp random               ; so that the next deal depends on when it is asked for
        ca 0
        ts anylit
        ca first
        td lamp
        ca reach
        ts y
        cs four
        ts rows
row:    cs reach
        ts x
        cs four
        ts columns
dot:    ca y
        si points               ; selecting the scope sets the height
        ca x
        rc                      ; and recording sets x, and draws
        rd                      ; negative if a gun saw that
        cp hit
lamp:   ca 0                    ; the address is that of this dot's lamp
        cp diamond
onward: ao lamp                 ; there is no index register, so the order itself is stepped
        ca x
        ad spacing
        ts x
        ao columns
        cp dot
        ao lamp                 ; past the sixth word
        ca y
        su spacing
        ts y
        ao rows
        cp row

; Draw the line below it: the count, and the dot that deals.
        cs margin
        si letters
        cs reach
        ts x
        ca tens
        sp figure
        ca units
        sp figure
        ca label
        ts x
        sp write
        +deals
        cs margin
        si points
        ca reach
        rc
        rd
        cp deal

; Say so, above the board, if every lamp is out.
        ca anylit
        cp frame
        ca margin
        si letters
        cs radius
        ts x
        sp write
        +done
        sp frame

; Draw a lit lamp: two vectors from its left corner, and two from its right.
diamond: ts anylit
        ca y
        si vectors
        ca x
        su radius
        rc northeast
        rc southeast
        ca x
        ad radius
        rc northwest
        rc southwest
        sp onward

; The gun saw the dot of this lamp. Make the shot, and count it, up to 99.
hit:    ca lamp
        sp shoot
        ao units
        su nine
        cp lamp                 ; 9 - 9 is -0, so this jumps unless there are ten
        ca 0
        ts units
        ao tens
        su nine
        cp lamp
        ca 0
        ts tens
        sp lamp

; Change the lamp whose address is in AC, and its four neighbours.
shoot:  ta shot                 ; plant the return address
        td target
        ca target
        su six
        sp change
        ca target
        su 1                    ; register 1 always holds one
        sp change
        ca target
        sp change
        ca target
        ad 1
        sp change
        ca target
        ad six
        sp change
shot:   sp 0

; Change the one lamp whose address is in AC.
change: ta changed
        td old
        td new
old:    cs 0
new:    ts 0
changed: sp 0

; Leave a number from 0 to 4 in AC, by Lehmer's method: the seed is multiplied,
; and only the low fifteen digits are kept.
random: ta chosen
        ca seed
        mh factor
        slh 15
        ts seed
        mh five                 ; as a fraction of 5, whose whole part is left in AC
chosen: sp 0

; Draw the figure for the number in AC.
figure: ta figured
        ad font
        sp letter
figured: sp 0

; Draw a word of four letters, whose address follows the call.
write:  ta which
        ta written
        ao written              ; return to the order after that address
which:  ca 0
        ts text
        cs three
        ts columns
spell:  ca text
        sp letter
        ao text
        ao columns
        cp spell
written: sp 0

; Draw at x the character whose address is in AC, and move x on.
letter: ta lettered
        td strokes
        ca x
strokes: rc 0
        ad pitch
        ts x
lettered: sp 0

three:  +3
four:   +4
five:   +5
six:    +width
nine:   +9
factor: +3125
seed:   +1951

reach:   +17920                 ; 560 units, from the centre to the outer dots
spacing: +8960                  ; 280, between dots
radius:  +3200                  ; 100, from a dot to the corners of its diamond
margin:  +26880                 ; 840, from the centre to the lines of text
label:   +10240                 ; 320, from the centre to the start of "dEAL"
pitch:   +1536                  ; 48, between characters

; A vector has x in digits 0-5 and y in digits 8-13, in fours. These are 25 each way.
northeast: 0.62144
southeast: 0.62230
northwest: 1.14144
southwest: 1.14230

; Digits 1-7 of a character light its strokes: lower left, bottom, lower right,
; middle, upper left, top and upper right.
font:   +figures
figures: 0.73400                ; 0
        0.10400                 ; 1
        0.65400                 ; 2
        0.35400                 ; 3
        0.16400                 ; 4
        0.37000                 ; 5
        0.77000                 ; 6
        0.11400                 ; 7
        0.77400                 ; 8
        0.37400                 ; 9
deals:  0.74400                 ; d
        0.67000                 ; E
        0.57400                 ; A
        0.62000                 ; L
done:   0.74400                 ; d
        0.74000                 ; o
        0.54000                 ; n
        0.67000                 ; E

x:      +0
y:      +0
rows:   +0                      ; the loops' counts
columns: +0
target: +0                      ; the address of the lamp that is shot
text:   +0                      ; the address of the next letter
anylit: +0                      ; -0 once a lit lamp has been drawn in this frame
tens:   +0                      ; the count of shots
units:  +0

first:  +board+width            ; the address of the top left lamp
board:  .block 42               ; seven rows of six
