package io.matlang.internal.engine;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.explain.Analysis;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.PlanPrinter;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.plan.StepNames;
import io.matlang.internal.sql.SqlCompiler;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Condition;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Program;
import io.matlang.internal.types.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes a program: what is computed once, and what in each round of a loop. */
final class ProgramReport {
  private final Function<Term, Plan> planner;
  private final Dialect dialect;
  private final Map<Term, Plan> plans = new HashMap<>();
  private final Map<Term, String> labels = new LinkedHashMap<>();
  private final Map<Matrix, String> tables = new LinkedHashMap<>();

  private ProgramReport(Function<Term, Plan> planner, Dialect dialect) {
    this.planner = planner;
    this.dialect = dialect;
  }

  static Explained explain(Program program, Function<Term, Plan> planner, Dialect dialect) {
    return new ProgramReport(planner, dialect).explain(program);
  }

  private Explained explain(Program program) {
    String text = String.join("\n", describe(program.instructions(), null));
    Term result = program.result();
    labels.putIfAbsent(result, "the result");
    nameTables(program);
    String sql =
        labels.entrySet().stream()
            .map(query -> sql(query.getValue(), query.getKey()))
            .collect(joining("\n\n"));
    return new Explained(
        Analysis.of(result)
            .after(new Analysis.Section("program", "Program", text))
            .with(
                new Analysis.Section(
                    "steps", "Steps of the result", PlanPrinter.print(plan(result))))
            .with(new Analysis.Section("sql", "SQL", sql)));
  }

  /** The matrices that change from round to round, and the steps that were found not to. */
  private record Rounds(Set<Matrix> changing, List<String> once) {}

  private List<String> describe(List<Instruction> instructions, @Nullable Rounds rounds) {
    List<String> lines = new ArrayList<>();
    for (Instruction instruction : instructions) {
      if (instruction instanceof Instruction.Store store) {
        lines.addAll(query(Name.spell(store.target().name()), store.value(), rounds));
      } else if (instruction instanceof Instruction.Repeat loop) {
        lines.addAll(loop(loop, rounds));
      } else if (instruction instanceof Instruction.Branch branch) {
        String test = condition(branch.condition(), lines, rounds);
        lines.addAll(nested("if " + test + ":", describe(branch.then(), rounds)));
        lines.addAll(nested("unless " + test + ":", describe(branch.otherwise(), rounds)));
      } else if (instruction instanceof Instruction.Raise raise) {
        lines.add((raise.fatal() ? "error: " : "warning: ") + String.join("...", raise.texts()));
      } else if (instruction instanceof Instruction.Solve solve) {
        String operands =
            solve.terms().stream().map(term -> operand(term, lines, rounds)).collect(joining(", "));
        lines.add(
            solve.targets().stream().map(Matrix::name).collect(joining(", "))
                + " := "
                + solve.solver()
                + "("
                + operands
                + ")");
      }
    }
    return lines;
  }

  private List<String> loop(Instruction.Repeat loop, @Nullable Rounds outer) {
    List<String> lines = new ArrayList<>();
    String head =
        "repeat"
            + (loop.count() == null ? "" : " " + operand(loop.count(), lines, outer) + " times");
    Rounds rounds =
        new Rounds(
            loop.flattened()
                .flatMap(instruction -> instruction.targets().stream())
                .collect(Collectors.toSet()),
            new ArrayList<>());
    List<String> each = describe(loop.body(), rounds);
    if (loop.until() != null) {
      each.add("stop if " + condition(loop.until(), each, rounds));
    }
    String carried =
        loop.states().stream()
            .map(state -> Name.spell(state.after().name()))
            .collect(joining(", "));
    lines.addAll(
        nested(
            head + (carried.isEmpty() ? "" : ", carrying " + carried) + ":",
            Stream.concat(
                    nested("once:", rounds.once()).stream(),
                    nested("in each round:", each).stream())
                .toList()));
    return lines;
  }

