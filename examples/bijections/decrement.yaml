# Takes 1 from a numeral of n bits, modulo 2^n, within 2n + 1 steps.
blank: ' '
start state: to the end
table:
  to the end:
    [0, 1]: R
    ' ': {L: borrow}
  borrow:
    0: {write: 1, L}
    1: {write: 0, L: done}
  done:
