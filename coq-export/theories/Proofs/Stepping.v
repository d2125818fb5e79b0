(** SIMULATE takes one step of the machine. *)

From Forno Require Export Definitions.Compiler Proofs.Sequences.
Local Open Scope N_scope.

(* Unfolding these on a named register takes time exponential in the length of its name. *)
Local Opaque get set.

Section Stepping.
  Variable M : machine.

  (** * The small macros *)

  Lemma run_on_symbol x command a s f f' :
    get f x = a :: s -> a < blank M + 1 -> run (command a) (f, 0) = (f', 0) -> get f' x = get f x ->
    run (on_symbol M x command) (f, 0) = (f', 0).
  Proof.
    intros top ? ? kept. apply run_branches with a; cbn [fst]; now rewrite ?kept, ?top.
  Qed.

  Lemma run_to x y a s f :
    x <> y -> get f x = a :: s -> a < blank M + 1 ->
    run (TO M x y) (f, 0) = (set (set f y (a :: get f y)) x s, 0).
  Proof.
    intros. unfold TO. rewrite run_seq.
    erewrite (run_on_symbol x _ a); [|eassumption | easy | apply run_push | now lookup].
    eapply run_on_symbol; [now lookup | easy | apply run_pop; now lookup | now lookup].
  Qed.

  Lemma run_empty x f :
    x <> R.empty -> tape_word M (get f x) ->
    exists below,
      run (EMPTY M x) (f, 0) = (set f R.empty ((if get f x then 0 else 1) :: below), 0).
  Proof.
    intros ? symbols. unfold EMPTY. rewrite run_seq, run_push.
    destruct (get f x) as [|a s] eqn:top; eexists.
    - apply run_no_branch. now lookup.
    - apply run_on_symbol with a s; [now lookup | now inversion symbols | | now lookup].
      now rewrite run_push, set_set.
  Qed.

  (** [f] has the tape of [c]. *)
  Definition has_tape (f : store) (c : configuration) : Prop :=
    get f R.lft = rev (left_part c) /\ get f R.rgt = from_head c.

  (** A move writes no other registers. *)
  Definition off_tape_same (f f' : store) : Prop :=
    forall x, x <> R.lft -> x <> R.rgt -> x <> R.empty -> get f' x = get f x.

  Lemma run_cell_under_head f :
    tape_word M (get f R.rgt) ->
    exists flags, run (cell_under_head M) (f, 0) =
      (set (set f R.empty flags) R.rgt (hd (blank M) (get f R.rgt) :: tl (get f R.rgt)), 0).
  Proof.
    intro. unfold cell_under_head, blank_if_empty. rewrite run_seq.
    destruct (run_empty R.rgt f) as [below ->]; [easy..|]. rewrite run_if, run_push. lookup.
    destruct (get f R.rgt) as [|a s] eqn:cells; eexists; [easy|]. cbn [top_is N.eqb hd tl].
    f_equal. rewrite <- set_same with (x := R.rgt) at 1. lookup. now rewrite cells.
  Qed.

  Lemma moved_right kind u q a v :
    moved M kind Right (Configuration u q a v) = Configuration (u ++ [a]) q (hd (blank M) v) (tl v).
  Proof. easy. Qed.

  Lemma run_move_right kind f c :
    configuration_of M c -> has_tape f c ->
    exists f', run (move_right M) (f, 0) = (f', 0) /\
      has_tape f' (moved M kind Right c) /\ off_tape_same f f'.
  Proof.
    destruct c as [u q a v]. intros (_ & _ & [? ?]%Forall_cons_iff) [on_left on_right].
    unfold move_right. rewrite run_seq, (run_to _ _ a v) by easy.
    edestruct run_cell_under_head as [flags ->]; [now lookup|].
    eexists. split; [reflexivity|]. split; [split | intros x ? ? ?]; lookup; try easy.
    rewrite on_left. symmetry. apply rev_unit.
  Qed.

  Lemma run_move_left kind f c :
    configuration_of M c -> has_tape f c ->
    exists f', run (sequence (move_left M kind)) (f, 0) = (f', 0) /\
      has_tape f' (moved M kind Left c) /\ off_tape_same f f'.
  Proof.
    destruct c as [u q a v]. intros (_ & symbols%Forall_rev & _) [on_left on_right].
    unfold move_left, has_tape, from_head in *. cbn [app moved left_part scanned right_part] in *.
    rewrite !run_cons. destruct (run_empty R.lft f) as [below ->]; [easy | now rewrite on_left |].
    rewrite run_if. lookup. rewrite on_left.
    destruct (rev u) as [|nearest others] eqn:reversed; cbn [top_is N.eqb Pos.eqb].
    2: rewrite (run_to _ _ nearest others) by (lookup; now inversion symbols).
    all: destruct kind; unfold blank_if_empty; cbn [sequence]; rewrite ?run_if, ?run_push; lookup;
      (eexists; split; [reflexivity|]); (split; [split | intros x ? ? ?]);
      cbn [left_part scanned right_part]; lookup; now rewrite ?rev_involutive, ?reversed, ?on_right.
  Qed.

  Lemma moved_current kind d c : current (moved M kind d c) = current c.
  Proof. destruct c as [u ? ? ?], d, kind; simpl; now destruct (rev u). Qed.

  Lemma moved_configuration kind d c :
    configuration_of M c -> configuration_of M (moved M kind d c).
  Proof.
    intros (? & on_left & on_right). split; [now rewrite moved_current|].
    assert (blank M < blank M + 1) by lia.
    destruct c as [u q a v], d; unfold tape_word, word, from_head in *; simpl in *; [| |easy].
    - apply Forall_rev in on_left as reversed.
      destruct reversed; [destruct kind|]; simpl; auto using Forall_rev.
    - apply Forall_cons_iff in on_right as [? rest]. rewrite Forall_app.
      destruct rest; simpl; auto.
  Qed.

  (** * A transition *)

  Definition holds (f : store) (c : configuration) : Prop :=
    has_tape f c /\ hd_error (get f R.q) = Some (current c).

  Lemma run_transition kind f c it :
    let c' := Configuration (left_part c) (next it) (written it) (right_part c) in
    configuration_of M c -> configuration_of M c' -> has_tape f c ->
    exists f', run (sequence (TRANSITION M kind it)) (f, 0) = (f', 0) /\
      holds f' (moved M kind (movement it) c') /\
      get f' R.qStart = get f R.qStart /\ get f' R.aStart = get f R.aStart /\
      get f' R.g1 = get f R.g1.
  Proof.
    intros c' (_ & _ & [? _]%Forall_cons_iff) fits [on_left on_right].
    unfold TRANSITION. rewrite run_app, !run_cons, run_nil, run_push.
    rewrite (run_to _ _ (scanned c) (right_part c)), run_push by now lookup.
    set (f1 := set _ R.rgt (written it :: _)).
    assert (written : has_tape f1 c') by (split; unfold f1; now lookup).
    match goal with |- exists _, ?ran = _ /\ _ =>
      assert (exists f', ran = (f', 0) /\
                has_tape f' (moved M kind (movement it) c') /\ off_tape_same f1 f')
        as (f' & -> & ? & same) end.
    { destruct (movement it);
        [now apply run_move_left | now apply run_move_right | now exists f1]. }
    exists f'. unfold holds. rewrite moved_current, !same by easy. unfold f1. now lookup.
  Qed.

  (** * SIMULATE *)

  Hypothesis sensible : well_formed M.

  Lemma written_configuration c it :
    configuration_of M c -> delta M (current c) (scanned c) = Some it ->
    configuration_of M (Configuration (left_part c) (next it) (written it) (right_part c)).
  Proof.
    intros (? & ? & [? ?]%Forall_cons_iff) [? ?]%sensible; [|easy | lia].
    repeat constructor; try easy. simpl. lia.
  Qed.

  Lemma step_configuration kind c : configuration_of M c -> configuration_of M (step M kind c).
  Proof.
    intro fits. unfold step. destruct (delta _ _ _) as [[]|] eqn:rule; [|easy].
    exact (moved_configuration _ _ _ (written_configuration _ _ fits rule)).
  Qed.

  Lemma run_dispatch kind f c :
    configuration_of M c -> holds f c ->
    hd_error (get f R.qStart) = Some (current c) -> hd_error (get f R.aStart) = Some (scanned c) ->
    exists f', run (sequence (branches R.qStart (states M) (rules_of M kind))) (f, 0) = (f', 0) /\
      holds f' (step M kind c) /\ get f' R.g1 = get f R.g1.
  Proof.
    intros fits held noted_state noted_symbol.
    assert (exists f',
      run (sequence match delta M (current c) (scanned c) with
                    | Some it => TRANSITION M kind it | None => [] end) (f, 0) = (f', 0) /\
      holds f' (step M kind c) /\
      get f' R.qStart = get f R.qStart /\ get f' R.aStart = get f R.aStart /\
      get f' R.g1 = get f R.g1) as (f' & ran & ? & ? & ? & ?).
    { unfold step. destruct (delta _ _ _) as [[q a d]|] eqn:rule; [|now exists f].
      apply (run_transition kind f c (Action q a d)); [easy | | apply held].
      now apply written_configuration. }
    exists f'. split; [|easy]. destruct fits as (? & _ & [? _]%Forall_cons_iff).
    apply run_branches with (current c); cbn [fst]; try congruence.
    apply run_branches with (scanned c); cbn [fst]; congruence.
  Qed.

  Lemma run_simulate kind f c :
    configuration_of M c -> holds f c ->
    exists f', run (SIMULATE false M kind) (f, 0) = (f', 0) /\
      holds f' (step M kind c) /\ get f' R.g1 = get f R.g1.
  Proof.
    intros fits [[on_left on_right] top]. pose proof fits as (? & _ & [? _]%Forall_cons_iff).
    unfold SIMULATE. rewrite !run_app, run_cons, run_nil.
    erewrite (run_branches R.q _ _ (current c)); [|easy | easy | apply run_push | now lookup].
    erewrite run_on_symbol; [|lookup; exact on_right | easy | apply run_push | now lookup].
    edestruct (run_dispatch kind) as (f' & -> & ? & kept); [exact fits | ..].
    1-3: repeat split; now lookup.
    exists f'. rewrite kept. now lookup.
  Qed.

  Lemma run_steps kind s : forall f c,
    configuration_of M c -> holds f c ->
    exists f', run_all (Last (SIMULATE false M kind)) s (f, 0) = (f', 0) /\
      holds f' (N.iter (height s) (step M kind) c) /\ get f' R.g1 = get f R.g1.
  Proof.
    induction s as [|i s IH]; intros f c fits held; [now exists f|].
    rewrite run_all_cons. cbn [run_body].
    destruct (run_simulate kind f c) as (f1 & -> & ? & <-); [easy..|].
    unfold height. cbn [length]. rewrite Nat2N.inj_succ, N.iter_succ_r.
    now apply IH; [apply step_configuration|].
  Qed.

  (** * Blanks at the end of the tape make no difference *)

  Definition padded (count : nat) (c : configuration) : configuration :=
    Configuration (left_part c) (current c) (scanned c) (right_part c ++ blanks M count).

  Lemma step_padded kind count c :
    exists count', step M kind (padded count c) = padded count' (step M kind c).
  Proof.
    destruct c as [u q a v]. unfold step. simpl.
    destruct (delta M q a) as [[? ? []]|]; try now exists count.
    - exists count. now destruct (rev u), kind.
    - destruct v; [exists (pred count); now destruct count | now exists count].
  Qed.

  Lemma steps_padded kind steps count c :
    exists count', N.iter steps (step M kind) (padded count c) =
                   padded count' (N.iter steps (step M kind) c).
  Proof.
    induction steps as [|steps [count' IH]] using N.peano_ind; [now exists count|].
    rewrite !N.iter_succ, IH. apply step_padded.
  Qed.

  Lemma iterate_simulate kind b s c :
    configuration_of M c -> represents M s c ->
    exists s', iterate b (Last (SIMULATE false M kind)) s s' /\
      represents M s' (N.iter (height b) (step M kind) c).
  Proof.
    destruct s as [f counter]. intros (? & ? & ?) (sound & ? & ? & count & ?).
    simpl in sound. subst.
    destruct (run_steps kind b f (padded count c)) as (f' & ran & held & _); [|easy|].
    - repeat split; try easy. apply (Forall_app _ (from_head c)). split; [easy|].
      apply Forall_forall. intros a ->%repeat_spec. lia.
    - exists (f', 0). split; [now apply iterate_run|].
      destruct (steps_padded kind (height b) count c) as [count' same]. rewrite same in held.
      destruct held as [[? ?] ?]. repeat split; try easy. now exists count'.
  Qed.
End Stepping.
