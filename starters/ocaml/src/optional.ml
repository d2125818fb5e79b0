(** The four operations that an interpreter may leave out. Write rules.ml first. *)

(** Raising this answers the request with [unsupported]. *)
exception Unsupported of string

(** inverse: the term that undoes [term].

    Swap PUSH with POP and FOR with ROF, reverse each sequence, and invert each body where it
    stands. *)
let invert (term : Term.t) : Term.t =
  raise (Unsupported "invert is not written yet") (* LATER *)

(** The state after running [term] backwards, which is the state after running its inverse.

    Only [forno test --reverse] and [forno fuzz --reverse] ask for this. *)
let reverse (term : Term.t) (state : State.t) : State.t =
  raise (Unsupported "reverse is not written yet") (* LATER *)

(** Whether [term] is a program, which it is if all of these hold at every depth.
    - strata-iteration, proviso-ii-lead: each FOR x and ROF x is in a NORMAL that lists x.
    - strata-normal: no NORMAL is inside another.
    - proviso-i: nothing inside IF x, FOR x or ROF x pushes or pops x.
    - proviso-ii-write: nothing inside a NORMAL pushes or pops a register that it lists. *)
let check (term : Term.t) : bool =
  raise (Unsupported "check is not written yet") (* LATER *)

(** syntax-grammar: the term that [source] spells, if any. README.md has the grammar. *)
let parse (source : string) : Term.t option =
  raise (Unsupported "parse is not written yet") (* LATER *)
