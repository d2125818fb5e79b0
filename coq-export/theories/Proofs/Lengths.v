(** The lengths of lists. Coq 8.20 renamed these four lemmas of its library, and
    deprecated the only names that Coq 8.16 has for them. *)

From Coq Require Import List.

Lemma length_of_app {A} (l r : list A) : length (l ++ r) = length l + length r.
Proof. induction l; simpl; congruence. Qed.

Lemma length_of_map {A B} (f : A -> B) l : length (map f l) = length l.
Proof. induction l; simpl; congruence. Qed.

Lemma length_of_rev {A} (l : list A) : length (rev l) = length l.
Proof. induction l as [|a l IH]; simpl; [easy|]. now rewrite last_length, IH. Qed.

Lemma length_of_seq count : forall start, length (seq start count) = count.
Proof. induction count; simpl; congruence. Qed.
