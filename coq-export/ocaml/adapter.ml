(* The test protocol around the evaluator and the parser extracted from Coq.
   This file only converts between JSON and the extracted types. *)

open Verified
module Json = Yojson.Safe.Util

(* Stacks can be too long for the recursion of [List.map]. *)
let map f items = List.rev (List.rev_map f items)

(* Naturals *)

let positive_of_z z =
  let digits = ref XH in
  for bit = Z.numbits z - 2 downto 0 do
    digits := if Z.testbit z bit then XI !digits else XO !digits
  done;
  !digits

let z_of_positive p =
  let rec bits higher = function
    | XH -> '1' :: higher
    | XO p -> bits ('0' :: higher) p
    | XI p -> bits ('1' :: higher) p
  in
  Z.of_string_base 2 (String.of_seq (List.to_seq (bits [] p)))

let is_decimal text = text <> "" && String.for_all (fun c -> '0' <= c && c <= '9') text

let read_natural json =
  let z =
    match json with
    | `Int n when n >= 0 -> Z.of_int n
    | (`Intlit text | `String text) when is_decimal text -> Z.of_string_base 10 text
    | `Float x when Float.is_integer x && 0. <= x && x < 0x1p53 -> Z.of_float x
    | _ -> failwith ("not a natural: " ^ Yojson.Safe.to_string json)
  in
  if Z.equal z Z.zero then N0 else Npos (positive_of_z z)

let write_natural = function
  | N0 -> `Int 0
  | Npos p ->
      let z = z_of_positive p in
      if Z.numbits z <= 53 then `Int (Z.to_int z) else `String (Z.to_string z)

(* Registers, numbered afresh in each request *)

type registers = { numbers : (string, register) Hashtbl.t; names : (register, string) Hashtbl.t }

let register registers name =
  match Hashtbl.find_opt registers.numbers name with
  | Some number -> number
  | None ->
      let number = positive_of_z (Z.of_int (Hashtbl.length registers.numbers + 1)) in
      Hashtbl.add registers.numbers name number;
      Hashtbl.add registers.names number name;
      number

(* Texts, and the registers that the parser names *)

let bytes = Array.init 256 (fun code -> Option.get (of_N (read_natural (`Int code))))

let read_text json =
  String.fold_right (fun c rest -> bytes.(Char.code c) :: rest) (Json.to_string json) []

(* Undoes [register_named], which strings the bits of the bytes together, lowest first. *)
let name_of register =
  let name = Buffer.create 16 in
  let rec gather code weight = function
    | rest when weight = 256 ->
        Buffer.add_uint8 name code;
        gather 0 1 rest
    | XH -> Buffer.contents name
    | XO rest -> gather code (2 * weight) rest
    | XI rest -> gather (code + weight) (2 * weight) rest
  in
  gather 0 1 register

(* Terms *)

(* A balanced tree keeps recursion shallow, and grouping is proved not to matter. *)
let rec sequence terms first count =
  if count = 1 then terms.(first)
  else
    let half = count / 2 in
    Seq (sequence terms first half, sequence terms (first + half) (count - half))

let rec read_term registers json =
  let field name = Json.member name json in
  let named json = register registers (Json.to_string json) in
  let non_empty name =
    match Json.to_list (field name) with [] -> failwith ("empty " ^ name) | items -> items
  in
  let bodies () =
    let backwards = List.rev_map (read_term registers) (non_empty "bodies") in
    List.fold_left (fun rest p -> More (p, rest)) (Last (List.hd backwards)) (List.tl backwards)
  in
  match Json.to_string (field "kind") with
  | "skip" -> Skip
  | "push" -> Push (read_natural (field "value"), named (field "register"))
  | "pop" -> Pop (read_natural (field "value"), named (field "register"))
  | "seq" ->
      let terms = Array.of_list (map (read_term registers) (non_empty "terms")) in
      sequence terms 0 (Array.length terms)
  | "if" ->
      If (named (field "register"), read_natural (field "value"), read_term registers (field "body"))
  | "normal" -> Normal (map named (non_empty "registers"), read_term registers (field "body"))
  | "for" -> For (named (field "register"), bodies ())
  | "rof" -> Rof (named (field "register"), bodies ())
  | kind -> failwith ("not a kind of term: " ^ kind)

