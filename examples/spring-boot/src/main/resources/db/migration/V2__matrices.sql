CREATE SIZE people FROM person(id);
CREATE MATRIX F (people, people) OVER int FROM follows(fan_id, idol_id);

-- ^T is the transpose. Flyway and Hibernate would take a quote for the start of a string.
CREATE INCREMENTAL MATRIX VIEW fans AS colsum(F)^T;

-- Between $$ and $$, Flyway keeps a body whole. Queries then call it by name, with no braces.
CREATE MATRIX FUNCTION within_reach(A, start, hops) AS $$ {
  seen := bool(start);
  repeat hops { seen := seen + bool(A)^T * seen; }
  seen
} $$;
