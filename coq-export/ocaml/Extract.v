(** Extraction to OCaml. Only booleans, options, pairs and lists become OCaml's
    own types: the arithmetic is Coq's binary arithmetic, as proved. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Forno Require Import Algorithms.Evaluator Algorithms.Membership Algorithms.Parser.

Extraction "verified.ml" empty get set run inverse is_program parse Byte.of_N.
