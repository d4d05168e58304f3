; Reals to decimal digits, exactly. ir/runtime/decimal.ir says what the routines do.
;
; The number is held as a fraction of two words, with a word of zeros put in front
; for every 15 places by which it is small. Its whole part is shifted out of that
; fraction and turned into digits at the start. What is left gives its next digit
; whenever it is multiplied by ten, as the whole part of the product.

.section
decimal.zeros:    +0                ; five are enough for 2^-63
                  +0
                  +0
                  +0
                  +0
decimal.hi:       +0
decimal.lo:       +0
decimal.second:   +0                ; the address of the fraction's second word
decimal.made:     +0                ; how many digits there are so far
decimal.ten:      +10

; decimal.times multiplies the fraction by the integer in AC. It leaves the whole
; part of the product in AC and in decimal.carry.
.section
decimal.times:    ta decimal.times.exit
                  ts decimal.factor
                  ca 0
                  ts decimal.carry
                  ca decimal.end
                  ts fp.u
decimal.word:     ca fp.u
                  su 1
                  ts fp.u
                  td decimal.word.get
                  td decimal.word.put
decimal.word.get: ca 0
                  mh decimal.factor
                  ts fp.t
                  slh 15
                  sa decimal.carry
decimal.word.put: ts 0
                  ca fp.t
                  ts decimal.carry
                  ca decimal.second
                  su fp.u
                  cp decimal.word
                  ca decimal.carry
decimal.times.exit: sp 0
decimal.end:      +decimal.lo+1
decimal.factor:   +0
decimal.carry:    +0

.section movable
decimal:          ta decimal.exit
                  sp fp.store       ; which leaves the accumulator rounded, and in range
                  ca decimal.hi
                  ca 0
                  ts decimal.kept
                  ts decimal.made
                  ts decimal.power
                  ca decimal.short
                  ts decimal.second
                  cm fp.lo
                  ts decimal.lo
                  cm fp.hi
                  ts decimal.hi
                  dm 0
decimal.exit:     cp 0              ; zero returns at once
                  cs fp.negexp
decimal.size:     ts decimal.places ; by which the fraction is still to be shifted left
                  cp decimal.widen

; Shift by at most ten places, so that a digit times the factor stays below 10240.
decimal.piece:    ca decimal.places
                  su decimal.ten
                  ts decimal.places
                  cp decimal.few
                  ca 0
decimal.few:      ad decimal.slh
                  ts decimal.shift
                  ca 1
decimal.shift:    slh 0
                  sp decimal.times

; Multiply the whole part so far by the same factor, and add what was shifted out. Its
; digits grow backwards from the end of decimal.digit, and decimal.power counts them.
                  cs decimal.power
                  ts decimal.count
                  ca decimal.beyond
                  td decimal.new
decimal.climb:    ca decimal.new
                  su 1
                  td decimal.new
                  td decimal.old
                  ao decimal.count
                  cp decimal.old
                  ca decimal.carry
                  dm 0
                  cp decimal.carried
                  ao decimal.power  ; the carry makes a new digit
                  ca decimal.carry
                  sp decimal.divide
decimal.old:      ca 0
                  mh decimal.factor
                  slh 15
                  ad decimal.carry
decimal.divide:   ts fp.t
                  mh decimal.tenth
                  ts decimal.carry
                  mh decimal.ten
                  slh 15
                  su fp.t
                  dm 0
decimal.new:      ts 0
                  sp decimal.climb
decimal.carried:  ca 1
                  su decimal.places
                  cp decimal.piece

; Move those digits to the front.
                  ca decimal.power
                  su 0
                  cp decimal.skip
                  ca decimal.old
                  td decimal.from
decimal.move:     ao decimal.from
                  ca decimal.front
                  ad decimal.made
                  td decimal.to
decimal.from:     ca 0
decimal.to:       ts 0
                  ao decimal.made
                  su decimal.power
                  ad 1
                  cp decimal.move
decimal.done:     cs 0
                  sp decimal.exit

; A number below 1 has none, so look for its first digit in the fraction.
decimal.lower:    ca decimal.power
                  su 1
                  ts decimal.power
decimal.skip:     ca decimal.ten
                  sp decimal.times
                  ts decimal.digit
                  dm 0
                  cp decimal.lower
                  ao decimal.made
                  sp decimal.done

; Putting a word of zeros in front shifts the fraction right by 15 places.
decimal.widen:    ca decimal.second
                  su 1
                  ts decimal.second
                  su 1
                  td decimal.clear
                  ca 0
decimal.clear:    ts 0
                  ca decimal.places
                  ad fp.fifteen
                  sp decimal.size
decimal.places:   +0
decimal.count:    +0
decimal.tenth:    +3277             ; a little over, so that no quotient is too small
decimal.slh:      slh 10
decimal.short:    +decimal.lo
decimal.beyond:   +decimal.digit+32
decimal.front:    +decimal.digit

.section movable
decimal.fill:     ta decimal.fill.exit
                  ts decimal.wanted
decimal.more:     ca decimal.wanted
                  su decimal.made
decimal.fill.exit: cp 0
                  ca decimal.digits
                  ad decimal.made
                  td decimal.keep
                  ca decimal.ten
                  sp decimal.times
decimal.keep:     ts 0
                  ao decimal.made
                  sp decimal.more
decimal.wanted:   +0
decimal.digits:   +decimal.digit
