; The stop that the operator can pass.

.section
; si 1 is the stop that a switch on the console controls, and si 0 ends a program.
operator.pause:
            ta pause.exit
            si 1
pause.exit: sp 0
