(** Layer 4: every command on stacks is a routine, at a cost of one pass over the tape
    for each step.

    The tape has [Edge], and then an item for each value of each stack, in the order in
    which they were put there. So the stacks are interleaved, and the top of one is its
    rightmost item. Between commands the head rests on the first blank. *)

From Forno Require Export Proofs.Soundness.Routines.

Definition is_item (a : symbol) : bool := match a with Item _ _ => true | _ => false end.

(** Where a search for an item of a [chosen] stack ends. *)
Definition ends_search (chosen : name -> bool) (a : symbol) : bool :=
  match a with Item x _ => chosen x | _ => true end.

Definition named (x y : name) : bool := if same_name x y then true else false.

(** Holds the top of [x], or [Edge] if it is empty. *)
Definition peek (x : name) : routine := seek_left (ends_search (named x)) >> Read >> seek_blank.

Definition append : routine := Swap >> Move Right.

Definition has_value (v : N) (a : symbol) : bool :=
  match a with Item _ top => (top =? v)%N | _ => false end.

Fixpoint routine_of (p : command) : routine :=
  match p with
  | Nothing => Move Stay
  | Put v x => Hold (Item x v) >> append
  | Drop x => Hold Blank >> remove_left (ends_search (named x)) >> seek_blank
  | CopyTop x y => peek x >> Relabel y >> append
  | Both p q => routine_of p >> routine_of q
  | IfTop x v p q => peek x >> Branch (fun h _ => has_value v h) (routine_of p) (routine_of q)
  | UntilEmpty x p => Loop (peek x) (fun h _ => negb (is_item h)) (routine_of p)
  end.

(** * What a tape stands for *)

(** [items] are listed from right to left. *)
Fixpoint contents (items : list symbol) (x : name) : stack :=
  match items with
  | [] => []
  | Item y v :: older => if same_name x y then v :: contents older x else contents older x
  | _ :: older => contents older x
  end.

Definition all_items : list symbol -> Prop := Forall (fun a => is_item a = true).

Definition resting (h : symbol) (items : list symbol) (visited : nat) : snapshot :=
  Snapshot h (items ++ [Edge]) Blank (repeat Blank visited).

(** The tape has the stacks [s], with at most [count] values in all. *)
Inductive lays_out (s : stacks) (count : nat) : snapshot -> Prop :=
| Laid_out h items visited :
    all_items items -> (forall x, contents items x = s x) -> length items <= count ->
    lays_out s count (resting h items visited).

