(** The portable syntax: which texts are terms, and which terms they are. *)

From Forno Require Export Definitions.Syntax Definitions.Names.
Local Open Scope bool_scope.
Local Open Scope N_scope.

(** * Characters *)

Definition between (low high c : byte) : bool := (to_N low <=? to_N c) && (to_N c <=? to_N high).

Definition is_digit (c : byte) : bool := between "0" "9" c.

Definition is_alphanumeric (c : byte) : bool :=
  between "A" "Z" c || between "a" "z" c || is_digit c || between "_" "_" c.

(** Space, tab, carriage return and line feed. *)
Definition spaces : list byte := [x20; x09; x0d; x0a].

Local Open Scope text_scope.

Definition marks : list byte := "[]{}=,;".

Definition starts_with (test : byte -> bool) (s : text) : bool :=
  match s with c :: _ => test c | [] => false end.

(** * Tokens *)

(** A token is a mark, or a whole run of letters, digits and [_]. So [1x] is one
    token, which is neither a numeral nor a name. The grammar never has a word
    after a numeral, so reading it as two would accept no more. *)
Inductive tokens : text -> list text -> Prop :=
| T_end : tokens [] []
| T_space c s ts : In c spaces -> tokens s ts -> tokens (c :: s) ts
| T_mark c s ts : In c marks -> tokens s ts -> tokens (c :: s) ([c] :: ts)
| T_run w s ts :
    w <> [] -> forallb is_alphanumeric w = true -> starts_with is_alphanumeric s = false ->
    tokens s ts -> tokens (w ++ s) (w :: ts).

Definition keywords : list text := ["SKIP"; "PUSH"; "POP"; "IF"; "NORMAL"; "FOR"; "ROF"].

Definition numeral (token : text) (n : N) : Prop :=
  forallb is_digit token = true /\
  n = fold_left (fun high c => 10 * high + (to_N c - to_N "0")) token 0.

Definition name (token : text) (x : register) : Prop :=
  starts_with is_alphanumeric token = true /\ starts_with is_digit token = false /\
  ~ In token keywords /\ x = register_named token.

(** * The grammar *)

Inductive names : list text -> list register -> Prop :=
| One_name w x : name w x -> names [w] [x]
| More_names w x ws xs : name w x -> names ws xs -> names (w :: "," :: ws) (x :: xs).

Inductive commands : list text -> term -> Prop :=
| One_command ts t : command ts t -> commands ts t
| More_commands ts t us u : command ts t -> commands us u -> commands (ts ++ ";" :: us) (t ;; u)

with command : list text -> term -> Prop :=
| C_skip : command ["SKIP"] Skip
| C_push d n w x : numeral d n -> name w x -> command ["PUSH"; "["; d; "]"; w] (Push n x)
| C_pop d n w x : numeral d n -> name w x -> command ["POP"; "["; d; "]"; w] (Pop n x)
| C_if w x d n ts t :
    name w x -> numeral d n -> block ts t -> command ("IF" :: w :: "=" :: d :: ts) (If x n t)
| C_normal ws xs ts t : names ws xs -> block ts t -> command ("NORMAL" :: ws ++ ts) (Normal xs t)
| C_for w x ts ps : name w x -> blocks ts ps -> command ("FOR" :: w :: ts) (For x ps)
| C_rof w x ts ps : name w x -> blocks ts ps -> command ("ROF" :: w :: ts) (Rof x ps)

with blocks : list text -> bodies -> Prop :=
| One_block ts p : block ts p -> blocks ts (Last p)
| More_blocks ts p us ps : block ts p -> blocks us ps -> blocks (ts ++ us) (More p ps)

with block : list text -> term -> Prop :=
| Braces ts t : commands ts t -> block ("{" :: ts ++ ["}"]) t.

(** The text [s] is the term [t], with [;;] grouped to the right. *)
Definition parses (s : text) (t : term) : Prop := exists ts, tokens s ts /\ commands ts t.

Definition portable (s : text) : Prop := exists t, parses s t.
