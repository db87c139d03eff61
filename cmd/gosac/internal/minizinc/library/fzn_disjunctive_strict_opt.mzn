include "fzn_disjunctive_strict_opt_decomp.mzn";

% A present task of length 0 still counts here, so that length cannot also stand for absence.
predicate fzn_disjunctive_strict_opt(array [int] of var opt int: start, array [int] of var int: duration) =
  if forall (d in duration) (has_bounds(d) /\ lb(d) > 0) then gosac_optional_tasks(start, duration)
  else fzn_disjunctive_strict_opt_decomp(start, duration)
  endif;
