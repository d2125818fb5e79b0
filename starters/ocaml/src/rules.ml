(** The rules of ForNo. This is the file to edit: replace each TODO, from the top down.

    Each rule returns the next state, and has these to work with:
    {v
    state.counter                      the counter, a natural that all registers share
    State.stack "x" state              the stack of the register x, a list with its top first
    State.with_stack "x" values state  the state with another stack in x
    State.with_counter n state         the state with another counter
    v}

    Names such as rule-push and table-row-3 are clauses of ForNo's definition, spec/README.md in
    forno's source. The findings of [forno test] cite the same names. *)

(** Runs any term, by the rule for its form. *)
let rec run (term : Term.t) (state : State.t) : State.t =
  match term with
  | Skip -> state (* rule-skip: SKIP changes nothing. *)
  | Seq terms -> run_seq terms state
  | Push (value, register) -> run_push value register state
  | Pop (value, register) -> run_pop value register state
  | If (register, value, body) -> run_if register value body state
  | Normal (_, body) -> run_normal body state
  | For (register, bodies) -> run_for register bodies state
  | Rof (register, bodies) -> run_rof register bodies state

(** rule-seq: [T; U] runs T and then U, whatever counter T leaves. *)
and run_seq (terms : Term.t list) (state : State.t) : State.t =
  List.fold_left (fun state term -> run term state) state terms

(** rule-push: [PUSH[value] register].

    The top matches if the stack is not empty and its top is [value].
    {v
    counter   top matches   what PUSH does           clause
    0         yes or no     pushes the value         table-row-1, table-row-2
    above 0   yes           nothing                  table-row-3
    above 0   no            lowers the counter by 1  table-row-4
    v} *)
and run_push (value : int) (register : string) (state : State.t) : State.t =
  state (* TODO: write rule-push. *)

(** rule-pop: [POP[value] register].

    The top matches if the stack is not empty and its top is [value].
    {v
    counter   top matches   what POP does            clause
    0         yes           removes the top          table-row-1
    above 0   yes           nothing                  table-row-3
    any       no            raises the counter by 1  table-row-2, table-row-4
    v} *)
and run_pop (value : int) (register : string) (state : State.t) : State.t =
  state (* TODO: write rule-pop. *)

(** rule-if-eq and rule-if-neq: [IF register = value {body}].

    Run the body once if the top of the register is [value], whatever the counter is. If the top is
    another value, or the stack is empty, do nothing. *)
and run_if (register : string) (value : int) (body : Term.t) (state : State.t) : State.t =
  state (* TODO: write rule-if-eq and rule-if-neq. *)

(** rule-n: [NORMAL x, y {body}].

    Run the body once. The list of registers has no effect on a run. *)
and run_normal (body : Term.t) (state : State.t) : State.t =
  state (* TODO: write rule-n. *)

(** rule-for: [FOR register {body} {body} ...].

    Call [iterate] on the values that the register holds now, from the top to the bottom. FOR itself
    removes nothing from the register. *)
and run_for (register : string) (bodies : Term.t list) (state : State.t) : State.t =
  state (* TODO: write rule-for. *)

(** rule-rof: [ROF register {body} {body} ...].

    Do as FOR does, but visit the values from the bottom to the top. *)
and run_rof (register : string) (bodies : Term.t list) (state : State.t) : State.t =
  state (* TODO: write rule-rof. *)

(** rule-step and rule-base: the loop that FOR and ROF share.

    For each value i in turn, run body i, counting from 0, or the last body if i is past the last.
    With no values, do nothing. Findings name [step] until FOR and ROF call this. *)
and iterate (values : int list) (bodies : Term.t list) (state : State.t) : State.t =
  state (* TODO: write rule-step and rule-base. *)
