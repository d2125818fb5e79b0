(** The parser. Its recursion is as deep as the blocks and as long as a name
    or a list of bodies or registers, whatever the number of commands. *)

From Forno Require Export Definitions.Text Algorithms.Equality.
Local Open Scope bool_scope.
Local Open Scope text_scope.

Definition byte_eqb (a b : byte) : bool := N.eqb (to_N a) (to_N b).

Definition text_eqb : text -> text -> bool := list_eqb byte_eqb.

Local Notation "'do' x <- m ; k" := (match m with Some x => k | None => None end)
  (at level 200, x pattern, m at level 100, k at level 200, only parsing).

(** * Tokens *)

Definition with_run (w : text) (ts : list text) : list text :=
  match w with [] => ts | _ => w :: ts end.

(** Reads from the right. What is known of a suffix is the run that it starts
    with, and the tokens after that. *)
Definition scan (c : byte) (suffix : option (text * list text)) : option (text * list text) :=
  do (w, ts) <- suffix;
  if is_alphanumeric c then Some (c :: w, ts)
  else if existsb (byte_eqb c) spaces then Some ([], with_run w ts)
  else if existsb (byte_eqb c) marks then Some ([], [c] :: with_run w ts)
  else None.

Definition tokenize (s : text) : option (list text) :=
  do (w, ts) <- fold_left (fun suffix c => scan c suffix) (rev' s) (Some ([], []));
  Some (with_run w ts).

(** * The grammar *)

(** Takes a phrase from the front of the tokens, and gives the rest too. *)
Definition reader (A : Type) := list text -> option (A * list text).

Definition after (token : text) (ts : list text) : option (list text) :=
  match ts with first :: rest => if text_eqb first token then Some rest else None | [] => None end.

Definition read_numeral : reader N := fun ts =>
  match ts with
  | d :: rest =>
      if forallb is_digit d
      then Some (fold_left (fun high c => 10 * high + (to_N c - to_N "0"))%N d 0%N, rest)
      else None
  | [] => None
  end.

Definition is_name (w : text) : bool :=
  starts_with is_alphanumeric w && negb (starts_with is_digit w) &&
  negb (existsb (text_eqb w) keywords).

Definition read_name : reader register := fun ts =>
  match ts with
  | w :: rest => if is_name w then Some (register_named w, rest) else None
  | [] => None
  end.

(** A [fuel] is any list that is as long as the phrase. *)
Fixpoint read_names (fuel ts : list text) : option (list register * list text) :=
  match fuel with
  | [] => None
  | _ :: fuel =>
      do (x, ts) <- read_name ts;
      match after "," ts with
      | Some ts => do (xs, ts) <- read_names fuel ts; Some (x :: xs, ts)
      | None => Some ([x], ts)
      end
  end.

Definition read_block (inner : reader term) : reader term := fun ts =>
  do ts <- after "{" ts; do (t, ts) <- inner ts; do ts <- after "}" ts; Some (t, ts).

Fixpoint read_blocks (inner : reader term) (fuel ts : list text) : option (bodies * list text) :=
  match fuel with
  | [] => None
  | _ :: fuel =>
      do (p, ts) <- read_block inner ts;
      if after "{" ts then do (ps, ts) <- read_blocks inner fuel ts; Some (More p ps, ts)
      else Some (Last p, ts)
  end.

Definition read_write (form : N -> register -> term) : reader term := fun ts =>
  do ts <- after "[" ts; do (n, ts) <- read_numeral ts; do ts <- after "]" ts;
  do (x, ts) <- read_name ts; Some (form n x, ts).

Definition read_selection (inner : reader term) : reader term := fun ts =>
  do (x, ts) <- read_name ts; do ts <- after "=" ts; do (n, ts) <- read_numeral ts;
  do (t, ts) <- read_block inner ts; Some (If x n t, ts).

Definition read_normal (inner : reader term) : reader term := fun ts =>
  do (xs, ts) <- read_names ts ts; do (t, ts) <- read_block inner ts; Some (Normal xs t, ts).

Definition read_iteration (form : register -> bodies -> term) (inner : reader term) : reader term :=
  fun ts => do (x, ts) <- read_name ts; do (ps, ts) <- read_blocks inner ts ts; Some (form x ps, ts).

Definition read_command (inner : reader term) : reader term := fun ts =>
  match ts with
  | [] => None
  | keyword :: ts =>
      if text_eqb keyword "PUSH" then read_write Push ts
      else if text_eqb keyword "POP" then read_write Pop ts
      else if text_eqb keyword "IF" then read_selection inner ts
      else if text_eqb keyword "SKIP" then Some (Skip, ts)
      else if text_eqb keyword "NORMAL" then read_normal inner ts
      else if text_eqb keyword "FOR" then read_iteration For inner ts
      else if text_eqb keyword "ROF" then read_iteration Rof inner ts
      else None
  end.

(** [earlier] puts the commands that were read before in front of a term. *)
Fixpoint read_commands (fuel : list text) (earlier : term -> term) (ts : list text) :
  option (term * list text) :=
  match fuel with
  | [] => None
  | _ :: fuel =>
      do (t, ts) <- read_command (read_commands fuel (fun t => t)) ts;
      match after ";" ts with
      | Some ts => read_commands fuel (fun u => earlier (t ;; u)) ts
      | None => Some (earlier t, ts)
      end
  end.

Definition parse (s : text) : option term :=
  do ts <- tokenize s;
  match read_commands ts (fun t => t) ts with Some (t, []) => Some t | _ => None end.