  /** Spells a condition, after adding the queries that it takes to some lines. */
  private String condition(Condition condition, List<String> lines, @Nullable Rounds rounds) {
    if (condition instanceof Condition.Stable stable) {
      return "stable(" + Name.spell(stable.state().after().name()) + ")";
    } else if (condition instanceof Condition.Not not) {
      return "not (" + condition(not.operand(), lines, rounds) + ")";
    } else if (condition instanceof Condition.And and) {
      return condition(and.left(), lines, rounds) + " and " + condition(and.right(), lines, rounds);
    } else if (condition instanceof Condition.Or or) {
      return "("
          + condition(or.left(), lines, rounds)
          + " or "
          + condition(or.right(), lines, rounds)
          + ")";
    } else if (condition instanceof Condition.Compare compare) {
      return operand(compare.left(), lines, rounds)
          + " "
          + compare.operator().symbol()
          + " "
          + operand(compare.right(), lines, rounds);
    }
    return operand(((Condition.Holds) condition).term(), lines, rounds);
  }

  /** Returns a number, or the name of a matrix or of a query that it adds to some lines. */
  private String operand(Term term, List<String> lines, @Nullable Rounds rounds) {
    if (term.node() instanceof Term.Scalar scalar) {
      return scalar.value().toString();
    } else if (term.node() instanceof Term.Stored stored) {
      return Name.spell(stored.matrix().name());
    } else if (!labels.containsKey(term)) {
      lines.addAll(query("value_" + (labels.size() + 1), term, rounds));
    }
    return requireNonNull(labels.get(term));
  }

  private List<String> query(String name, Term term, @Nullable Rounds rounds) {
    labels.putIfAbsent(term, name);
    Step result = plan(term).result();
    StepGraph graph = new StepGraph(List.of(result));
    StepNames names = new StepNames(graph);
    Set<Step> varying =
        rounds == null ? Set.copyOf(graph.steps()) : graph.reading(rounds.changing()::contains);
    List<String> each = new ArrayList<>();
    List<String> once = new ArrayList<>();
    for (Step step : graph.steps()) {
      if (step != result && !step.isTable()) {
        (varying.contains(step) ? each : once)
            .add(names.name(step) + ": " + names.description(step));
      }
    }
    if (rounds != null) {
      rounds.once().addAll(nested("for " + name + ":", once));
    }
    each.add("result: " + names.description(result));
    String cost = plan(term).isLinear() ? "linear" : "may outgrow its input";
    return nested(
        "%s :=   %s over %s, %s, %s"
            .formatted(name, term.shape(), term.semiring(), Analysis.of(term).className(), cost),
        each);
  }

  /** Returns a heading and the lines beneath it, or nothing if there are none. */
  private static List<String> nested(String heading, List<String> lines) {
    return lines.isEmpty()
        ? lines
        : Stream.concat(Stream.of(heading), lines.stream().map(line -> "  " + line)).toList();
  }

  private Plan plan(Term term) {
    return plans.computeIfAbsent(term, planner);
  }

  /** A run makes up the names of its tables, so these stand in for them. */
  private void nameTables(Program program) {
    Multiset<String> taken = HashMultiset.create();
    for (Instruction instruction :
        program.instructions().stream().flatMap(Instruction::flattened).toList()) {
      for (Matrix target : instruction.targets()) {
        String name =
            (instruction instanceof Instruction.Repeat ? "last_" : "new_")
                + target.name().replaceAll("\\W", "_");
        tables.computeIfAbsent(
            target, unused -> taken.add(name, 1) == 0 ? name : name + "_" + taken.count(name));
      }
    }
  }

  private String sql(String label, Term term) {
    String sql = Explained.text(() -> SqlCompiler.select(plan(term), dialect));
    for (Map.Entry<Matrix, String> table : tables.entrySet()) {
      sql =
          sql.replaceAll(
              "(?i)" + Pattern.quote(table.getKey().storage().table().simpleName()),
              table.getValue());
    }
    return dialect.values().comment(label) + "\n" + sql;
  }
}
