(** Layer 6: a list of instructions meets only finitely many symbols, and each gets a code.
    An input symbol is its own code, and the blank has the last one. *)

From Forno Require Export Proofs.Sequences Proofs.Soundness.Listings.

Definition same_symbol (a b : symbol) : {a = b} + {a <> b}.
Proof. decide equality; [apply N.eq_dec | apply same_name]. Defined.

(** The first place of [a] in [letters], or their number if it has none. *)
Fixpoint encode (letters : list symbol) (a : symbol) : N :=
  match letters with
  | [] => 0
  | b :: others => if same_symbol a b then 0 else N.succ (encode others a)
  end.

Definition decode (letters : list symbol) (code : N) : symbol := nth (N.to_nat code) letters Blank.

Definition known (letters : list symbol) (a : symbol) : Prop := a = Blank \/ In a letters.

Lemma encode_at_most letters a : (encode letters a <= N.of_nat (length letters))%N.
Proof. induction letters; cbn [encode length]; [|destruct same_symbol]; lia. Qed.

Lemma encode_absent letters a : ~ In a letters -> encode letters a = N.of_nat (length letters).
Proof.
  induction letters; [easy|]. intros [? ?%IHletters]%not_in_cons. cbn [encode length].
  destruct same_symbol; [easy | lia].
Qed.

Lemma decode_encode letters a : known letters a -> decode letters (encode letters a) = a.
Proof.
  unfold known, decode. induction letters as [|b letters IH]; [now intros [|]|].
  cbn [encode In]. destruct same_symbol; [easy|]. rewrite N2Nat.inj_succ. intuition congruence.
Qed.

Section Alphabet.
  Variables (symbols : N) (code : list instruction).

  (** The stacks and the values that the input and the instructions name. *)
  Definition mentioned : list (name * N) :=
    map (pair Word) (codes symbols) ++
    flat_map (fun i => match primitive_of i with
                       | Hold (Item x v) => [(x, v)]
                       | Relabel y => [(y, 0%N)]
                       | _ => []
                       end) code.

  (** A value can go from any stack to any other. *)
  Definition items : list symbol :=
    map (fun '(x, v) => Item x v)
      (list_prod (nodup same_name (map fst mentioned)) (nodup N.eq_dec (map snd mentioned))).

  Definition alphabet : list symbol := map (Item Word) (codes symbols) ++ Edge :: items.

  Lemma in_alphabet a :
    In a alphabet <->
    match a with
    | Blank => False
    | Edge => True
    | Item x v => In x (map fst mentioned) /\ In v (map snd mentioned)
    end.
  Proof.
    unfold alphabet, items. rewrite in_app_iff. cbn [In]. rewrite 2 (in_map_iff _ _ a). split.
    - intros [(v & <- & input)|[<-|([x v] & <- & pair)]]; [|easy|].
      + assert (both : In (Word, v) mentioned) by now apply in_or_app, or_introl, in_map.
        split; [apply (in_map fst _ _ both) | apply (in_map snd _ _ both)].
      + now rewrite in_prod_iff, !nodup_In in pair.
    - destruct a as [| |x v]; [easy | auto |]. do 2 right. exists (x, v).
      now rewrite in_prod_iff, !nodup_In.
  Qed.

  Lemma encode_blank : encode alphabet Blank = N.of_nat (length alphabet).
  Proof. apply encode_absent. now rewrite in_alphabet. Qed.

  Lemma alphabet_has_input : (symbols <= N.of_nat (length alphabet))%N.
  Proof. unfold alphabet. rewrite length_of_app, length_of_map, codes_length. lia. Qed.

  Lemma input_is_known v : (v < symbols)%N -> known alphabet (Item Word v).
  Proof. intro. right. now apply in_or_app, or_introl, in_map, in_codes. Qed.

  Lemma encode_input v : (v < symbols)%N -> encode alphabet (Item Word v) = v.
  Proof.
    assert (place : forall rest count first, first <= N.to_nat v < first + count ->
      encode (map (Item Word) (map N.of_nat (seq first count)) ++ rest) (Item Word v) =
      (v - N.of_nat first)%N).
    { induction count as [|count IH]; intros first ?; [lia|]. cbn [seq map app encode].
      destruct same_symbol as [[= ->]|other]; [lia|].
      assert (v <> N.of_nat first) by congruence. rewrite IH; lia. }
    intro. unfold alphabet, codes. rewrite place; lia.
  Qed.

  Lemma effect_is_known i h a h' a' d :
    In i code -> known alphabet h -> known alphabet a ->
    effect (primitive_of i) h a = (h', a', d) -> known alphabet h' /\ known alphabet a'.
  Proof.
    intros listed known_h known_a.
    assert (named : forall x v,
      primitive_of i = Hold (Item x v) \/ primitive_of i = Relabel x /\ v = 0%N ->
      In (x, v) mentioned).
    { intros x v op. apply in_or_app, or_intror, in_flat_map. exists i.
      destruct op as [->|[-> ->]]; cbn [In]; auto. }
    destruct (primitive_of i) as [| | |b|y]; intros [= <- <- _]; split; try easy.
    - destruct b as [| |x v]; [now left | right; now apply in_alphabet | right; apply in_alphabet].
      split; [apply (in_map fst _ (x, v)) | apply (in_map snd _ (x, v))]; auto.
    - destruct h as [| |x v]; try easy. destruct known_h as [|[_ ?]%in_alphabet]; [easy|].
      right. apply in_alphabet. split; [apply (in_map fst _ (y, 0%N)); auto | easy].
  Qed.
End Alphabet.
