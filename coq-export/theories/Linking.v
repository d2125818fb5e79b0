(** Proving, or refuting, that another module's push and pop are ours. *)

From Coq Require Import Bool PeanoNat Peano_dec Compare_dec EqNat Nnat Lia.
From Forno Require Plain.
From Forno Require Export Definitions.Lift Proofs.Deciding.

Definition same_on_nat (f g : nat_operation) : Prop := forall n s c, f n (s, c) = g n (s, c).

Definition nat_top_is := Plain.has_top.

Definition nat_push : nat_operation := Plain.fig1_push.

Definition nat_pop : nat_operation := Plain.fig1_pop.

Lemma stack_to_nat_and_back s : map N.of_nat (map N.to_nat s) = s.
Proof. induction s; simpl; now rewrite ?N2Nat.id, ?IHs. Qed.

Lemma stack_of_nat_and_back s : map N.to_nat (map N.of_nat s) = s.
Proof. induction s; simpl; now rewrite ?Nat2N.id, ?IHs. Qed.

Lemma nat_top_is_top_is n s : nat_top_is (N.to_nat n) (map N.to_nat s) = top_is n s.
Proof.
  destruct s; [easy|]. apply eq_true_iff_eq. simpl. rewrite Nat.eqb_eq, N.eqb_eq. lia.
Qed.

Lemma nat_push_agrees : agrees nat_push push.
Proof.
  intros n s c. unfold lift, nat_push, Plain.fig1_push, push. fold nat_top_is.
  rewrite nat_top_is_top_is.
  destruct (N.eqb_spec c 0), (N.to_nat c) eqn:counter; try lia; cbn [map];
    rewrite stack_to_nat_and_back; destruct (top_is n s); repeat f_equal; lia.
Qed.

Lemma nat_pop_agrees : agrees nat_pop pop.
Proof.
  intros n s c. unfold lift, nat_pop, Plain.fig1_pop, pop. fold nat_top_is.
  rewrite nat_top_is_top_is.
  replace (tl (map N.to_nat s)) with (map N.to_nat (tl s)) by now destruct s.
  destruct (N.eqb_spec c 0), (N.to_nat c) eqn:counter; try lia;
    destruct (top_is n s); rewrite stack_to_nat_and_back; f_equal; lia.
Qed.

(** [lift] loses nothing: to agree with ours is to equal the table on [nat]. *)
Lemma agrees_iff_same table ours :
  agrees table ours -> forall theirs, agrees theirs ours <-> same_on_nat theirs table.
Proof.
  intros table_agrees theirs. split; intros same n s c.
  - specialize (same (N.of_nat n) (map N.of_nat s) (N.of_nat c)).
    rewrite <- table_agrees in same. unfold lift in same.
    rewrite !Nat2N.id, stack_of_nat_and_back in same.
    destruct (theirs n _) as [s1 c1], (table n _) as [s2 c2]. injection same as stacks counters.
    rewrite <- (stack_of_nat_and_back s1), stacks, stack_of_nat_and_back. f_equal. lia.
  - rewrite <- table_agrees. unfold lift. now rewrite same.
Qed.

Lemma eval_with_transfers (push1 pop1 push2 pop2 : operation) :
  (forall n s c, push1 n (s, c) = push2 n (s, c)) ->
  (forall n s c, pop1 n (s, c) = pop2 n (s, c)) ->
  forall t w w', eval_with push1 pop1 t w w' -> eval_with push2 pop2 t w w'.
Proof.
  intros pushes pops.
  apply (eval_induction push1 pop1 _ (iterate_with push2 pop2)); intros;
    rewrite ?pushes, ?pops in *; (econstructor; eassumption).
Qed.

Lemma linked their_push their_pop :
  agrees their_push push -> agrees their_pop pop ->
  forall t w w', eval_with (lift their_push) (lift their_pop) t w w' <-> eval t w w'.
Proof. intros pushes pops. split; apply eval_with_transfers; auto. Qed.

(** * Proof, by splitting on whatever either side inspects *)

Lemma eqb_by_equations (test : nat -> nat -> bool) :
  test 0 0 = true -> (forall b, test 0 (S b) = false) -> (forall a, test (S a) 0 = false) ->
  (forall a b, test (S a) (S b) = test a b) -> forall a b, test a b = (a =? b).
Proof. intros ? ? ? step a. induction a; intros []; simpl; rewrite ?step; auto. Qed.

Ltac unfold_to_tests :=
  cbv -[Nat.eqb Nat.leb Nat.ltb Nat.compare Nat.add Nat.sub Nat.mul Nat.pred Nat.min Nat.max
        Nat.eq_dec eq_nat_decide le_dec lt_dec le_lt_dec le_gt_dec lt_eq_lt_dec zerop].

Ltac split_on scrutinee :=
  lazymatch scrutinee with
  | match ?inner with _ => _ end => split_on inner
  | Nat.eqb ?a ?b => split_test a b ltac:(fun _ => destruct (Nat.eqb_spec a b))
  | Nat.leb ?a ?b => split_test a b ltac:(fun _ => destruct (Nat.leb_spec a b))
  | Nat.ltb ?a ?b => split_test a b ltac:(fun _ => destruct (Nat.ltb_spec a b))
  | Nat.compare ?a ?b => split_test a b ltac:(fun _ => destruct (Nat.compare_spec a b))
  | _ =>
      first [ is_var scrutinee; destruct scrutinee
            | lazymatch scrutinee with
              | ?test ?a ?b => rewrite (eqb_by_equations test) by reflexivity
              end
            | destruct scrutinee eqn:? ]
  end
with split_test a b split :=
  lazymatch constr:((a, b)) with
  | context [match ?inner with _ => _ end] => split_on inner
  | _ => split tt
  end.

Ltac same_by_cases :=
  intros n [|top below] [|c]; unfold_to_tests;
  repeat (match goal with |- context [match ?it with _ => _ end] => split_on it end;
          cbv beta iota zeta);
  repeat match goal with
         | |- (_, _) = (_, _) => apply f_equal2
         | |- _ :: _ = _ :: _ => apply f_equal2
         end;
  solve [ reflexivity | congruence | lia | exfalso; lia ].

Ltac link_to table_agrees := apply (agrees_iff_same _ _ table_agrees); same_by_cases.

(** * Refutation, by trying inputs *)

Definition probes : list (nat * (list nat * nat)) :=
  let numbers := seq 0 11 ++ [16; 100; 127; 255; 256] in
  let stacks n :=
    let values := [n; 0; 1; S n; pred n; 256 + n] in
    [] :: map (fun a => [a]) values ++ map (fun '(a, b) => [a; b]) (list_prod values values)
       ++ flat_map (fun k => [repeat n k; repeat (S n) k]) [3; 4; 8; 17] in
  flat_map (fun n => map (pair n) (list_prod (stacks n) numbers)) numbers.

Definition differ_at (f g : nat_operation) '(n, input) : bool :=
  let (s, c) := f n input in
  let (s', c') := g n input in
  negb (list_eqb Nat.eqb (c :: s) (c' :: s')).

Lemma refuted_at table ours theirs probe :
  agrees table ours -> differ_at theirs table probe = true -> ~ agrees theirs ours.
Proof.
  intros table_agrees differs same. rewrite (agrees_iff_same _ _ table_agrees) in same.
  destruct probe as [n [s c]]. unfold differ_at in differs. rewrite same in differs.
  destruct (table n _). now rewrite (proj2 (list_eqb_eq _ Nat.eqb_eq _ _) eq_refl) in differs.
Qed.

(** Proves [~ agrees theirs ours] and prints the input, or fails. *)
Ltac refute_against table_agrees :=
  lazymatch type of table_agrees with
  | agrees ?table ?ours =>
      lazymatch goal with
      | |- ~ agrees ?theirs _ =>
          (* An opaque function would make the search symbolic, and slow. *)
          lazymatch eval vm_compute in (theirs 0 ([], 0)) with (_, _) => idtac end;
          lazymatch eval vm_compute in (find (differ_at theirs table) probes) with
          | Some (?n, ?input) =>
              let actual := eval vm_compute in (theirs n input) in
              let expected := eval vm_compute in (table n input) in
              idtac "differs:" n input "is" actual "but should be" expected;
              apply (refuted_at table ours theirs (n, input) table_agrees); vm_compute; reflexivity
          end
      end
  end.
