(** The OCaml starter's optional operations, filled in. *)

exception Unsupported of string

let rec invert : Term.t -> Term.t = function
  | Skip -> Skip
  | Seq terms -> Seq (List.rev_map invert terms)
  | Push (n, x) -> Pop (n, x)
  | Pop (n, x) -> Push (n, x)
  | If (x, n, body) -> If (x, n, invert body)
  | Normal (names, body) -> Normal (names, invert body)
  | For (x, bodies) -> Rof (x, List.map invert bodies)
  | Rof (x, bodies) -> For (x, List.map invert bodies)

let reverse (term : Term.t) (state : State.t) : State.t = Rules.run (invert term) state

let rec fits (tested : string list) (normal : string list) : Term.t -> bool = function
  | Skip -> true
  | Seq terms -> List.for_all (fits tested normal) terms
  | Push (_, x) | Pop (_, x) -> not (List.mem x tested || List.mem x normal)
  | If (x, _, body) -> fits (x :: tested) normal body
  | Normal (names, body) -> normal = [] && fits tested names body
  | For (x, bodies) | Rof (x, bodies) -> List.mem x normal && fits tested normal (Seq bodies)

let check : Term.t -> bool = fits [] []
let is_digit (c : char) : bool = '0' <= c && c <= '9'
let is_letter : char -> bool = function 'a' .. 'z' | 'A' .. 'Z' | '_' -> true | _ -> false

let tokenize (source : string) : string list =
  let rec past wanted i =
    if i < String.length source && wanted source.[i] then past wanted (i + 1) else i
  in
  let rec from i tokens =
    let start = past (String.contains " \t\r\n") i in
    if start = String.length source then List.rev tokens
    else
      let stop =
        if is_letter source.[start] then past (fun c -> is_letter c || is_digit c) start
        else max (past is_digit start) (start + 1)
      in
      from stop (String.sub source start (stop - start) :: tokens)
  in
  from 0 []

let register (word : string) : string =
  let keywords = [ "SKIP"; "PUSH"; "POP"; "IF"; "NORMAL"; "FOR"; "ROF" ] in
  if is_letter word.[0] && not (List.mem word keywords) then word else raise Exit

let numeral (word : string) : int =
  match int_of_string_opt word with Some value -> value | None -> raise Exit

let rec sequence (earlier : Term.t list) (tokens : string list) : Term.t * string list =
  match command tokens with
  | term, ";" :: rest -> sequence (term :: earlier) rest
  | term, rest -> ((if earlier = [] then term else Seq (List.rev (term :: earlier))), rest)

and blocks (tokens : string list) : Term.t list * string list =
  match tokens with
  | "{" :: rest -> (
      match sequence [] rest with
      | body, "}" :: rest ->
          let others, rest = blocks rest in
          (body :: others, rest)
      | _ -> raise Exit)
  | _ -> ([], tokens)

and normal (names : string list) (tokens : string list) : Term.t * string list =
  match (tokens, blocks tokens) with
  | "," :: x :: rest, _ -> normal (register x :: names) rest
  | _, ([ body ], rest) -> (Normal (List.rev names, body), rest)
  | _ -> raise Exit

and command : string list -> Term.t * string list = function
  | "SKIP" :: rest -> (Skip, rest)
  | "PUSH" :: "[" :: n :: "]" :: x :: rest -> (Push (numeral n, register x), rest)
  | "POP" :: "[" :: n :: "]" :: x :: rest -> (Pop (numeral n, register x), rest)
  | "NORMAL" :: x :: rest -> normal [ register x ] rest
  | "IF" :: x :: "=" :: n :: rest -> (
      match blocks rest with
      | [ body ], rest -> (If (register x, numeral n, body), rest)
      | _ -> raise Exit)
  | (("FOR" | "ROF") as keyword) :: x :: ("{" :: _ as rest) ->
      let bodies, rest = blocks rest in
      ((if keyword = "FOR" then For (register x, bodies) else Rof (register x, bodies)), rest)
  | _ -> raise Exit

let parse (source : string) : Term.t option =
  match sequence [] (tokenize source) with term, [] -> Some term | _ | (exception Exit) -> None
