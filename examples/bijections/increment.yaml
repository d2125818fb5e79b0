# Adds 1 to a numeral of n bits, modulo 2^n, within 2n + 1 steps.
blank: ' '
start state: to the end
table:
  to the end:
    [0, 1]: R
    ' ': {L: carry}
  carry:
    1: {write: 0, L}
    0: {write: 1, L: done}
  done:
