predicate fzn_disjunctive_opt(array [int] of var opt int: start, array [int] of var int: duration) =
  gosac_optional_tasks(start, duration);
