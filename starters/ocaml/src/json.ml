(** As much JSON as the protocol needs. *)

type t =
  | Null
  | Bool of bool
  | Number of string  (** As it was spelt, so that no digit is lost. *)
  | String of string
  | List of t list
  | Object of (string * t) list

let read (text : string) : t =
  let position = ref 0 in
  let expected what = failwith (Printf.sprintf "expected %s at byte %d" what (!position + 1)) in
  let take_while wanted =
    let start = !position in
    while !position < String.length text && wanted text.[!position] do
      incr position
    done;
    String.sub text start (!position - start)
  in
  let next () =
    if !position = String.length text then expected "the rest of a string";
    incr position;
    text.[!position - 1]
  in
  let accept mark =
    ignore (take_while (fun c -> c <= ' '));
    let found = !position < String.length text && text.[!position] = mark in
    if found then incr position;
    found
  in
  let expect mark = if not (accept mark) then expected (String.make 1 mark) in
  let escaped () =
    match next () with
    | 'b' -> Uchar.of_char '\b'
    | 'f' -> Uchar.of_char '\012'
    | 'n' -> Uchar.of_char '\n'
    | 'r' -> Uchar.of_char '\r'
    | 't' -> Uchar.of_char '\t'
    | 'u' -> (
        (* No term holds a character past U+FFFF, so surrogates need not be paired. *)
        match int_of_string_opt ("0x" ^ String.init 4 (fun _ -> next ())) with
        | Some code -> if Uchar.is_valid code then Uchar.of_int code else Uchar.rep
        | None -> expected "four hexadecimal digits")
    | c -> Uchar.of_char c
  in
  let rec rest_of_string buffer =
    match next () with
    | '"' -> Buffer.contents buffer
    | c ->
        if c = '\\' then Buffer.add_utf_8_uchar buffer (escaped ()) else Buffer.add_char buffer c;
        rest_of_string buffer
  in
  let items closer read_item =
    let rec after earlier =
      let so_far = read_item () :: earlier in
      if accept ',' then after so_far
      else (
        expect closer;
        List.rev so_far)
    in
    if accept closer then [] else after []
  in
  let rec value () =
    if accept '{' then Object (items '}' field)
    else if accept '[' then List (items ']' value)
    else if accept '"' then String (rest_of_string (Buffer.create 16))
    else
      match take_while (fun c -> c > ' ' && not (String.contains ",]}" c)) with
      | "null" -> Null
      | "true" -> Bool true
      | "false" -> Bool false
      | word when Float.of_string_opt word <> None -> Number word
      | _ -> expected "a value"
  and field () =
    expect '"';
    let name = rest_of_string (Buffer.create 16) in
    expect ':';
    (name, value ())
  in
  value ()

let rec write (out : Buffer.t) (json : t) : unit =
  let items opener closer write_item list =
    Buffer.add_char out opener;
    List.iteri
      (fun index item ->
        if index > 0 then Buffer.add_char out ',';
        write_item item)
      list;
    Buffer.add_char out closer
  in
  let write_char c =
    if c < ' ' || c = '"' || c = '\\' then Printf.bprintf out "\\u%04x" (Char.code c)
    else Buffer.add_char out c
  in
  let write_field (name, value) = Printf.bprintf out "%a:%a" write (String name) write value in
  match json with
  | Null -> Buffer.add_string out "null"
  | Bool truth -> Buffer.add_string out (string_of_bool truth)
  | Number digits -> Buffer.add_string out digits
  | String text ->
      Buffer.add_char out '"';
      String.iter write_char text;
      Buffer.add_char out '"'
  | List values -> items '[' ']' (write out) values
  | Object fields -> items '{' '}' write_field fields

let fields : t -> (string * t) list = function
  | Object fields -> fields
  | _ -> failwith "expected an object"

let field (name : string) (json : t) : t =
  match List.assoc_opt name (fields json) with
  | Some value -> value
  | None -> failwith ("the field " ^ name ^ " is missing")

let to_list : t -> t list = function List values -> values | _ -> failwith "expected a list"
let to_string : t -> string = function String text -> text | _ -> failwith "expected a string"