Lemma lays_out_same s s' count count' t :
  lays_out s count t -> (forall x, s x = s' x) -> count <= count' -> lays_out s' count' t.
Proof. intros [] ? ?. constructor; easy || congruence || lia. Qed.

Lemma contents_app newer older x :
  contents (newer ++ older) x = contents newer x ++ contents older x.
Proof.
  induction newer as [|[] newer IH]; cbn [app contents]; rewrite ?IH; try easy. now compare_names.
Qed.

Lemma contents_passed chosen items x :
  none_is (ends_search chosen) items -> chosen x = true -> contents items x = [].
Proof.
  intros passed ?. induction passed as [|[] ? other]; try easy.
  cbn [contents ends_search] in *. compare_names.
Qed.

Lemma passed_are_not_blank chosen items :
  none_is (ends_search chosen) items -> none_is is_blank (rev items).
Proof. intro passed. apply Forall_rev. revert passed. apply Forall_impl. now intros []. Qed.

Lemma search chosen items :
  all_items items ->
  none_is (ends_search chosen) items \/
  exists newer x v older,
    items = newer ++ Item x v :: older /\ none_is (ends_search chosen) newer /\ chosen x = true.
Proof.
  induction 1 as [|[| |y u] items ? _ IH]; try easy; [left; constructor|].
  destruct (chosen y) eqn:?; [right; exists [], y, u, items; now repeat constructor|].
  destruct IH as [|(newer & x & v & older & -> & ? & ?)]; [left; now constructor|].
  right. exists (Item y u :: newer), x, v, older. now repeat constructor.
Qed.

Lemma search_stack x items :
  all_items items ->
  match contents items x with
  | [] => none_is (ends_search (named x)) items
  | v :: _ =>
      exists newer older,
        items = newer ++ Item x v :: older /\ none_is (ends_search (named x)) newer
  end.
Proof.
  assert (named x x = true) by (unfold named; compare_names).
  intros [passed|(newer & y & v & older & -> & passed & found)]%(search (named x)).
  - now rewrite (contents_passed _ _ _ passed).
  - rewrite contents_app, (contents_passed _ _ _ passed) by easy. cbn [app contents].
    unfold named in found. destruct (same_name x y) as [<-|]; [eauto | easy].
Qed.

(** * The commands *)

(** Enough steps for any one command, on a tape with [count] items. *)
Definition pass (count : nat) : nat := 7 * count + 11.

Lemma peek_finds x h newer found further rest :
  none_is (ends_search (named x)) newer -> ends_search (named x) found = true ->
  is_blank found = false ->
  runs (peek x) (Snapshot h (newer ++ found :: further) Blank rest)
    (Snapshot found (newer ++ found :: further) Blank rest) (6 * length newer + 8).
Proof.
  intros passed ? ?. eapply Run_slower.
  - eapply Run_then; [now apply seek_left_runs | eapply Run_then; [apply Run_do|]].
    replace (newer ++ _) with (rev (found :: rev newer) ++ further)
      by (cbn [rev]; now rewrite rev_involutive, <- app_assoc).
    apply (seek_blank_runs found rest (found :: rev newer)).
    constructor; [easy | eapply passed_are_not_blank, passed].
  - cbn [length]. rewrite length_of_rev. lia.
Qed.

Lemma peek_runs x s count t :
  lays_out s count t ->
  exists t', runs (peek x) t t' (6 * count + 8) /\ lays_out s count t' /\
    held t' = match s x with [] => Edge | v :: _ => Item x v end.
Proof.
  intros [h items visited plain same few].
  eexists (resting _ items visited). split; [|split; [now constructor | reflexivity]].
  apply (search_stack x) in plain. rewrite same in plain. unfold resting. destruct (s x).
  - eapply Run_slower; [now apply peek_finds | lia].
  - destruct plain as (newer & older & -> & ?). rewrite length_of_app in few. rewrite <- app_assoc.
    eapply Run_slower; [apply peek_finds; try easy | lia]. cbn. unfold named. compare_names.
Qed.

Lemma append_runs (op : primitive) x v s count t :
  lays_out s count t -> effect op (held t) Blank = (Item x v, Blank, Stay) ->
  exists t', runs (op >> append) t t' 3 /\ lays_out (update s x (v :: s x)) (count + 1) t'.
Proof.
  intros [h items visited plain same few] holds.
  exists (resting Blank (Item x v :: items) (pred visited)). split.
  - replace (resting Blank _ _)
      with (perform (Move Right) (perform Swap (perform op (resting h items visited)))).
    + eapply Run_slower; [primitives | easy].
    + unfold perform at 3. cbn [under resting] in *. rewrite holds. now destruct visited.
  - constructor; [now constructor | | cbn [length]; lia].
    intro y. cbn [contents]. rewrite same. compare_names.
Qed.

(** What is left to do after [remove_left] has taken an item. *)
Lemma seek_blank_rests chosen h newer older visited :
  none_is (ends_search chosen) newer ->
  runs seek_blank (facing h (older ++ [Edge]) (rev newer ++ repeat Blank (2 + visited)))
    (resting h (newer ++ older) (1 + visited)) (3 * length newer + 2).
Proof.
  intros passed%passed_are_not_blank. unfold resting.
  rewrite <- app_assoc, <- length_of_rev. rewrite <- (rev_involutive newer) at 2.
  now apply seek_blank_runs.
Qed.

Lemma all_items_without newer a older :
  all_items (newer ++ a :: older) -> all_items (newer ++ older).
Proof. unfold all_items. rewrite !Forall_app, Forall_cons_iff. tauto. Qed.

Lemma drop_runs x v below s count t :
  lays_out s count t -> s x = v :: below ->
  exists t', runs (routine_of (Drop x)) t t' (pass count) /\ lays_out (update s x below) count t'.
Proof.
  intros [h items visited plain same few] top. rewrite <- same in top.
  pose proof (search_stack x items plain) as found. rewrite top in found.
  destruct found as (newer & older & -> & passed).
  rewrite length_of_app in few. cbn [length] in few.
  assert (chosen : named x x = true) by (unfold named; compare_names).
  exists (resting (Item x v) (newer ++ older) (1 + visited)). split.
  - unfold resting at 1. rewrite <- app_assoc. eapply Run_slower.
    + eapply Run_then; [apply Run_do | eapply Run_then].
      * now apply (remove_left_runs _ (Item x v)).
      * eapply seek_blank_rests, passed.
    + unfold pass. lia.
  - constructor; [now apply all_items_without in plain | | rewrite length_of_app; lia].
    intro y. unfold update. rewrite <- same. revert top. rewrite !contents_app. cbn [contents].
    compare_names. subst y. rewrite (contents_passed _ _ _ passed chosen). now intros [=].
Qed.

(** A step adds at most one item, so [room] bounds their number all along. *)
Lemma routine_follows room p s s' k :
  executes p s s' k -> forall count t, lays_out s count t -> count + k <= room ->
  exists t', runs (routine_of p) t t' (k * pass room) /\ lays_out s' (count + k) t'.
Proof.
  unfold pass.
  induction 1 as [s|v x s|x s v below top|x y s v below top|p q s s' s'' j k _ on_p _ on_q
                 |x v p q s s' k _ on_branch|x p s top|x p s s' s'' j k top _ on_p _ on_rest
                 |p s s' u u' j k _ on_p before after slower]; intros count t laid fits.
  - exists t. split; [|eapply lays_out_same; [exact laid | easy | lia]].
    destruct t. eapply Run_slower; [apply Run_do | lia].
  - destruct (append_runs (Hold (Item x v)) x v _ _ _ laid) as (t' & ran & ?); [easy|].
    exists t'. split; [|easy]. eapply Run_slower; [exact ran | lia].
  - destruct (drop_runs _ _ _ _ _ _ laid top) as (t' & ran & laid'). unfold pass in ran.
    exists t'. split; [eapply Run_slower | eapply lays_out_same]; eauto; lia.
  - destruct (peek_runs x _ _ _ laid) as (t1 & peeked & laid1 & holds). rewrite top in holds.
    destruct (append_runs (Relabel y) y v _ _ _ laid1) as (t' & ran & ?); [now rewrite holds|].
    exists t'. split; [|easy]. eapply Run_slower; [eapply Run_then; eassumption | lia].
  - destruct (on_p _ _ laid) as (t1 & first & laid1); [lia|].
    destruct (on_q _ _ laid1) as (t' & second & ?); [lia|].
    exists t'. rewrite Nat.add_assoc, Nat.mul_add_distr_r. split; [econstructor|]; eassumption.
  - destruct (peek_runs x _ _ _ laid) as (t1 & peeked & laid1 & holds).
    destruct (on_branch _ _ laid1) as (t' & ran & laid'); [lia|].
    exists t'. split; [|eapply lays_out_same; [exact laid' | easy | lia]].
    apply Run_slower with (6 * count + 8 + (1 + k * (7 * room + 11))); [|lia].
    eapply Run_then; [exact peeked | apply Run_branch].
    replace (has_value v _) with (top_is v (s x)) by (rewrite holds; now destruct (s x)).
    now destruct top_is.
  - destruct (peek_runs x _ _ _ laid) as (t' & peeked & laid' & holds). rewrite top in holds.
    exists t'. split; [|eapply lays_out_same; [exact laid' | easy | lia]].
    eapply Run_slower; [apply Run_done; [exact peeked | now rewrite holds] | lia].
  - destruct (peek_runs x _ _ _ laid) as (t1 & peeked & laid1 & holds).
    destruct (on_p _ _ laid1) as (t2 & turned & laid2); [lia|].
    destruct (on_rest _ _ laid2) as (t' & rest & laid'); [lia|].
    exists t'. split; [|eapply lays_out_same; [exact laid' | easy | lia]].
    eapply Run_slower; [eapply Run_again; [exact peeked | | exact turned | exact rest] | lia].
    rewrite holds. now destruct (s x).
  - destruct (on_p count t) as (t' & ran & laid'); [now apply lays_out_same with u count | lia |].
    exists t'. split; [|eapply lays_out_same; [exact laid' | easy | lia]].
    eapply Run_slower; [exact ran | now apply Nat.mul_le_mono_r].
