(** What the theory claims about Sections 3 to 5 of the paper, in the words of
    Definitions/. The work is done in Proofs/, which an audit can skip. *)

From Forno Require Export Definitions.Bennett Definitions.Errata Definitions.Functions.
From Forno Require Import Proofs.Completeness Proofs.Witnesses.
From Forno Require Import Proofs.Soundness.Assembly Proofs.PaperMachines Proofs.Examples.
Local Open Scope N_scope.

(** * The repaired compiler, for every machine, both tapes and all options *)

Theorem compiler_gives_programs : forall as_printed M o, program (compile as_printed M o).
Proof. exact compile_is_program. Qed.

(** The first part of Theorem 1. [step] leaves a halting configuration as it is. *)
Theorem theorem_1_step :
  forall M kind s c, well_formed M -> configuration_of M c -> represents M s c ->
    exists s', eval (SIMULATE false M kind) s s' /\ represents M s' (step M kind c).
Proof. exact simulate_steps. Qed.

(** The second part. *)
Theorem theorem_1_iteration :
  forall M kind s c steps b, well_formed M -> configuration_of M c -> represents M s c ->
    let last := N.iter steps (step M kind) c in
    halted M last -> steps <= height b ->
    exists s', iterate b (Last (SIMULATE false M kind)) s s' /\ represents M s' last.
Proof.
  intros M kind s c steps b ? ? ? last ? ?. unfold last.
  rewrite <- (spare_steps M kind c steps (height b)) by easy. now apply iterate_simulate.
Qed.

(** Before REMOVE-BLANKS the registers hold the whole configuration. *)
Theorem main_loop_simulates :
  forall M o w, well_formed M -> tape_word M w ->
    exists s, eval (simulation false M o) (only R.rgt w) s /\ represents M s (final M o w).
Proof. exact simulation_represents. Qed.

(** Theorem 2, for a machine that may leave anything on its tape, or not halt in time. *)
Theorem compiler_simulates : forall M o, well_formed M -> simulates (compile false M o) M o.
Proof. exact compile_simulates. Qed.

Theorem corollary_1 :
  forall symbols f, on_words symbols f -> in_FPTIME symbols f -> computable symbols f.
Proof. exact FPTIME_is_computable. Qed.

(** The form in which `forno bennett` and `forno two-way` take a machine. *)
Theorem rewound_machine_computes :
  forall symbols M o f, on_words symbols f -> machine_computes symbols M o f -> rewinds o = true ->
    computes symbols (compile false M o) R.rgt R.rgt f.
Proof. exact rewound_computes. Qed.

(** * The paper's own statements: true with every repair, and false as printed

    The theorems for errata 1 and 2 are about the compiler that lacks both repairs. *)

Theorem theorem_1_repaired : paper_theorem_1 false Nearest.
Proof. intros M a b s c [? _] _. now apply (simulate_steps M SemiInfinite s c). Qed.

Theorem theorem_2_repaired : paper_theorem_2 false Nearest (fun M _ c => ends_in_a_word M c).
Proof. exact repaired_theorem_2. Qed.

(** By [flip_first] on 00. The word is not empty, so erratum 2 plays no part. *)
Theorem erratum_1 :
  forall top, ~ paper_theorem_1 true top /\
    ~ paper_theorem_2 true top (fun M w c => w <> [] /\ ends_in_a_word M c).
Proof. split; [apply halting_state_is_missed | apply steps_after_the_halt]. Qed.

(** By [write_one]. The program takes no step, so erratum 1 plays no part. That machine
    meets its bound only with n = max(1, |w|), as [paper_options] reads it. *)
Theorem erratum_2 :
  forall top, ~ paper_theorem_2 true top (fun M w c => w = [] /\ ends_in_a_word M c).
Proof. exact empty_word_is_missed. Qed.

