(** Tactics that apply the rules, and keep each store a short row of updates. *)

From Coq Require Export Lia.
From Forno Require Export Library.Rules.
From Forno Require Import Proofs.Basics.
Local Open Scope N_scope.

(** Otherwise [simpl] unfolds a store into its trie, and comparing two stores takes
    time exponential in the length of a register's name. *)
#[global] Opaque get set empty.
#[global] Arguments register_named : simpl never.

(** * Stores *)

Local Lemma get_set_equal f x y s : x = y -> get (set f x s) y = s.
Proof. intros <-. apply get_set_same. Qed.

Local Ltac registers_differ := first [apply Pos.eqb_neq; reflexivity | congruence].

(** Replaces each [get f x] in the goal by its stack, if the updates in [f] or a
    hypothesis [get f x = _] tell it. *)
Ltac read_registers :=
  cbn [fst snd];
  repeat match goal with
  | |- context [get empty ?x] => rewrite (get_empty x)
  | |- context [get (set ?f ?x ?s) ?y] =>
      first [ rewrite (get_set_equal f x y s eq_refl)
            | rewrite (get_set_other x y f s) by registers_differ ]
  | known : get ?f ?x = ?s |- context [get ?f ?x] =>
      lazymatch s with context [get f x] => fail | _ => rewrite known end
  end.

(** Proves two states or stores equal, register by register. It leaves the
    equations between stacks that are not plain. *)
Ltac same_state :=
  unfold only; try apply (f_equal2 (@pair store N));
  lazymatch goal with
  | |- @eq N _ _ => try reflexivity
  | |- _ =>
      let y := fresh "y" in
      apply store_extensional; intro y;
      repeat match goal with
      | |- context [get (set _ ?x _) y] => destruct (Pos.eq_dec x y) as [<-|]; read_registers
      end;
      read_registers; try reflexivity
  end.

(** [set f x s], with [s] in the place of an earlier update of [x] if there is one. *)
Local Ltac updated f x s :=
  match f with
  | set ?g x _ => constr:(set g x s)
  | set ?g ?y ?t =>
      lazymatch g with context [set _ x _] => let g := updated g x s in constr:(set g y t) end
  | _ => constr:(set f x s)
  end.

Local Ltac drop_overwritten f x :=
  try match goal with
  | |- context [set f x ?s] =>
      let shorter := updated f x s in
      let same := fresh in
      assert (same : set f x s = shorter) by (same_state; fail); rewrite same; clear same
  end.

(** * Straight code *)

Local Ltac by_reading := read_registers; first [reflexivity | eassumption].

Local Ltac by_top :=
  read_registers; first [reflexivity | assumption | apply N.eqb_refl | apply N.eqb_neq; lia].

Local Ltac chosen_body a ps :=
  lazymatch eval hnf in ps with
  | Last ?p => p
  | More ?p ?ps =>
      lazymatch eval compute in a with
      | 0 => p
      | N.pos ?n => chosen_body (N.pred (N.pos n)) ps
      end
  end.

(** Runs the next command. It fails at a loop, and where the state does not tell
    what the command does. *)
Ltac step :=
  cbv beta iota; unfold only;
  lazymatch goal with
  | |- eval _ _ _ => apply eval_by_ends
  | |- ends ?t ?w ?Q =>
      lazymatch t with
      | Skip => apply ends_skip
      | _ ;; _ => apply ends_seq
      | Normal _ _ => apply ends_normal
      | Push ?n ?x =>
          lazymatch w with (?f, 0) =>
            apply (ends_push Q n x f); drop_overwritten f x
          end
      | Pop ?n ?x =>
          lazymatch w with (?f, 0) =>
            eapply (ends_pop Q n x f); [by_reading | drop_overwritten f x]
          end
      | If _ _ _ => first [apply ends_if_eq; [by_top|] | apply ends_if_neq; [by_top|]]
      | For _ _ => fail "a loop needs an invariant"
      | Rof _ _ => fail "a loop needs an invariant"
      | body ?a ?ps => let p := chosen_body a ps in change (ends p w Q)
      | _ => let unfolded := eval red in t in change (ends unfolded w Q)
      end
  end;
  cbv beta iota; read_registers.

(** Runs commands for as long as [step] can. *)
Ltac steps := repeat step; cbv beta iota; read_registers.

(** * Loops *)

(** At FOR or ROF, leaves three goals: [I] holds at first, each turn keeps it, and
    it gives what is wanted at the end. *)
Ltac invariant I :=
  first [apply (ends_for I) | apply (ends_rof I) | fail 1 "the next command is no FOR or ROF, or"
    I "is no invariant of the type stack -> stack -> state -> Prop"];
  cbv beta iota; read_registers.

Local Ltac split_below a below :=
  lazymatch type of below with _ < ?count =>
    let top := eval compute in (N.pred count) in
    lazymatch top with
    | 0 => assert (a = 0) by lia; clear below; subst a
    | N.pos _ =>
        let cases := fresh in
        assert (cases : a < top \/ a = top) by lia; clear below;
        destruct cases as [cases | cases]; [split_below a cases | subst a]
    end
  end.

(** Leaves a goal for each value of [a], from 0 up. A hypothesis must bound it by a
    numeral, as [a < 2] does, or put it in a word, as a turn of a loop over a word does. *)
Ltac each_symbol a :=
  match goal with
  | below : a < _ |- _ => split_below a below
  | whole : word ?symbols ?s, parts : ?s = ?before ++ a :: ?after |- _ =>
      let below := fresh in
      assert (below : a < symbols)
        by (apply (word_symbol symbols before a after); rewrite <- parts; exact whole);
      split_below a below
  | _ => fail 1 "no hypothesis bounds" a "by a numeral, or puts it in a word"
  end.
