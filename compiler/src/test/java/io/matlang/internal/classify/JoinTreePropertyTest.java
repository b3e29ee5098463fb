package io.matlang.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.Variable;
import io.matlang.testing.Example;
import io.matlang.testing.Instance;
import io.matlang.testing.Ring;
import io.matlang.testing.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Holds join trees to the definition of a query plan in sections 5 and 7 of the paper. */
class JoinTreePropertyTest {
  private static final Instance INSTANCE = Instance.random(3, Ring.REAL);
  private static final Schema SCHEMA = Schema.of(INSTANCE);

  @Provide
  Arbitrary<Example> examples() {
    return Example.arbitrary(INSTANCE, Example.Language.CONJUNCTIVE);
  }

  @Property(seed = "1", tries = 2000)
  void justTheFreeConnexQueriesHaveAPlan(@ForAll("examples") Example example) {
    Rule rule = Lowering.lowerInFull(SCHEMA.check(example.text()));
    ConjunctiveQuery query = ConjunctiveQuery.of(rule);
    QueryClass queryClass = Classifier.classify(rule).queryClass();
    Optional<JoinTree> tree = JoinTree.of(query);

    assertThat(tree.isPresent())
        .isEqualTo(queryClass.isWithin(QueryClass.FREE_CONNEX) && !query.atoms().isEmpty());
    tree.ifPresent(root -> assertIsPlan(root, query, queryClass == QueryClass.Q_HIERARCHICAL));
  }

  private static void assertIsPlan(JoinTree root, ConjunctiveQuery query, boolean hierarchical) {
    List<JoinTree> nodes = nodes(root).toList();
    assertThat(nodes.stream().flatMap(node -> node.atom().stream()))
        .containsExactlyInAnyOrderElementsOf(query.atoms());
    assertThat(root.connex()).isTrue();
    assertThat(
            nodes.stream()
                .filter(JoinTree::connex)
                .flatMap(node -> node.variables().stream())
                .distinct())
        .containsExactlyInAnyOrderElementsOf(query.free());

    // A variable's nodes are connected if just one of them has no parent among them.
    List<Variable> tops = new ArrayList<>(root.variables());
    boolean guarded = true;
    for (JoinTree node : nodes) {
      List<JoinTree> children = node.children();
      if (node.atom().isPresent()) {
        assertThat(children).isEmpty();
        assertThat(node.variables()).isEqualTo(node.atom().get().variables());
        continue;
      }
      Predicate<JoinTree> guard = child -> child.variables().containsAll(node.variables());
      assertThat(children).hasSizeBetween(1, 2).anyMatch(guard);
      assertThat(children).allMatch(child -> child.connex() == children.get(0).connex());
      assertThat(children).allMatch(child -> node.connex() || !child.connex());
      guarded &= children.stream().allMatch(guard);
      children.forEach(
          child ->
              child.variables().stream()
                  .filter(variable -> !node.variables().contains(variable))
                  .forEach(tops::add));
    }
    assertThat(tops).doesNotHaveDuplicates();
    assertThat(guarded).isEqualTo(hierarchical);
  }

  private static Stream<JoinTree> nodes(JoinTree tree) {
    return Stream.concat(
        Stream.of(tree), tree.children().stream().flatMap(JoinTreePropertyTest::nodes));
  }
}