(** No bound of the paper's form helps: the machine writes a 1, and the program does not. *)
Theorem erratum_2_under_every_bound :
  forall a b, 0 < a -> 0 < b ->
    final write_one (paper_options a b) [] = Configuration [] 1 0 [] /\
    exists f, eval (compile true write_one (paper_options a b)) (only R.rgt []) (f, 0) /\
      get f R.q = [0] /\ get f R.rgt = [].
Proof. split; [now apply write_one_writes | now apply no_steps_on_the_empty_word]. Qed.

(** By [walk_right] on 001. *)
Theorem erratum_3 :
  forall as_printed, ~ paper_theorem_1 as_printed Leftmost /\
    ~ paper_theorem_2 as_printed Leftmost (fun M w c => w <> [] /\ ends_in_a_word M c).
Proof. split; [apply left_part_is_reversed_by_a_step | apply left_part_is_reversed]. Qed.

(** By [blank_first] on 11. *)
Theorem erratum_6 : forall as_printed top, ~ paper_theorem_2 as_printed top (fun _ w _ => w <> []).
Proof. exact inner_blank_is_lost. Qed.

(** * Theorem 3 *)

Theorem fptime_sound :
  forall symbols f, on_words symbols f -> computable symbols f -> in_FPTIME symbols f.
Proof. exact computable_is_FPTIME. Qed.

(** With Corollary 1: the functions that ForNo computes are exactly FPTIME. *)
Theorem computable_iff_fptime :
  forall symbols f, on_words symbols f -> (computable symbols f <-> in_FPTIME symbols f).
Proof. split; [now apply fptime_sound | now apply corollary_1]. Qed.

(** This carries each theorem about [in_FPTIME] over to the paper's machines. *)
Theorem paper_machines_give_fptime :
  forall symbols f, in_paper_FPTIME symbols f <-> in_FPTIME symbols f.
Proof. split; [apply paper_FPTIME_is_FPTIME | apply FPTIME_is_paper_FPTIME]. Qed.

(** * Theorem 4 *)

Theorem bennett_trick :
  forall symbols t input output f, on_words symbols f -> computes symbols t input output f ->
    program (bennett symbols t input output) /\
    forall w, word symbols w ->
      eval (bennett symbols t input output) (only B.x w) (set (set empty B.x w) B.fx (f w), 0).
Proof. exact bennett_computes. Qed.

Theorem two_way_leaves_zero_garbage :
  forall symbols t_f in_f out_f t_g in_g out_g f g, inverses symbols f g ->
    computes symbols t_f in_f out_f f -> computes symbols t_g in_g out_g g ->
    computes_cleanly symbols (two_way symbols t_f in_f out_f t_g in_g out_g) B.x B.fx f.
Proof. exact two_way_computes. Qed.

Theorem inverse_computes_the_inverse :
  forall symbols t input output f g, inverses symbols f g ->
    computes_cleanly symbols t input output f ->
    computes_cleanly symbols (inverse t) output input g.
Proof. exact inverse_computes. Qed.

Theorem theorem_4_only_if :
  forall symbols f g, inverses symbols f g ->
    two_way_bijection symbols f g -> computable_with_zero_garbage symbols f.
Proof. exact two_way_has_zero_garbage. Qed.

(** The "if" direction, with [computable] where the paper has [in_FPTIME]. *)
Theorem theorem_4_if_up_to_theorem_3 :
  forall symbols f g, inverses symbols f g -> computable_with_zero_garbage symbols f ->
    honest symbols f /\ honest symbols g /\ computable symbols f /\ computable symbols g.
Proof. exact zero_garbage_both_ways. Qed.

Theorem theorem_4_from_theorem_3 :
  forall symbols f g, theorem_3 symbols -> inverses symbols f g ->
    (two_way_bijection symbols f g <-> computable_with_zero_garbage symbols f).
Proof.
  intros symbols f g sound undo. split; [now apply two_way_has_zero_garbage|].
  intros (? & ? & ? & ?)%(zero_garbage_both_ways symbols f g undo).
  repeat split; try easy; apply sound; easy || apply undo.
Qed.

Theorem theorem_4 :
  forall symbols f g, inverses symbols f g ->
    (two_way_bijection symbols f g <-> computable_with_zero_garbage symbols f).
Proof. intros symbols f g. exact (theorem_4_from_theorem_3 symbols f g (fptime_sound symbols)). Qed.

(** * The classes are not empty, and do not hold every function *)

Theorem reversal_is_two_way :
  forall symbols, inverses symbols (@rev N) (@rev N) /\ two_way_bijection symbols (@rev N) (@rev N).
Proof.
  split; [|apply theorem_4]; auto using reversal_undoes_itself, reversal_has_zero_garbage.
Qed.

Theorem reversal_in_fptime : forall symbols, in_FPTIME symbols (@rev N).
Proof. apply reversal_is_two_way. Qed.

Theorem exponential_not_in_fptime :
  forall symbols, 0 < symbols -> ~ in_FPTIME symbols (fun w => repeat 0 (N.to_nat (2 ^ height w))).
Proof.
  intros symbols ? fast%corollary_1; [now apply exponential_is_not_computable in fast|].
  intros w _. now apply zeros_are_a_word.
Qed.
