(** Converts terms and states from and to their JSON forms. *)

(* Before OCaml 5.1, [List.map] can overflow the call stack on a long list. *)
let map (convert : 'a -> 'b) (items : 'a list) : 'b list = List.rev (List.rev_map convert items)

let natural_of_json : Json.t -> int = function
  | Number digits | String digits -> int_of_string digits
  | _ -> failwith "expected a natural"

let natural_to_json (natural : int) : Json.t = Number (string_of_int natural)

let state_of_json (form : Json.t) : State.t =
  let add store (name, values) =
    State.Store.add name (map natural_of_json (Json.to_list values)) store
  in
  {
    store = List.fold_left add State.Store.empty (Json.fields (Json.field "store" form));
    counter = natural_of_json (Json.field "counter" form);
  }

let state_to_json (state : State.t) : Json.t =
  let register (name, values) = (name, Json.List (map natural_to_json values)) in
  Object
    [
      ("store", Object (map register (State.Store.bindings state.store)));
      ("counter", natural_to_json state.counter);
    ]

let rec term_of_json (form : Json.t) : Term.t =
  let register () = Json.to_string (Json.field "register" form) in
  let value () = natural_of_json (Json.field "value" form) in
  let body () = term_of_json (Json.field "body" form) in
  let list name convert = map convert (Json.to_list (Json.field name form)) in
  match Json.to_string (Json.field "kind" form) with
  | "skip" -> Skip
  | "seq" -> Seq (list "terms" term_of_json)
  | "push" -> Push (value (), register ())
  | "pop" -> Pop (value (), register ())
  | "if" -> If (register (), value (), body ())
  | "normal" -> Normal (list "registers" Json.to_string, body ())
  | "for" -> For (register (), list "bodies" term_of_json)
  | "rof" -> Rof (register (), list "bodies" term_of_json)
  | kind -> failwith ("no term has the kind " ^ kind)

let rec term_to_json (term : Term.t) : Json.t =
  let form kind fields = Json.Object (("kind", Json.String kind) :: fields) in
  let register name = ("register", Json.String name) in
  let value natural = ("value", natural_to_json natural) in
  let body term = ("body", term_to_json term) in
  let list name convert items = (name, Json.List (map convert items)) in
  match term with
  | Skip -> form "skip" []
  | Seq terms -> form "seq" [ list "terms" term_to_json terms ]
  | Push (n, x) -> form "push" [ value n; register x ]
  | Pop (n, x) -> form "pop" [ value n; register x ]
  | If (x, n, p) -> form "if" [ register x; value n; body p ]
  | Normal (names, p) -> form "normal" [ list "registers" (fun x -> Json.String x) names; body p ]
  | For (x, bodies) -> form "for" [ register x; list "bodies" term_to_json bodies ]
  | Rof (x, bodies) -> form "rof" [ register x; list "bodies" term_to_json bodies ]
