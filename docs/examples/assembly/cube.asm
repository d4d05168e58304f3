; A wire cube that tumbles on Whirlwind's scope, for as long as you care to watch.
;
;     autocode run cube.asm --script cube.script --scope cube.gif
;
; The scope remembers nothing, so the whole cube is worked out and drawn afresh
; for each frame. It spins through an angle a about its upright axis, and is
; tipped through an angle b towards the viewer. From its centre, the middles of
; three faces are then seen at
;
;     u = h (cos a,  sin a sin b)
;     v = h (0,      cos b)
;     w = h (sin a, -cos a sin b)
;
; where h is half an edge. The eight corners are at +-u +-v +-w.
;
; A word is a fraction, and 1 is the edge of the screen. The scope takes the top
; eleven digits, so one of its units is 32 of the word's.

        .machine whirlwind
        .title cube

vectors = 01600                 ; si: the scope, drawing vectors

; Work out u, v and w.
frame:  ca cosa
        ts ux
        mh sinb
        slr 1                   ; doubled, since sinb is kept at half size
        ts wy
        cs wy
        ts wy
        ca sina
        ts wx
        mh sinb
        slr 1
        ts uy
        ca 0                    ; register 0 always holds zero
        ts vx
        ca cosb
        mh h
        slr 1
        ts vy

; Draw the four edges that are parallel to u. Then u, v and w change places,
; so that the same orders draw the other eight.
        cs two                  ; a count from -2 makes three passes, for cp jumps on -0 too
        ts axes
axis:   sp aim
        cs three
        ts edges
side:   sp edge
        cs vx                   ; (v, w) becomes (w, -v): on to the next edge round
        ex wx
        ts vx
        cs vy
        ex wy
        ts vy
        ao edges
        cp side

        ca ux                   ; (u, v, w) becomes (v, w, u)
        ex wx
        ex vx
        ts ux
        ca uy
        ex wy
        ex vy
        ts uy
        ao axes
        cp axis

; Turn a little. No sine is ever calculated: three shears make a rotation by t,
;     cos -= sin tan(t/2);  sin += cos sin(t);  cos -= sin tan(t/2)
; and since each can be undone exactly, rounding does not wear the cube away.
        cs sina
        mr tana
        ad cosa
        ts cosa
        mr stepa
        ad sina
        ts sina
        cs sina
        mr tana
        ad cosa
        ts cosa

        cs sinb
        mr tanb
        ad cosb
        ts cosb
        mr stepb
        ad sinb
        ts sinb
        cs sinb
        mr tanb
        ad cosb
        ts cosb
        sp frame

; A vector is at most 124 units each way, so an edge is drawn in eight pieces,
; each u/4. Make the word that describes one: six digits for x at the left end,
; and six for y from digit 8, both in fours of the scope's units.
aim:    ta aimed                ; plant the return address
        ca ux
        srr 2
        ts dx
        srr 7
        md sixbits
        clc 10
        ts piece
        ca uy
        srr 2
        ts dy
        srr 7
        md sixbits
        clc 2
        ad piece
        ts piece
aimed:  sp 0

; Draw the edge from v + w - u to v + w + u.
edge:   ta drawn
        ca vx
        ad wx
        su ux
        ts x
        ca vy
        ad wy
        su uy
        ts y
        cs seven
        ts pieces
next:   ca y
        si vectors              ; selecting the scope sets the height
        ad dy
        ts y
        ca x
        rc piece                ; and recording sets x, and draws
        ad dx
        ts x
        ao pieces
        cp next
drawn:  sp 0

two:     +2
three:   +3
seven:   +7
sixbits: 0.00077
h:       +15360                 ; 480 of the scope's units

stepa:  +512                    ; sin t, for a turn of 1/64 radian a frame
tana:   +256                    ; tan t/2
stepb:  +200                    ; likewise for 1/164 radian
tanb:   +100

cosa:   +15360                  ; h cos a
sina:   +0                      ; h sin a
cosb:   +16384                  ; half of cos b
sinb:   +0                      ; half of sin b

ux:     +0
uy:     +0
vx:     +0
vy:     +0
wx:     +0
wy:     +0
x:      +0                      ; where the next piece starts
y:      +0
dx:     +0                      ; from one piece to the next
dy:     +0
piece:  +0
axes:   +0                      ; the three loops' counts
edges:  +0
pieces: +0
