From Forno Require Import Linking.
From Forno Require Import Exported.Theirs.

Theorem differs : ~ agrees their_FUNCTION FUNCTION.
Proof. refute_against nat_FUNCTION_agrees. Qed.
