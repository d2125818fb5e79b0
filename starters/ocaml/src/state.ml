(** What a ForNo term acts on: a stack for each register, and one counter. *)

module Store = Map.Make (String)

type t = { store : int list Store.t; counter : int }

(** The stack of a register, top first. One that was never used holds an empty stack. *)
let stack (register : string) (state : t) : int list =
  Option.value (Store.find_opt register state.store) ~default:[]

let with_stack (register : string) (values : int list) (state : t) : t =
  { state with store = Store.add register values state.store }

let with_counter (counter : int) (state : t) : t = { state with counter }
