(** Texts, and the register that a name stands for.

    An audit can skip [prefixed]. [names_differ] in Theorems.v says all that
    matters: different names are different registers. *)

From Coq Require Export Strings.Byte.
From Forno Require Export Definitions.Store.

(** A text is its bytes in UTF-8. *)
Notation text := (list byte).

Declare Scope text_scope.
Delimit Scope text_scope with text.
Definition same_text (s : text) : text := s.
String Notation text same_text same_text : text_scope.

(** The register whose name is [front] and then the name of [x]. *)
Fixpoint prefixed (front : text) (x : register) : register :=
  match front with
  | [] => x
  | c :: rest =>
      let bit (b : bool) := if b then xI else xO in
      let '(b0, (b1, (b2, (b3, (b4, (b5, (b6, b7))))))) := to_bits c in
      bit b0 (bit b1 (bit b2 (bit b3 (bit b4 (bit b5 (bit b6 (bit b7 (prefixed rest x))))))))
  end.

Definition register_named (name : text) : register := prefixed name xH.