Qed.

(** * The input and the output *)

Definition spelling (w : list N) : list symbol := map (Item Word) w.

Definition set_up : routine := Hold Edge >> insert.

Lemma contents_spelling w x : contents (spelling w) x = update (fun _ => []) Word w x.
Proof.
  induction w as [|a w IH]; cbn [spelling map contents]; [|fold (spelling w); rewrite IH];
    compare_names.
Qed.

Lemma set_up_runs h w :
  exists t, runs set_up (facing h [] (spelling w)) t (4 * length w + 4) /\
    lays_out (update (fun _ => []) Word (rev w)) (length w) t.
Proof.
  exists (resting Blank (spelling (rev w)) 0). split.
  - unfold spelling. rewrite map_rev. eapply Run_slower.
    + eapply Run_then; [apply Run_do | now apply insert_runs, Forall_map, Forall_forall].
    + rewrite length_of_map. lia.
  - constructor; [now apply Forall_map, Forall_forall | apply contents_spelling |].
    unfold spelling. now rewrite length_of_map, length_of_rev.
Qed.

Definition is_garbage (x : name) : bool := negb (named Word x).

(** Removes the items of all stacks but [Word]. The last symbol to go is [Edge], which
    leaves the head on the leftmost cell. *)
Definition clean_up : routine :=
  Loop (Hold Blank >> remove_left (ends_search is_garbage)) (fun h _ => negb (is_item h))
    seek_blank.