let rec write_term spell term : Yojson.Safe.t =
  let name x = `String (spell x) in
  let node kind fields = `Assoc (("kind", `String kind) :: fields) in
  let rec commands earlier = function
    | Seq (t, u) -> commands (commands earlier t) u
    | command -> write_term spell command :: earlier
  in
  let rec bodies earlier = function
    | Last p -> `List (List.rev (write_term spell p :: earlier))
    | More (p, ps) -> bodies (write_term spell p :: earlier) ps
  in
  match term with
  | Skip -> node "skip" []
  | Push (n, x) -> node "push" [ ("value", write_natural n); ("register", name x) ]
  | Pop (n, x) -> node "pop" [ ("value", write_natural n); ("register", name x) ]
  | Seq _ -> node "seq" [ ("terms", `List (List.rev (commands [] term))) ]
  | If (x, n, t) ->
      node "if" [ ("register", name x); ("value", write_natural n); ("body", write_term spell t) ]
  | Normal (xs, t) ->
      node "normal" [ ("registers", `List (map name xs)); ("body", write_term spell t) ]
  | For (x, ps) -> node "for" [ ("register", name x); ("bodies", bodies [] ps) ]
  | Rof (x, ps) -> node "rof" [ ("register", name x); ("bodies", bodies [] ps) ]

(* States *)

let read_state registers json =
  let bind store (name, stack) =
    set store (register registers name) (map read_natural (Json.to_list stack))
  in
  ( List.fold_left bind empty (Json.to_assoc (Json.member "store" json)),
    read_natural (Json.member "counter" json) )

let write_state registers (store, counter) =
  let add name number stacks =
    match get store number with
    | [] -> stacks
    | stack -> (name, `List (map write_natural stack)) :: stacks
  in
  let by_name (a, _) (b, _) = String.compare a b in
  let stacks = List.sort by_name (Hashtbl.fold add registers.numbers []) in
  `Assoc [ ("store", `Assoc stacks); ("counter", write_natural counter) ]

(* The protocol *)

let answer request =
  let registers = { numbers = Hashtbl.create 16; names = Hashtbl.create 16 } in
  let term () = read_term registers (Json.member "term" request) in
  let end_of term =
    let start = read_state registers (Json.member "state" request) in
    ("state", write_state registers (run term start))
  in
  match Json.to_string (Json.member "op" request) with
  | "run" -> end_of (term ())
  | "reverse" -> end_of (inverse (term ()))
  | "invert" -> ("term", write_term (Hashtbl.find registers.names) (inverse (term ())))
  | "check" -> ("valid", `Bool (is_program (term ())))
  | "parse" -> (
      match parse (read_text (Json.member "source" request)) with
      | Some term -> ("term", write_term name_of term)
      | None -> ("rejected", `String "it is no term of the portable syntax"))
  | op -> ("unsupported", `String ("the Coq theory does not define " ^ op))

let respond line =
  let id = ref `Null in
  let result =
    try
      let request = Yojson.Safe.from_string line in
      id := Json.member "id" request;
      answer request
    with
    | Failure why | Yojson.Json_error why | Json.Type_error (why, _) -> ("error", `String why)
    | Stack_overflow -> ("unsupported", `String "the request is too deep for OCaml's stack")
  in
  Yojson.Safe.to_string (`Assoc [ ("id", !id); result ])

let () =
  try
    while true do
      let line = read_line () in
      if String.trim line <> "" then print_endline (respond line)
    done
  with End_of_file -> ()
