package io.matlang.internal.views;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ProcedureSyntax;
import io.matlang.internal.loop.Interpreter;
import io.matlang.internal.loop.StateQueries;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Settling;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.sql.SqlCompiler;
import io.matlang.internal.types.Condition;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Term;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Writes the instructions of a program as the statements of a stored procedure. */
final class ProcedureWriter {
  /** The variable that holds the outcome of the last test. */
  private static final String HOLDS = "matlang_holds";

  private final Dialect dialect;
  private final ProcedureSyntax syntax;
  private final WorkTables tables;
  private final Set<String> variables = new LinkedHashSet<>();
  private final Map<Instruction.State, Integer> states = new HashMap<>();
  private int loops;

  ProcedureWriter(Dialect dialect, ProcedureSyntax syntax, WorkTables tables) {
    this.dialect = dialect;
    this.syntax = syntax;
    this.tables = tables;
  }

  /** Returns the variables so far, each with its type. */
  List<String> variables() {
    return List.copyOf(variables);
  }

  private String variable(String name, String type) {
    variables.add(name + " " + type);
    return name;
  }

  List<String> write(List<Instruction> instructions) {
    return instructions.stream().flatMap(instruction -> write(instruction).stream()).toList();
  }

  private List<String> write(Instruction instruction) {
    if (instruction instanceof Instruction.Store store) {
      return store(store.target(), store.value());
    } else if (instruction instanceof Instruction.Repeat repeat) {
      return loop(repeat);
    } else if (instruction instanceof Instruction.Branch branch) {
      List<String> statements = new ArrayList<>(test(branch.condition()));
      if (!branch.then().isEmpty() || !branch.otherwise().isEmpty()) {
        statements.add(
            ProcedureSyntax.branch(HOLDS, write(branch.then()), write(branch.otherwise())));
      }
      return statements;
    }
    Instruction.Raise raise = (Instruction.Raise) instruction;
    List<String> parts =
        new ArrayList<>(List.of(dialect.values().textLiteral(raise.texts().get(0))));
    for (int i = 0; i < raise.terms().size(); i++) {
      parts.add(number(raise.terms().get(i)));
      parts.add(dialect.values().textLiteral(raise.texts().get(i + 1)));
    }
    return syntax.raise(raise.fatal(), parts);
  }

  /** A query that reads the table that it fills goes through a second one. */
  List<String> store(Matrix target, Term value) {
    Plan plan = SqlCompiler.plan(value);
    boolean readsTarget = new StepGraph(List.of(plan.result())).matrices().contains(target);
    Matrix first =
        readsTarget ? tables.declare(target.name(), target.shape(), target.semiring()) : target;
    List<String> statements =
        new ArrayList<>(
            syntax.refill(tables.table(first), SqlCompiler.select(plan, dialect).text()));
    statements.set(0, dialect.values().comment(target.name()) + "\n" + statements.get(0));
    if (readsTarget) {
      statements.addAll(move(first, target));
    }
    return statements;
  }

  private List<String> move(Matrix from, Matrix to) {
    return syntax.refill(tables.table(to), entries(from));
  }

  private String entries(Matrix matrix) {
    NameSyntax names = dialect.names();
    return "SELECT "
        + names.quote(names.entryColumns())
        + " FROM "
        + names.quote(matrix.storage().table());
  }

  private List<String> loop(Instruction.Repeat repeat) {
    String label = "matlang_loop" + ++loops;
    String left = variable("matlang_rounds" + loops, "BIGINT");
    Term count = repeat.count();
    List<String> statements =
        new ArrayList<>(
            List.of(
                syntax.assign(
                    left,
                    count == null
                        ? Long.toString(Interpreter.DEFAULT_MAX_ROUNDS)
                        : number(count))));
    String unsettled =
        dialect
            .values()
            .textLiteral(
                "the loop has not settled after " + Interpreter.DEFAULT_MAX_ROUNDS + " rounds");
    List<String> round = new ArrayList<>();
    round.add(
        count == null
            ? ProcedureSyntax.branch(
                left + " = 0", syntax.raise(true, List.of(unsettled)), List.of())
            : syntax.leaveIf(label, left + " <= 0"));
    round.add(syntax.assign(left, left + " - 1"));
    repeat.states().forEach(state -> round.addAll(move(state.after(), state.before())));
    round.addAll(write(repeat.body()));
    if (repeat.until() != null) {
      round.addAll(test(repeat.until()));
      round.add(syntax.leaveIf(label, HOLDS));
    }
    repeat.states().stream()
        .filter(states::containsKey)
        .forEach(
            state -> statements.add(syntax.assign("matlang_least" + states.get(state), "NULL")));
    statements.add(syntax.loop(label, round));
    return statements;
  }