Lemma only_word_is_left items :
  none_is (ends_search is_garbage) items -> spelling (contents items Word) = items.
Proof.
  induction 1 as [|[| |[] v] items ? _ IH]; try easy. cbn [contents]. compare_names.
  now rewrite <- IH at 2.
Qed.

Lemma clean_up_runs room count : forall s t,
  lays_out s count t -> count <= room ->
  exists visited,
    runs clean_up t (facing Edge [] (spelling (rev (s Word)) ++ repeat Blank (S visited)))
      ((count + 1) * pass room).
Proof.
  unfold pass. induction count as [count IH] using lt_wf_ind.
  intros s t [h items visited plain same few] fits. unfold resting. rewrite <- same.
  destruct (search is_garbage items plain)
    as [passed|(newer & x & v & older & -> & passed & found)].
  - exists (S visited). unfold spelling. rewrite map_rev. fold (spelling (contents items Word)).
    rewrite only_word_is_left by easy. eapply Run_slower.
    + apply Run_done; [|easy]. eapply Run_then; [apply Run_do | now apply remove_left_runs].
    + lia.
  - rewrite length_of_app in few. cbn [length] in few. destruct count as [|count]; [lia|].
    destruct (IH count (Nat.lt_succ_diag_r _) (contents (newer ++ older))
                (resting (Item x v) (newer ++ older) (1 + visited))) as (visited' & rest).
    { constructor; [now apply all_items_without in plain | easy | rewrite length_of_app; lia]. }
    { lia. }
    exists visited'. rewrite <- app_assoc.
    replace (contents _ Word) with (contents (newer ++ older) Word)
      by (rewrite !contents_app; now destruct x).
    eapply Run_slower; [eapply Run_again; [| | eapply seek_blank_rests, passed | exact rest] | ].
    + eapply Run_then; [apply Run_do | now apply (remove_left_runs _ (Item x v))].
    + easy.
    + lia.
Qed.
