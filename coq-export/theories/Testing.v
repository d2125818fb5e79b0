(** Cases in the types of Plain.v, and the tactic that runs an evaluator on them. *)

From Coq Require Import Ascii BinNat PeanoNat.
From Forno Require Algorithms.Evaluator Proofs.Deciding.
From Forno Require Export Plain.

Record case := {
  case_term : term;
  case_start : state;
  case_end : state;
  (** Those of the term and of the start. The others are empty throughout. *)
  case_registers : list string
}.

(** * How an exported case is spelt

    Coq is slow to read a [nat] or a [string], so a case is written as a claim is, and converted. *)

Fixpoint bits (x : positive) : list bool :=
  match x with xH => [] | xO x => false :: bits x | xI x => true :: bits x end.

Fixpoint characters (l : list bool) : string :=
  match l with
  | a :: b :: c :: d :: e :: f :: g :: h :: l => String (Ascii a b c d e f g h) (characters l)
  | _ => EmptyString
  end.

(** The inverse of [register_named]. *)
Definition name_of (x : positive) : string := characters (bits x).

Fixpoint plain_term (t : Syntax.term) : term :=
  match t with
  | Syntax.Skip => Skip
  | Syntax.Push n x => Push (N.to_nat n) (name_of x)
  | Syntax.Pop n x => Pop (N.to_nat n) (name_of x)
  | Syntax.Seq t u => Seq (plain_term t) (plain_term u)
  | Syntax.If x n t => If (name_of x) (N.to_nat n) (plain_term t)
  | Syntax.Normal xs t => Normal (map name_of xs) (plain_term t)
  | Syntax.For x ps => let (p, ps) := plain_bodies ps in For (name_of x) p ps
  | Syntax.Rof x ps => let (p, ps) := plain_bodies ps in Rof (name_of x) p ps
  end
with plain_bodies (ps : Syntax.bodies) : term * list term :=
  match ps with
  | Syntax.Last p => (plain_term p, [])
  | Syntax.More p ps => let (q, qs) := plain_bodies ps in (plain_term p, q :: qs)
  end.

Inductive stacks := NoStacks | Holds (x : positive) (s : list N) (others : stacks).

Fixpoint listed (l : stacks) : list positive :=
  match l with NoStacks => [] | Holds x _ l => x :: listed l end.

Fixpoint store_of (l : stacks) : Store.store :=
  match l with NoStacks => Store.empty | Holds x s l => Store.set (store_of l) x s end.

Definition plain_state (registers : list positive) (w : Semantics.state) : state :=
  let table := map (fun x => (name_of x, map N.to_nat (Store.get (fst w) x))) registers in
  (fun x => match find (fun row => String.eqb x (fst row)) table with
            | Some row => snd row
            | None => []
            end,
   N.to_nat (snd w)).

(** The end comes from the theory's evaluator, which is much faster than [fig1]. *)
Definition plain_case (t : Syntax.term) (l : stacks) (counter : N) : case :=
  let start := (store_of l, counter) in
  {| case_term := plain_term t;
     case_start := plain_state (listed l) start;
     case_end := plain_state (listed l) (Evaluator.run t start);
     case_registers := map name_of (listed l) |}.

(** * Running an evaluator *)

(** The counter, and then the height and the values of each stack. *)
Definition observed (c : case) (w : state) : list nat :=
  snd w :: flat_map (fun x => let s := fst w x in List.length s :: s) (case_registers c).

Definition result (e : term -> state -> state) (c : case) : list nat :=
  observed c (e (case_term c) (case_start c)).

Definition passes (e : term -> state -> state) (c : case) : bool :=
  Equality.list_eqb Nat.eqb (result e c) (observed c (case_end c)).

Definition differs_from_fig1 e (c : case) : bool :=
  negb (Equality.list_eqb Nat.eqb (result e c) (result fig1 c)).

Fact difference_refutes e cases : existsb (differs_from_fig1 e) cases = true -> ~ agrees e.
Proof.
  intros (c & _ & differs)%existsb_exists agreement. unfold differs_from_fig1 in differs.
  rewrite (proj2 (Deciding.list_eqb_eq _ Nat.eqb_eq _ _)) in differs; [easy|].
  unfold result, observed. destruct (agreement (case_term c) (case_start c)) as [stacks ->]. f_equal.
  apply flat_map_ext. intro x. now rewrite stacks.
Qed.

(** The position of the first case that fails, then what [e] gives, then what Fig. 1 gives. *)
Fixpoint first_failure e (cases : list case) (position : N) : option (N * list N) :=
  match cases with
  | [] => None
  | c :: later =>
      if passes e c then first_failure e later (N.succ position)
      else Some (position, map N.of_nat (result e c ++ observed c (case_end c)))
  end.

(** Prints [passed], or [differs] and the first failure. It proves [~ agrees e] before the latter. *)
Ltac run_cases e cases :=
  (* An opaque function would make the whole run symbolic, and slow. *)
  lazymatch eval vm_compute in (snd (e (Pop 0 EmptyString) (fun _ => [], 0))) with
  | O => idtac | S _ => idtac | _ => fail "stuck"
  end;
  lazymatch eval vm_compute in (first_failure e cases 0%N) with
  | None => idtac "passed"
  | Some (?position, ?ends) =>
      assert (~ agrees e)
        by (apply (difference_refutes e (firstn 1 (skipn (N.to_nat position) cases)));
            vm_cast_no_check (@eq_refl bool true));
      idtac "differs" position ends
  | _ => fail "stuck"
  end.
