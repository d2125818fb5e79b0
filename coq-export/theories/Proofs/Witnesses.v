(** A machine for each erratum, on which the statement fails for that reason alone. *)

From Coq Require Import Bool.
From Forno Require Import CertifyMachine.
From Forno Require Export Definitions.Errata Proofs.Compiling.
Local Open Scope N_scope.

(* As in Stepping.v. *)
Local Opaque get set.

(** * The witnesses are machines of the paper, and halt in polynomial time *)

Definition has_paper_form (M : machine) : bool :=
  is_well_formed M &&
  every_entry M (fun q entry =>
    match entry with
    | None => q =? 1
    | Some (Action _ _ Stay) => false
    | Some _ => negb (q =? 1)
    end).

Lemma paper_form_checked M : has_paper_form M = true -> in_paper_form M.
Proof.
  intros [?%is_well_formed_sound entries]%andb_true_iff. split; [easy|]. exists 1. intros q a ? ?.
  apply every_entry_passes with (q := q) (a := a) in entries; [|easy..].
  now destruct (delta M q a) as [[? ? []]|], (N.eqb_spec q 1).
Qed.

Lemma paper_sum a b n :
  fold_right (fun '(c, e) sum => c * n ^ e + sum) 0 (repeat (1, b) (N.to_nat a)) = a * n ^ b.
Proof.
  induction a as [|a IH] using N.peano_ind; [easy|].
  rewrite N2Nat.inj_succ. cbn [repeat fold_right]. rewrite IH. lia.
Qed.

Lemma final_is_the_halt M a b w steps c :
  N.iter steps (step M SemiInfinite) (initial M (paper_options a b) w) = c -> halted M c ->
  steps <= a * N.max 1 (height w) ^ b -> final M (paper_options a b) w = c.
Proof.
  intros <- ? ?. apply spare_steps; [easy|]. unfold steps_allowed. cbn [step_bound paper_options].
  now rewrite paper_sum.
Qed.

Lemma one_step_fits a b n : 0 < a -> 1 <= a * N.max 1 n ^ b.
Proof. pose proof (N.pow_nonzero (N.max 1 n) b). nia. Qed.

Lemma halts_at_once M a b w :
  In M [flip_first; write_one; blank_first] -> 0 < a -> word (inputs M) w ->
  halted M (final M (paper_options a b) w).
Proof.
  intros witness ? is_word.
  assert (halted M (step M SemiInfinite (initial M (paper_options a b) w))).
  { destruct witness as [<-|[<-|[<-|[]]]], is_word as [|first ? small]; try easy;
      simpl in small; assert (first = 0 \/ first = 1) as [->| ->] by lia; easy. }
  erewrite (final_is_the_halt _ _ _ _ 1); eauto using one_step_fits.
Qed.

Lemma walks_to_the_end w : word 2 w -> forall u,
  halted walk_right
    (N.iter (N.succ (height w)) (step walk_right SemiInfinite) (Configuration u 0 (hd 2 w) (tl w))).
Proof.
  induction 1 as [|a w ? _ IH]; intro u; [easy|].
  unfold height. cbn [length]. rewrite Nat2N.inj_succ, N.iter_succ_r.
  assert (a = 0 \/ a = 1) as [->| ->] by lia; apply IH.
Qed.

Lemma walk_right_halts w : word 2 w -> halted walk_right (final walk_right (paper_options 2 1) w).
Proof.
  intro is_word. pose proof (walks_to_the_end w is_word []) as stuck.
  erewrite (final_is_the_halt _ _ _ _ (N.succ (height w))); [exact stuck | easy | easy |].
  rewrite N.pow_1_r. lia.
Qed.

(** * Their runs *)

Lemma no_such_run t s (wanted : state -> Prop) :
  ~ wanted (run t s) -> ~ exists s', eval t s s' /\ wanted s'.
Proof. now intros wrong (s' & <-%eval_run & ?). Qed.

Lemma theorem_2_fails as_printed top (admitted : machine -> list N -> configuration -> Prop) M a w :
  let o := paper_options (N.pos a) 1 in
  (forall w, word (inputs M) w -> halted M (final M o w)) ->
  has_paper_form M = true -> word (inputs M) w -> admitted M w (final M o w) ->
  ~ (exists s, eval (compile as_printed M o) (only R.rgt w) s /\
       similar top s (final M o w) (cleanly M (final M o w))) ->
  ~ paper_theorem_2 as_printed top admitted.
Proof. intros o ? ?%paper_form_checked ? ? wrong claim. now apply wrong, claim. Qed.

Ltac halts_at_once := intro; apply halts_at_once; [simpl; auto | easy].

Ltac is_word := repeat constructor.

Ltac differs :=
  apply no_such_run; vm_compute; intros (_ & on_left & state & on_right);
  decompose [and ex] on_right; discriminate.

Lemma halting_state_is_missed top : ~ paper_theorem_1 true top.
Proof.
  (* The state after flip_first's one step on 00. *)
  set (s := (set (set (set empty R.q [1; 0]) R.rgt [1; 0]) R.qStart [0], 0)).
  intro claim. absurd (exists s', eval (SIMULATE true flip_first SemiInfinite) s s' /\
    similar top s' (Configuration [] 1 1 [0]) (loosely flip_first (Configuration [] 1 1 [0]))).
  - destruct top; differs.
  - apply (claim flip_first 1 1 s (Configuration [] 1 1 [0])).
    + now apply paper_form_checked.
    + halts_at_once.
    + is_word.
    + destruct top; repeat split; now exists O.
Qed.

Lemma steps_after_the_halt top :
  ~ paper_theorem_2 true top (fun M w c => w <> [] /\ ends_in_a_word M c).
Proof.
  apply theorem_2_fails with flip_first 1%positive [0; 0];
    [halts_at_once | easy | is_word | | destruct top; differs].
  split; [easy|]. exists [1; 0], O. is_word.
Qed.

Lemma write_one_writes a b :
  0 < a -> final write_one (paper_options a b) [] = Configuration [] 1 0 [].
Proof. intro. now apply final_is_the_halt with 1, one_step_fits. Qed.

Lemma no_steps_on_the_empty_word a b :
  0 < b -> exists f, eval (compile true write_one (paper_options a b)) (only R.rgt []) (f, 0) /\
    get f R.q = [0] /\ get f R.rgt = [].
Proof.
  intro. setoid_rewrite eval_run. unfold compile, simulation. cbn [negb when app].
  rewrite run_seq, run_cons. change (only R.rgt []) with (empty, 0).
  edestruct run_polynomial as (f & -> & steps & same); [easy..|].
  cbn [step_bound paper_options] in steps. rewrite paper_sum, N.pow_0_l, N.mul_0_r in steps by lia.
  cbn [head_at rewinds paper_options N.ltb N.compare when app].
  rewrite !run_cons, !run_nil, run_push, run_normal, run_for. lookup.
  destruct (get f R.p); [|easy]. cbn [run_all fold_left].
  rewrite run_remove_blanks by (lookup; rewrite same by easy; now constructor).
  eexists. split; [reflexivity|]. lookup. now rewrite !same.
Qed.

Lemma empty_word_is_missed top :
  ~ paper_theorem_2 true top (fun M w c => w = [] /\ ends_in_a_word M c).
Proof.
  apply theorem_2_fails with write_one 1%positive [];
    [halts_at_once | easy | is_word | | destruct top; differs].
  split; [easy|]. exists [0], O. is_word.
Qed.

Lemma left_part_is_reversed_by_a_step as_printed : ~ paper_theorem_1 as_printed Leftmost.
Proof.
  (* The state after two steps of walk_right on 001. *)
  set (s := (set (set (set empty R.q [0]) R.rgt [1]) R.lft [0; 0], 0)).
  intro claim. specialize (claim walk_right 2 1 s (Configuration [0; 0] 0 1 [])).
  specialize (claim (paper_form_checked walk_right eq_refl) walk_right_halts ltac:(is_word)).
  lapply claim; [destruct as_printed; differs|]. repeat split. now exists O.
Qed.

Lemma left_part_is_reversed as_printed :
  ~ paper_theorem_2 as_printed Leftmost (fun M w c => w <> [] /\ ends_in_a_word M c).
Proof.
  apply theorem_2_fails with walk_right 2%positive [0; 0; 1];
    [exact walk_right_halts | easy | is_word | | destruct as_printed; differs].
  split; [easy|]. exists [], 1%nat. is_word.
Qed.

Lemma inner_blank_is_lost as_printed top : ~ paper_theorem_2 as_printed top (fun _ w _ => w <> []).
Proof.
  apply theorem_2_fails with blank_first 1%positive [0; 0];
    [halts_at_once | easy | is_word | easy | destruct as_printed, top; differs].
Qed.
