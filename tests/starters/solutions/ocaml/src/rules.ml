(** The OCaml starter's rules, filled in. *)

let top_is (value : int) (register : string) (state : State.t) : bool =
  match State.stack register state with top :: _ -> top = value | [] -> false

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

and run_seq (terms : Term.t list) (state : State.t) : State.t =
  List.fold_left (fun state term -> run term state) state terms

and run_push (value : int) (register : string) (state : State.t) : State.t =
  if state.counter = 0 then State.with_stack register (value :: State.stack register state) state
  else if top_is value register state then state
  else State.with_counter (state.counter - 1) state

and run_pop (value : int) (register : string) (state : State.t) : State.t =
  if not (top_is value register state) then State.with_counter (state.counter + 1) state
  else if state.counter > 0 then state
  else State.with_stack register (List.tl (State.stack register state)) state

and run_if (register : string) (value : int) (body : Term.t) (state : State.t) : State.t =
  if top_is value register state then run body state else state

and run_normal (body : Term.t) (state : State.t) : State.t =
  run body state

and run_for (register : string) (bodies : Term.t list) (state : State.t) : State.t =
  iterate (State.stack register state) bodies state

and run_rof (register : string) (bodies : Term.t list) (state : State.t) : State.t =
  iterate (List.rev (State.stack register state)) bodies state

and iterate (values : int list) (bodies : Term.t list) (state : State.t) : State.t =
  let last = List.length bodies - 1 in
  List.fold_left (fun state value -> run (List.nth bodies (min value last)) state) state values
