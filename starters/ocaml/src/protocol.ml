(** Reads a JSON request from each line of input, and writes a JSON response to each. *)

let answer (request : Json.t) : string * Json.t =
  let field name = Json.field name request in
  let term () = Codec.term_of_json (field "term") in
  let state () = Codec.state_of_json (field "state") in
  if List.mem (Json.String "bignum") (Json.to_list (field "tags")) then
    raise (Optional.Unsupported "naturals are machine integers");
  match Json.to_string (field "op") with
  | "run" -> ("state", Codec.state_to_json (Rules.run (term ()) (state ())))
  | "reverse" -> ("state", Codec.state_to_json (Optional.reverse (term ()) (state ())))
  | "invert" -> ("term", Codec.term_to_json (Optional.invert (term ())))
  | "check" -> ("valid", Bool (Optional.check (term ())))
  | "parse" -> (
      match Optional.parse (Json.to_string (field "source")) with
      | Some term -> ("term", Codec.term_to_json term)
      | None -> ("rejected", String "the text is not a term"))
  | op -> raise (Optional.Unsupported ("the operation " ^ op ^ " is unknown"))

(** Names the exception and the innermost line of this project in its backtrace. A tail call leaves
    no line there, so the place may be that of a caller. *)
let describe (error : exn) (backtrace : Printexc.raw_backtrace) : string =
  let place slot =
    match Printexc.Slot.location slot with
    | Some { filename; line_number; _ } when Filename.dirname filename = "src" ->
        Some (Printf.sprintf "%s:%d: " filename line_number)
    | _ -> None
  in
  let innermost = Option.bind (Printexc.backtrace_slots backtrace) (Array.find_map place) in
  Option.value innermost ~default:"" ^ Printexc.to_string error

let respond (line : string) : Json.t =
  let id = ref Json.Null in
  let result =
    try
      let request = Json.read line in
      id := Json.field "id" request;
      answer request
    with
    | Optional.Unsupported why -> ("unsupported", String why)
    | error -> ("error", String (describe error (Printexc.get_raw_backtrace ())))
  in
  Object [ ("id", !id); result ]

let () =
  Printexc.record_backtrace true;
  (* A print in a rule goes to standard error, where it cannot spoil a response. *)
  let responses = Unix.out_channel_of_descr (Unix.dup Unix.stdout) in
  Unix.dup2 Unix.stderr Unix.stdout;
  try
    while true do
      let line = input_line stdin in
      if String.trim line <> "" then (
        let text = Buffer.create 256 in
        Json.write text (respond line);
        Printf.fprintf responses "%a\n%!" Buffer.output_buffer text)
    done
  with End_of_file -> ()
