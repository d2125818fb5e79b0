(** The eight forms of a ForNo term. *)

type t =
  | Skip  (** [SKIP] *)
  | Seq of t list  (** [T; U; ...] *)
  | Push of int * string  (** [PUSH[value] register] *)
  | Pop of int * string  (** [POP[value] register] *)
  | If of string * int * t  (** [IF register = value {body}] *)
  | Normal of string list * t  (** [NORMAL x, y, ... {body}] *)
  | For of string * t list  (** [FOR register {body} {body} ...] *)
  | Rof of string * t list  (** [ROF register {body} {body} ...] *)