  /** Returns the statements that leave the outcome of a condition in {@link #HOLDS}. */
  private List<String> test(Condition condition) {
    variable(HOLDS, "BOOLEAN");
    if (condition instanceof Condition.Stable stable) {
      return stable.state().after().semiring().roundsSums()
          ? hasSettled(stable.state())
          : isUnchanged(stable.state());
    } else if (condition instanceof Condition.Not not) {
      return then(test(not.operand()), syntax.assign(HOLDS, "NOT " + HOLDS));
    } else if (condition instanceof Condition.And and) {
      return then(test(and.left()), ProcedureSyntax.branch(HOLDS, test(and.right()), List.of()));
    } else if (condition instanceof Condition.Or or) {
      return then(test(or.left()), ProcedureSyntax.branch(HOLDS, List.of(), test(or.right())));
    } else if (condition instanceof Condition.Compare compare) {
      return List.of(
          syntax.assign(
              HOLDS,
              number(compare.left())
                  + " "
                  + compare.operator().symbol()
                  + " "
                  + number(compare.right())));
    }
    return List.of(syntax.assign(HOLDS, number(((Condition.Holds) condition).term()) + " <> 0"));
  }

  private static List<String> then(List<String> first, String next) {
    return Stream.concat(first.stream(), Stream.of(next)).toList();
  }

  private List<String> isUnchanged(Instruction.State state) {
    String columns = dialect.names().quote(dialect.names().entryColumns());
    return List.of(
        syntax.assign(
            HOLDS,
            "NOT EXISTS (\n  SELECT 1 FROM (%s UNION ALL %s) AS t\n  GROUP BY %s HAVING COUNT(*) = 1)"
                .formatted(entries(state.before()), entries(state.after()), columns)));
  }

  /** Follows {@link Settling}. The least change is NULL until the changes are down to rounding. */
  private List<String> hasSettled(Instruction.State state) {
    int number = states.computeIfAbsent(state, unused -> states.size() + 1);
    String real = dialect.values().valueType(Semiring.Domain.DOUBLE);
    String change = variable("matlang_change", real);
    String least = variable("matlang_least" + number, real);
    String stalled = variable("matlang_stalled" + number, "INTEGER");
    return List.of(
        "SELECT COALESCE(largest, 0), COALESCE(beyond <= %s * extent, TRUE) INTO %s, %s FROM (\n%s\n) AS measured"
            .formatted(
                Settling.OF_LARGEST,
                change,
                HOLDS,
                MaintenanceSyntax.indent(
                    StateQueries.change(state.before(), state.after(), dialect.names()))),
        syntax.assign(
            stalled,
            "CASE WHEN %s AND %s >= %s THEN %s + 1 ELSE 0 END"
                .formatted(HOLDS, change, least, stalled)),
        syntax.assign(
            least,
            "CASE WHEN %s THEN LEAST(COALESCE(%s, %3$s), %3$s) END"
                .formatted(HOLDS, least, change)),
        syntax.assign(HOLDS, "%s = 0 OR %s >= %d".formatted(change, stalled, Settling.PATIENCE)));
  }

  /** Returns a 1×1 as a number. An absent entry counts as its semiring's zero, and true as 1. */
  private String number(Term term) {
    if (term.node() instanceof Term.Scalar scalar) {
      return literal(scalar.value().resolve(List.of()));
    }
    String entry =
        " FROM (\n"
            + MaintenanceSyntax.indent(SqlCompiler.select(term, dialect).text())
            + "\n) AS t)";
    return term.semiring().domain() == Semiring.Domain.BOOLEAN
        ? "(SELECT COUNT(*)" + entry
        : "COALESCE((SELECT val" + entry + ", " + literal(term.semiring().zero()) + ")";
  }

  /** Not every database has an infinity, and no entry is beyond the largest double. */
  private static String literal(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? "1" : "0";
    }
    return value instanceof Double real && real.isInfinite()
        ? Double.toString(Math.copySign(Double.MAX_VALUE, real))
        : value.toString().replaceFirst("\\.0$", "");
  }
}
