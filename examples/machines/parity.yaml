name: parity
source code: |
  # Stops in the state that names the parity of the 1s, as no rule reads the blank.
  # It takes exactly one step for each symbol.
  input: '10110'
  blank: ' '
  start state: even
  table:
    even: {0: R, 1: {R: odd}}
    odd: {0: R, 1: {R: even}}
