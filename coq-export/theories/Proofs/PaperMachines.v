(** The paper's machines compute all of FPTIME. Where a machine keeps its head still or has
    no rule, its strict form steps right and then back, in the second case to halt. *)

From Forno Require Export Definitions.Functions Proofs.Witnesses.
Local Open Scope N_scope.

Section Strict.
  Variable M : machine.
  Hypothesis sensible : well_formed M.

  (** After the states of [M] come the halting state, and for each of these one that
      steps back into it. *)
  Let halt := states M.
  Let back_to (q : N) := halt + 1 + q.

  Definition strict : machine :=
    Machine (2 * halt + 2) (inputs M) (blank M) (fun q a =>
      match q ?= halt with
      | Lt => Some match delta M q a with
                   | Some (Action q' b Stay) => Action (back_to q') b Right
                   | Some it => it
                   | None => Action (back_to halt) a Right
                   end
      | Eq => None
      | Gt => Some (Action (q - back_to 0) a Left)
      end).

  Lemma strict_is_in_paper_form : in_paper_form strict.
  Proof.
    destruct sensible as (_ & ? & closed). split; [split; [|split]|exists halt];
      cbn [strict states inputs blank delta]; try lia.
    - intros q a it ? symbol. unfold back_to.
      destruct (N.compare_spec q halt) as [|old|]; intros [= <-]; [|cbn [next written]; lia].
      specialize (fun it => closed q a it old symbol).
      destruct (delta M q a) as [[q' b d]|]; [destruct (closed _ eq_refl), d|];
        cbn [next written] in *; lia.
    - intros q a _ _. destruct (N.compare_spec q halt); [easy | split; [lia|] ..]; [|easy].
      now destruct (delta M q a) as [[? ? []]|].
  Qed.

  (** Within [most] steps, [strict] goes from [c] to [c'] with perhaps more blanks visited. *)
  Definition reaches (most : N) (c c' : configuration) : Prop :=
    exists steps count, steps <= most /\
      N.iter steps (step strict SemiInfinite) c = padded M count c'.

  Lemma reaches_exactly steps most c c' :
    steps <= most -> N.iter steps (step strict SemiInfinite) c = c' -> reaches most c c'.
  Proof. exists steps, O. destruct c'. unfold padded. cbn. now rewrite app_nil_r. Qed.

  Lemma reaches_on j k c c' c'' : reaches j c c' -> reaches k c' c'' -> reaches (k + j) c c''.
  Proof.
    intros (first & count & ? & to_middle) (second & count' & ? & to_end).
    destruct (steps_padded strict SemiInfinite second count c') as [more same].
    exists (second + first), (count' + more)%nat. split; [lia|].
    rewrite N.iter_add, to_middle. refine (eq_trans same _). rewrite to_end.
    unfold padded, blanks. cbn. now rewrite repeat_app, app_assoc.
  Qed.

  Lemma right_and_back c q b :
    delta strict (current c) (scanned c) = Some (Action (back_to q) b Right) ->
    reaches 2 c (Configuration (left_part c) q b (right_part c)).
  Proof.
    intro rule. exists 2, (if right_part c then 1 else 0)%nat. split; [easy|].
    change (N.iter 2 ?f c) with (f (f c)). unfold step at 2. rewrite rule, moved_right.
    unfold step. cbn [strict delta current scanned left_part right_part moved].
    rewrite (proj2 (N.compare_gt_iff _ _)), rev_unit, rev_involutive by (unfold back_to; lia).
    replace (back_to q - back_to 0) with q by (unfold back_to; lia).
    unfold padded. destruct (right_part c); cbn; now rewrite ?app_nil_r.
  Qed.

  Lemma strict_steps c : current c < halt -> reaches 2 c (step M SemiInfinite c).
  Proof.
    intro old. unfold step.
    destruct (delta M _ _) as [[q b d]|] eqn:rule; [|now apply (reaches_exactly 0)].
    destruct d; [| |apply right_and_back; cbn [strict delta]; now rewrite old, rule].
    all: apply (reaches_exactly 1); [easy|]; cbn [N.iter Pos.iter]; unfold step; cbn [strict delta].
    all: now rewrite old, rule.
  Qed.

  Lemma strict_follows c steps :
    configuration_of M c -> reaches (2 * steps) c (N.iter steps (step M SemiInfinite) c).
  Proof.
    revert c. induction steps as [|steps IH] using N.peano_ind; intros c fits.
    - now apply (reaches_exactly 0).
    - rewrite N.mul_succ_r, N.iter_succ_r.
      eapply reaches_on; [apply strict_steps, fits | now apply IH, step_configuration].
  Qed.

  Lemma strict_halts c :
    current c < halt -> halted M c ->
    reaches 2 c (Configuration (left_part c) halt (scanned c) (right_part c)).
  Proof. intros old stuck. apply right_and_back. cbn [strict delta]. now rewrite old, stuck. Qed.
End Strict.

Lemma one_term_is_enough terms :
  exists a b, 0 < a /\ 0 < b /\
    forall w, 2 + 2 * steps_allowed terms w <= a * N.max 1 (height w) ^ b.
Proof.
  induction terms as [|[c e] terms (a & b & ? & ? & IH)].
  - exists 2, 1. repeat split. intro w. rewrite N.pow_1_r. cbn [steps_allowed fold_right]. lia.
  - exists (2 * c + a), (e + b). split; [lia|]. split; [lia|]. intro w. specialize (IH w).
    unfold steps_allowed in *. cbn [fold_right]. set (n := N.max 1 (height w)) in *.
    assert (raise : forall k d, d <= e + b -> k * n ^ d <= k * n ^ (e + b)).
    { intros. apply N.mul_le_mono_l, N.pow_le_mono_r; lia. }
    pose proof (raise c e). pose proof (raise a b). lia.
Qed.

Lemma FPTIME_is_paper_FPTIME symbols f : in_FPTIME symbols f -> in_paper_FPTIME symbols f.
Proof.
  intros (M & terms & sensible & <- & computed).
  destruct (one_term_is_enough terms) as (a & b & ? & ? & enough).
  exists (strict M), a, b. split; [now apply strict_is_in_paper_form|]. do 3 (split; [easy|]).
  intros w is_word. destruct (computed w is_word) as (stuck & leftmost & j & result).
  apply input_is_tape_word in is_word; [|easy]. set (o := Options SemiInfinite terms 0 false) in *.
  pose proof (strict_follows M sensible _ (steps_allowed terms w)
                (initial_configuration M sensible o w is_word)) as followed.
  apply strict_halts in stuck; [|now apply final_configuration].
  destruct (reaches_on _ _ _ _ _ _ followed stuck) as (steps & count & few & reached).
  set (last := padded M count _) in reached.
  assert (halted (strict M) last) by (unfold halted; cbn; now rewrite N.compare_refl).
  rewrite (final_is_the_halt _ a b w steps last reached) by now rewrite <- ?enough.
  do 2 (split; [easy|]). exists (j + count)%nat.
  unfold blanks. rewrite repeat_app, app_assoc. exact (f_equal (fun cells => cells ++ _) result).
Qed.

Lemma paper_FPTIME_is_FPTIME symbols f : in_paper_FPTIME symbols f -> in_FPTIME symbols f.
Proof. intros (M & a & b & [? _] & _ & _ & ?). now exists M, (repeat (1, b) (N.to_nat a)). Qed.
