(** Layer 2: every ForNo term is a command on stacks, whose steps are linear in the
    size of the term's derivation. *)

From Forno Require Export Proofs.Growth Proofs.Soundness.Stacks.

(** Both leave [x] as it was. The first gives [y] its values in order, and the second reversed. *)
Definition copy (x y : name) : command := Both (pour x [Spare]) (pour Spare [x; y]).
Definition copy_reversed (x y : name) : command := Both (pour x [Spare; y]) (pour Spare [x]).

Definition for_each_turn (depth : nat) (p : command) : command :=
  UntilEmpty (Turns depth) (Both p (Drop (Turns depth))).

(** [depth] is the number of loops around [t]. *)
Fixpoint translate (depth : nat) (t : term) : command :=
  match t with
  | Skip => Nothing
  | Push n x =>
      IfTop Counter 0 (IfTop (Register x) n Nothing (Drop Counter)) (Put n (Register x))
  | Pop n x =>
      IfTop (Register x) n (IfTop Counter 0 Nothing (Drop (Register x))) (Put 0 Counter)
  | t ;; u => Both (translate depth t) (translate depth u)
  | If x n t => IfTop (Register x) n (translate depth t) Nothing
  | Normal _ t => translate depth t
  | For x ps =>
      Both (copy (Register x) (Turns depth)) (for_each_turn depth (select depth 0 ps))
  | Rof x ps =>
      Both (copy_reversed (Register x) (Turns depth)) (for_each_turn depth (select depth 0 ps))
  end
(** The body for the value on top of [Turns depth], where the first of [ps] is for [first]. *)
with select (depth : nat) (first : N) (ps : bodies) : command :=
  match ps with
  | Last p => translate (S depth) p
  | More p ps => IfTop (Turns depth) first (translate (S depth) p) (select depth (first + 1) ps)
  end.

(** No loop of [t] needs more tests than this to find its body. *)
Fixpoint width (t : term) : nat :=
  match t with
  | Skip | Push _ _ | Pop _ _ => 0
  | t ;; u => width t + width u
  | If _ _ t | Normal _ t => width t
  | For _ ps | Rof _ ps => bodies_width ps
  end
with bodies_width (ps : bodies) : nat :=
  match ps with Last p => width p | More p ps => 1 + width p + bodies_width ps end.

(** The stacks [s], with the registers and the counter of [w]. *)
Definition with_state (w : state) (s : stacks) : stacks := fun x =>
  match x with
  | Register x => get (fst w) x
  | Counter => repeat 0%N (N.to_nat (snd w))
  | _ => s x
  end.

Definition free_from (depth : nat) (s : stacks) : Prop :=
  s Spare = [] /\ forall deeper, depth <= deeper -> s (Turns deeper) = [].

(** * push and pop *)

Lemma with_state_set f c x values s y :
  with_state (set f x values, c) s y = update (with_state (f, c) s) (Register x) values y.
Proof.
  compare_names; [subst y; apply get_set_same|].
  destruct y; try easy. apply get_set_other. congruence.
Qed.

Lemma with_state_counter f c c' x s y :
  with_state (set f x (get f x), c') s y =
  update (with_state (f, c) s) Counter (repeat 0%N (N.to_nat c')) y.
Proof. rewrite with_state_set. compare_names; subst; try easy. now destruct y. Qed.

Lemma with_state_kept f c x s y : with_state (set f x (get f x), c) s y = with_state (f, c) s y.
Proof. rewrite with_state_set. compare_names. now subst. Qed.

Lemma counter_on_top w s : top_is 0 (with_state w s Counter) = negb (snd w =? 0)%N.
Proof.
  cbn [with_state]. destruct (N.eqb_spec (snd w) 0) as [->|]; [easy|].
  destruct (N.to_nat _) eqn:?; [lia | easy].
Qed.

Lemma push_executes depth n x f c values c' s :
  push n (get f x, c) = (values, c') ->
  executes (translate depth (Push n x)) (with_state (f, c) s) (with_state (set f x values, c') s) 3.
Proof.
  unfold push. intro result. apply Exec_if. rewrite counter_on_top. cbn [snd].
  destruct (N.eqb_spec c 0) as [->|positive]; cbn [negb].
  { injection result as <- <-. eapply executes_to; [apply Exec_put | apply with_state_set | lia]. }
  apply Exec_if. cbn [with_state fst]. destruct (top_is n _); injection result as <- <-.
  - eapply executes_to; [apply Exec_nothing | apply with_state_kept | easy].
  - eapply executes_to; [apply Exec_drop with (v := 0%N) | apply with_state_counter | easy].
    cbn [with_state snd]. now replace (N.to_nat c) with (S (N.to_nat (N.pred c))) by lia.
Qed.

Lemma pop_executes depth n x f c values c' s :
  pop n (get f x, c) = (values, c') ->
  executes (translate depth (Pop n x)) (with_state (f, c) s) (with_state (set f x values, c') s) 3.
Proof.
  unfold pop. intro result. apply Exec_if. cbn [with_state fst]. destruct (top_is n _) eqn:top.
  - apply Exec_if. rewrite counter_on_top. cbn [snd].
    destruct (N.eqb_spec c 0) as [->|]; injection result as <- <-.
    + eapply executes_to; [apply (Exec_drop _ _ (hd n (get f x))) | apply with_state_set | easy].
      cbn [with_state fst]. now destruct (get f x).
    + eapply executes_to; [apply Exec_nothing | apply with_state_kept | easy].
  - assert ((values, c') = (get f x, N.succ c)) as [= -> ->] by now destruct (c =? 0)%N.
    eapply executes_to; [apply Exec_put | | lia].
    intro. now rewrite (with_state_counter f c), Nnat.N2Nat.inj_succ.
Qed.

(** * Loops *)

Lemma copies_execute x y s :
  x <> y -> x <> Spare -> y <> Spare -> s Spare = [] -> s y = [] ->
  executes (copy x y) s (update s y (s x)) (7 * length (s x) + 2) /\
  executes (copy_reversed x y) s (update s y (rev (s x))) (7 * length (s x) + 2).
Proof.
  intros ? ? ? no_spare no_y. split; eapply executes_to.
  1, 4: eapply Exec_both; [apply (pour_executes _ _ (s x)) | apply (pour_executes _ _ (rev (s x)))].
  all: cbn [put_on length]; rewrite ?length_of_rev, ?rev_involutive.
  1, 3, 5, 7: repeat constructor; cbn [In]; intuition congruence.
  all: try lia; try intro z; compare_names; subst; now rewrite ?no_spare, ?no_y, ?app_nil_r.
Qed.

Lemma body_width ps : forall i, width (body i ps) <= bodies_width ps.
Proof.
  induction ps; intro i; cbn [body bodies_width]; [easy|].
  specialize (IHps (N.pred i)). destruct (i =? 0)%N; lia.
Qed.

Lemma select_executes depth below s s' k ps : forall first i,
  s (Turns depth) = (first + i)%N :: below ->
  executes (translate (S depth) (body i ps)) s s' k ->
  executes (select depth first ps) s s' (bodies_width ps + k).
Proof.
  induction ps as [p|p ps IH]; cbn [select body bodies_width]; intros first i top chosen.
  { eapply executes_to; [exact chosen | easy | lia]. }
  apply executes_to with s' (1 + (bodies_width ps + k)); [|easy | lia].
  apply Exec_if. rewrite top. cbn [top_is].
  destruct (N.eqb_spec i 0), (N.eqb_spec (first + i) first); try lia.
  - eapply executes_to; [exact chosen | easy | lia].
  - apply IH with (N.pred i); [rewrite top; f_equal; lia | exact chosen].
Qed.

Lemma with_state_turns w s depth values x :
  with_state w (update s (Turns depth) values) x = update (with_state w s) (Turns depth) values x.
Proof. destruct x; cbn [with_state]; now compare_names. Qed.

Lemma free_from_deeper depth s values :
  free_from depth s -> free_from (S depth) (update s (Turns depth) values).
Proof.
  intros [? free]. split; [easy|]. intros deeper ?.
  compare_names; [assert (depth = deeper) by congruence | apply free]; lia.
Qed.

Section Translation.
  (** The steps that one node of the derivation may take. *)
  Variable rate : nat.

  Let follows (t : term) (w w' : state) (nodes : N) : Prop :=
    forall depth s, width t + 9 <= rate -> free_from depth s ->
      executes (translate depth t) (with_state w s) (with_state w' s) (rate * N.to_nat nodes).

  (** The nodes of the turns also pay for the copy that came before them. *)
  Let follows_turns (values : stack) (ps : bodies) (w w' : state) (nodes : N) : Prop :=
    forall depth s, bodies_width ps + 9 <= rate -> free_from depth s ->
      exists k, 7 * length values + k <= rate * N.to_nat nodes /\
        executes (for_each_turn depth (select depth 0 ps))
          (with_state w (update s (Turns depth) values)) (with_state w' s) k.

  Lemma loop_executes copying values ps w w' nodes depth s :
    follows_turns values ps w w' nodes -> bodies_width ps + 9 <= rate -> free_from depth s ->
    executes copying (with_state w s) (update (with_state w s) (Turns depth) values)
      (7 * length values + 2) ->
    executes (Both copying (for_each_turn depth (select depth 0 ps)))
      (with_state w s) (with_state w' s) (rate * N.to_nat (1 + nodes)).
  Proof.
    intros turns wide free copied. destruct (turns depth s wide free) as (k & few & turned).
    eapply executes_to; [eapply Exec_both; [|exact turned] | easy |].
    - eapply executes_to; [exact copied | apply with_state_turns | reflexivity].
    - lia.
  Qed.

  Lemma translation_follows :
    (forall t w w' nodes, derives t w w' nodes -> follows t w w' nodes) /\
    (forall values ps w w' nodes, unfolds values ps w w' nodes ->
       follows_turns values ps w w' nodes).
  Proof.
    apply size_induction.
    - intros w depth s wide _. eapply executes_to; [apply Exec_nothing | easy | lia].
    - intros * _ on_t _ on_u depth s wide free. cbn [width] in wide.
      eapply executes_to; [eapply Exec_both; [apply on_t | apply on_u] | |]; easy || lia.
    - intros * result depth others wide _.
      eapply executes_to; [apply pop_executes, result | easy | lia].
    - intros * result depth others wide _.
      eapply executes_to; [apply push_executes, result | easy | lia].
    - intros * top _ on_p depth s wide free. eapply executes_to.
      + apply Exec_if. cbn [with_state]. rewrite top. now apply on_p.
      + easy.
      + lia.
    - intros * top depth s wide _. eapply executes_to.
      + apply Exec_if. cbn [with_state]. rewrite top. apply Exec_nothing.
      + easy.
      + lia.
    - intros * _ turns depth s wide free. eapply loop_executes; try eassumption.
      apply (copies_execute (Register x) _ (with_state w s)); try easy; now apply free.
    - intros * _ turns depth s wide free. eapply loop_executes; try eassumption.
      rewrite rev'_rev, length_of_rev.
      apply (copies_execute (Register x) _ (with_state w s)); try easy; now apply free.
    - intros * _ on_t depth s wide free. eapply executes_to; [now apply on_t | easy | lia].
    - intros * _ _ depth s wide [_ free]. exists 1. split; [cbn [length]; lia|].
      eapply executes_to; [apply Exec_done; cbn [with_state]; now compare_names | | easy].
      intro x. rewrite with_state_turns. compare_names. subst x. now apply free.
    - intros i values ps w between w' j k _ on_body _ on_rest depth s wide free.
      destruct (on_rest depth s wide free) as (rest & few & turned).
      exists (1 + (bodies_width ps + rate * N.to_nat j + 1) + rest). split; [cbn [length]; lia|].
      assert (top : forall w, with_state w (update s (Turns depth) (i :: values)) (Turns depth) =
                              i :: values) by (intro; cbn [with_state]; compare_names).
      eapply Exec_turn; [now rewrite top | eapply Exec_both | exact turned].
      + eapply select_executes; [apply top|].
        apply on_body; [pose proof (body_width ps i); lia | now apply free_from_deeper].
      + eapply executes_to; [eapply Exec_drop, top | | easy].
        intro x. unfold update at 2. rewrite !with_state_turns. compare_names.
  Qed.
End Translation.

(** * From the input in [Word] to the output in [Word] *)

Definition command_for (t : term) (input output : register) : command :=
  Both (pour Word [Register input]) (Both (translate 0 t) (pour (Register output) [Word])).

Definition only_word (w : list N) : stacks := update (fun _ => []) Word (rev w).

Lemma command_for_executes t input output w f c nodes :
  derives t (set empty input w, 0%N) (f, c) nodes ->
  exists s, s Word = rev (get f output) /\
    executes (command_for t input output) (only_word w) s
      ((3 * length w + 1) + ((width t + 9) * N.to_nat nodes + (3 * length (get f output) + 1))).
Proof.
  intro derived.
  assert (distinct : forall x y : name, x <> y -> NoDup [x; y]).
  { repeat constructor; cbn [In]; intuition congruence. }
  eexists. split; cycle 1.
  - eapply Exec_both; [|eapply Exec_both].
    2: now apply (proj1 (translation_follows _) _ _ _ _ derived 0 (fun _ => [])).
    + eapply executes_to; [apply (pour_executes _ _ (rev w)); [now apply distinct | easy] | |].
      * intro x. rewrite with_state_set, rev_involutive. cbn [put_on]. unfold only_word.
        compare_names; [now rewrite app_nil_r | now subst |].
        destruct x; try easy. apply get_empty.
      * now rewrite length_of_rev.
    + apply (pour_executes _ [Word] (get f output)); [now apply distinct | easy].
  - apply app_nil_r.
Qed.
