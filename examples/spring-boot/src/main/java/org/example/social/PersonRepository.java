package org.example.social;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;

interface PersonRepository extends JpaRepository<Person, Long> {
  interface Scored {
    String getName();

    double getScore();
  }

  /** Whom a person's idols follow and the person does not, by the number of such idols. */
  @NativeQuery(
      value =
          """
          SELECT p.name, t.val AS score
          FROM MATLANG($$ unit(people, :id)^T * except(F * F, F + eye(people)) $$) t
          JOIN person p ON p.id = t.col
          ORDER BY t.val DESC, p.name
          """,
      countQuery =
          """
          SELECT count(*)
          FROM MATLANG($$ unit(people, :id)^T * except(F * F, F + eye(people)) $$) t
          """)
  Page<Scored> suggestions(long id, Pageable page);

  /** A loop, from the library. */
  @NativeQuery(
      value =
          """
          SELECT p.name, t.val AS score
          FROM MATLANG($$ pagerank(F, :damping) $$) t
          JOIN person p ON p.id = t."row"
          ORDER BY t.val DESC, p.name
          """,
      countQuery = "SELECT count(*) FROM person")
  Page<Scored> influence(double damping, Pageable page);

  /** A loop of the application's own, which a migration has declared. */
  @NativeQuery("SELECT count(*) FROM MATLANG($$ within_reach(F, unit(people, :id), :hops) $$) t")
  long reach(long id, int hops);

  /** A matrix view is an ordinary view. */
  @NativeQuery("SELECT COALESCE(SUM(val), 0) FROM fans WHERE \"row\" = :id")
  long fans(long id);
}
