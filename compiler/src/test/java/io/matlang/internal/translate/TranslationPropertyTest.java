package io.matlang.internal.translate;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.internal.classify.Classifier;
import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import io.matlang.testing.Axis;
import io.matlang.testing.Cell;
import io.matlang.testing.Example;
import io.matlang.testing.Instance;
import io.matlang.testing.Oracle;
import io.matlang.testing.Ring;
import io.matlang.testing.Schema;
import io.matlang.testing.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.opentest4j.TestAbortedException;

/** The theorems of sections 4 to 8, in the direction from logic to matrices. */
class TranslationPropertyTest {
  private static final Instance INSTANCE = Instance.random(5);
  private static final Schema SCHEMA = Schema.of(INSTANCE);

  @Provide
  Arbitrary<Example> core() {
    return Example.arbitrary(INSTANCE, Example.Language.CORE);
  }

  @Provide
  Arbitrary<Example> conjunctive() {
    return Example.arbitrary(INSTANCE, Example.Language.CONJUNCTIVE);
  }

  @Property(seed = "1", tries = 1000)
  void expressionToRuleToExpressionKeepsTheValue(@ForAll("core") Example example) {
    assertMeans(RulePrinter.of(SCHEMA.lower(example.text())).print(), example);
  }

  @Property(seed = "2", tries = 1000)
  void translationLandsInTheGrammarOfItsClass(@ForAll("conjunctive") Example example) {
    Rule rule = Lowering.lowerInFull(SCHEMA.check(example.text()));
    QueryClass queryClass = Classifier.classify(rule).queryClass();
    String translation = assertMeans(RulePrinter.of(rule).print(), example);

    assertThat(Fragment.of(SCHEMA.check(translation)))
        .as(translation)
        .isEqualTo(Fragment.of(queryClass));
    assertThat(Classifier.classify(SCHEMA.lower(translation)).queryClass()).isEqualTo(queryClass);
  }

  @Property(seed = "3", tries = 700)
  void freeConnexQueriesNeedOnlyTwoVariables(@ForAll("conjunctive") Example example) {
    Rule rule = Lowering.lowerInFull(SCHEMA.check(example.text()));
    if (Classifier.classify(rule).queryClass().isWithin(QueryClass.FREE_CONNEX)) {
      String formula = TwoVariableFormula.of(rule);

      assertThat(formula).doesNotContainPattern("\\bz| = ");
      assertMeans(formula, example);
    }
  }

  /** Dense graphs, which no product of matrices can spell. */
  @Property(seed = "4", tries = 150)
  void denseRulesKeepTheirValue(@ForAll Random random) {
    List<String> variables = List.of("x", "y", "a", "b", "c");
    List<String> atoms = new ArrayList<>();
    Tree meaning = times(vector("x"), new Tree.Transpose(vector("y")));
    for (int i = 0; i < 12; i++) {
      String matrix = random.nextBoolean() ? "A_minplus" : "B_minplus";
      String row = variables.get(i % 5);
      String col = variables.get(random.nextInt(5));
      atoms.add(matrix + "(" + row + ", " + col + ")");
      meaning =
          times(
              times(times(new Tree.Transpose(vector(row)), new Tree.Stored(matrix)), vector(col)),
              meaning);
    }
    for (String variable : variables) {
      meaning = new Tree.Sum(variable, Axis.N, meaning);
    }
    assertMeans(
        "H(x, y) <- exists a, b, c. " + String.join(" & ", atoms),
        new Example(
            meaning, Ring.MINPLUS, Oracle.evaluate(meaning, Ring.MINPLUS, INSTANCE).cells()));
  }

  private static Tree vector(String name) {
    return new Tree.Vector(name);
  }

  private static Tree times(Tree left, Tree right) {
    return new Tree.Infix(Tree.Operator.TIMES, left, right);
  }

  /** Checks a rule against an example, and returns the rule's translation. */
  private static String assertMeans(String rule, Example example) {
    Term original = SCHEMA.check(example.text());
    Scope scope = Scope.of(SCHEMA, original.semiring());
    String translation = Translator.translate(Schema.parse(rule), scope);

    assertThat(TypeChecker.check(Schema.parse(translation), scope).shape())
        .as("%s%n%s", rule, translation)
        .isEqualTo(original.shape());
    List<Cell> cells;
    try {
      cells = Oracle.evaluate(Trees.parse(translation), example.ring(), INSTANCE).cells();
    } catch (Oracle.UndefinedException inexact) {
      // In another order, a step may leave the range that the oracle vouches for.
      throw new TestAbortedException();
    }
    assertThat(cells).as("%s%n%s", rule, translation).isEqualTo(example.expected());
    return translation;
  }
}
