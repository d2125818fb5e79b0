# Accepts the words a^k b^k c^k. It halts within n^2 + n steps.
input: aabbcc
blank: ' '
start state: strike a
synonyms:
  yes: {R: accept}
  no: {R: reject}
table:
  strike a:
    a: {write: A, R: strike b}
    B: {R: nothing left}
    [b, c]: no
    ' ': yes
  strike b:
    [a, B]: R
    b: {write: B, R: strike c}
    [c, C, ' ']: no
  strike c:
    [b, C]: R
    c: {write: C, L: return}
    [a, ' ']: no
  return:
    [a, b, B, C]: L
    A: {R: strike a}
  nothing left:
    [B, C]: R
    [a, b, c]: no
    ' ': yes
  accept:
  reject:
