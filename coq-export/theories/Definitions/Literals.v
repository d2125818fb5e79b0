(** How exported statements spell stores, long stacks, long numerals and texts. *)

From Forno Require Export Definitions.Semantics Definitions.Names.

(** [bind x s (bind y t empty)] is the store with [s] in [x] and [t] in [y]. *)
Definition bind (x : register) (s : stack) (f : store) : store := set f x s.

(** [k] copies of [n] on top of [below]. *)
Definition copies (k n : N) (below : stack) : stack := N.iter k (cons n) below.

(** [limb low high] is low + 2^256 * high. Coq is very slow to read one long numeral. *)
Definition limb (low high : N) : N := (low + N.shiftl high 256)%N.

(** [before "abc" rest] is the text abc and then [rest], as [literals_keep_text]
    in Theorems.v says. Coq reads bytes twice as fast when they come in eights. *)
Inductive packed := Loose (s : text) | Eight (a b c d e f g h : byte) (later : packed).

Declare Scope packed_scope.
Bind Scope packed_scope with packed.

Fixpoint pack (s : text) : packed :=
  match s with
  | a :: b :: c :: d :: e :: f :: g :: h :: later => Eight a b c d e f g h (pack later)
  | _ => Loose s
  end.

Fixpoint before (p : packed) (rest : text) : text :=
  match p with
  | Loose s => s ++ rest
  | Eight a b c d e f g h later => a :: b :: c :: d :: e :: f :: g :: h :: before later rest
  end.

Definition unpack (p : packed) : text := before p [].

String Notation packed pack unpack : packed_scope.
