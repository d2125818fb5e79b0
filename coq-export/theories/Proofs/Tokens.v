(** [tokenize] finds the one way to cut a text into tokens. *)

From Coq Require Import Bool.
From Forno Require Export Algorithms.Parser Proofs.Deciding.

Lemma byte_eqb_eq a b : byte_eqb a b = true <-> a = b.
Proof.
  unfold byte_eqb. rewrite N.eqb_eq. split; [intro same | congruence].
  apply (f_equal of_N) in same. rewrite !of_to_N in same. congruence.
Qed.

Lemma text_eqb_eq v w : text_eqb v w = true <-> v = w.
Proof. apply list_eqb_eq, byte_eqb_eq. Qed.

Lemma existsb_In {A} (eqb : A -> A -> bool) :
  (forall a b, eqb a b = true <-> a = b) -> forall a l, existsb (eqb a) l = true <-> In a l.
Proof.
  intros exact a l. induction l as [|b l IH]; simpl; [easy|].
  rewrite orb_true_iff, exact, IH. intuition congruence.
Qed.

Lemma register_named_injective v : forall w, register_named v = register_named w -> v = w.
Proof.
  assert (bit : forall (a b : bool) p q,
    (if a then xI else xO) p = (if b then xI else xO) q -> a = b /\ p = q).
  { intros [] [] p q same; split; congruence. }
  unfold register_named. induction v as [|a v IH]; intros [|b w]; cbn [prefixed]; [easy|..].
  - now destruct (to_bits b) as ([] & ? & ? & ? & ? & ? & ? & ?).
  - now destruct (to_bits a) as ([] & ? & ? & ? & ? & ? & ? & ?).
  - rewrite <- (of_bits_to_bits a), <- (of_bits_to_bits b) at 2.
    destruct (to_bits a) as (? & ? & ? & ? & ? & ? & ? & ?),
      (to_bits b) as (? & ? & ? & ? & ? & ? & ? & ?).
    intro same. do 8 apply bit in same as [-> same]. now rewrite (IH w same).
Qed.

Definition scanned : text -> option (text * list text) := fold_right scan (Some ([], [])).

Lemma tokenize_scanned s :
  tokenize s = match scanned s with Some (w, ts) => Some (with_run w ts) | None => None end.
Proof.
  unfold tokenize, rev'. now rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
Qed.

(** [s] is the run [w], and then a text with the tokens [ts]. *)
Definition cut (s w : text) (ts : list text) : Prop :=
  exists rest, s = w ++ rest /\ forallb is_alphanumeric w = true /\
    starts_with is_alphanumeric rest = false /\ tokens rest ts.

Lemma cut_tokens s w ts : cut s w ts -> tokens s (with_run w ts).
Proof. intros (rest & -> & run & ends & later). destruct w; [easy | now apply T_run]. Qed.

Lemma scanned_sound s : forall w ts, scanned s = Some (w, ts) -> cut s w ts.
Proof.
  induction s as [|c s IH]; intros w ts.
  - intros [= <- <-]. exists []. repeat split. constructor.
  - change (scanned (c :: s)) with (scan c (scanned s)). unfold scan.
    destruct (scanned s) as [[v us]|]; [|easy]. specialize (IH v us eq_refl).
    destruct (is_alphanumeric c) eqn:kind.
    { intros [= <- <-]. destruct IH as (rest & -> & run & later). exists rest. simpl.
      now rewrite kind. }
    apply cut_tokens in IH.
    destruct (existsb _ spaces) eqn:found; [|clear found; destruct (existsb _ marks) eqn:found];
      intros [= <- <-]; apply (existsb_In _ byte_eqb_eq) in found; exists (c :: s);
      auto using T_space, T_mark.
Qed.

Lemma scanned_complete s ts :
  tokens s ts ->
  exists w us, scanned s = Some (w, us) /\ ts = with_run w us /\
    (starts_with is_alphanumeric s = false -> w = []).
Proof.
  induction 1 as [|c s ts listed _ IH|c s ts listed _ IH|v s ts filled run ends _ IH];
    [now exists [], []|..]; destruct IH as (w & us & found & -> & no_run).
  1, 2: change (scanned (c :: s)) with (scan c (scanned s)); rewrite found; exists [];
    repeat destruct listed as [<-|listed]; try easy; now eexists.
  rewrite (no_run ends) in *. exists v, us. repeat split.
  - clear filled. induction v as [|c v IH]; [easy|]. apply andb_true_iff in run as [kind run].
    change (scan c (scanned (v ++ s)) = Some (c :: v, us)). rewrite (IH run).
    unfold scan. now rewrite kind.
  - now destruct v.
  - destruct v; [easy|]. apply andb_true_iff in run as [kind _]. simpl. congruence.
Qed.

Lemma tokenize_exact s ts : tokenize s = Some ts <-> tokens s ts.
Proof.
  rewrite tokenize_scanned. split.
  - destruct (scanned s) as [[w us]|] eqn:found; intros [= <-].
    now apply cut_tokens, scanned_sound.
  - intro cuts. now destruct (scanned_complete s ts cuts) as (w & us & -> & -> & _).
Qed.
