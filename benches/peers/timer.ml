(* Times the extracted evaluator alone, on the file [term, state], and prints a digest of the
   named registers. It is linked after the protocol adapter, whose readers it uses. *)

open Verified

let print n = print_endline (Yojson.Safe.to_string (Adapter.write_natural n))

let () =
  let registers = Adapter.{ numbers = Hashtbl.create 16; names = Hashtbl.create 16 } in
  let term, start =
    match Yojson.Safe.from_file Sys.argv.(1) with
    | `List [ term; state ] -> (Adapter.read_term registers term, Adapter.read_state registers state)
    | _ -> failwith "expected a term and a state"
  in
  Gc.full_major ();
  let started = Sys.time () in
  let store, counter = run term start in
  Printf.printf "%f\n" (Sys.time () -. started);
  print counter;
  for argument = 2 to Array.length Sys.argv - 1 do
    let stack = get store (Adapter.register registers Sys.argv.(argument)) in
    Printf.printf "%d\n" (List.length stack);
    List.iteri (fun depth n -> if depth < DIGEST_DEPTH then print n) stack
  done
