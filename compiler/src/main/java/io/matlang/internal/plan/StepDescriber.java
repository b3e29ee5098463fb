package io.matlang.internal.plan;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Says what one step computes, given a way to speak of its sources. */
final class StepDescriber {
  private final Function<Step, String> operands;

  StepDescriber(Function<Step, String> operands) {
    this.operands = operands;
  }

  String describe(Step step) {
    Operation operation = step.operation();
    List<String> sources = operation.sources().stream().map(operands).toList();
    if (operation instanceof Operation.Read read) {
      Shape shape = read.matrix().shape();
      // A step with one key is a column, so a stored row is transposed.
      String name =
          Name.spell(read.matrix().name())
              + (shape.rows().isUnit() && !shape.cols().isUnit() ? "'" : "");
      return restricted(name, step, read.restriction());
    } else if (operation instanceof Operation.Keys keys) {
      return restricted("ones(" + keys.size() + ")", step, keys.restriction());
    } else if (operation instanceof Operation.Range) {
      return "ones(" + step.keys().get(0) + ")";
    } else if (operation instanceof Operation.Point point) {
      return "unit(" + point.size() + ", " + point.key() + ")";
    } else if (operation instanceof Operation.Ranks) {
      return "indices(" + step.keys().get(0) + ")";
    } else if (operation instanceof Operation.First first) {
      return "first(" + sources.get(0) + ", " + first.count() + ")";
    } else if (operation instanceof Operation.Sweep sweep) {
      Pass pass = sweep.pass();
      return "%d %s in one pass over %s%s"
          .formatted(
              pass.cells().size(),
              (pass.aggregates() ? "sum" : "value") + (pass.cells().size() == 1 ? "" : "s"),
              Name.spell(pass.table().name()),
              sources.isEmpty() ? "" : ", with " + String.join(", ", sources));
    } else if (operation instanceof Operation.Edges) {
      return "oriented(" + String.join(", ", sources.subList(0, sources.size() - 1)) + ")";
    } else if (operation instanceof Operation.Triangles) {
      return "triangles(" + sources.get(0) + ")";
    } else if (operation instanceof Operation.Top top) {
      return "rowtop(" + sources.get(0) + ", " + top.count() + ")";
    } else if (operation instanceof Operation.Transform transform) {
      Formula formula = transform.formula();
      return (transform.filters() ? "filter(" : "map(")
          + (formula.readsKey(true) || formula.readsKey(false) ? "(i, j, x) -> " : "x -> ")
          + Diagnostic.abbreviate(formula.spell("i", "j"))
          + ", "
          + String.join(", ", sources)
          + ")";
    } else if (operation instanceof Operation.Join join) {
      return product(join).orElseGet(() -> rule(join));
    }
    return String.join(" + ", sources);
  }

  /** Recognises a transpose, a row sum, and the product of a matrix with a vector or a matrix. */
  private Optional<String> product(Operation.Join join) {
    List<Operation.Input> inputs = join.inputs();
    List<Integer> output = join.output();
    if (inputs.isEmpty()
        || inputs.size() > 2
        || !join.conditions().isEmpty()
        || !join.weights().isEmpty()
        || output.isEmpty()
        || inputs.stream().anyMatch(input -> input.role() != Operation.Role.FACTOR)
        || !inputs.get(0).variables().equals(List.of(0, 1))
        || output.get(0) > 1) {
      return Optional.empty();
    }
    int inner = 1 - output.get(0);
    String left = bracket(operands.apply(inputs.get(0).step())) + (inner == 0 ? "'" : "");
    if (inputs.size() == 1) {
      return output.size() == 1
          ? Optional.of("rowsum(" + left + ")")
          : Optional.of(left).filter(unused -> output.get(1) == inner);
    }
    List<Integer> joined = inputs.get(1).variables();
    String right = operands.apply(inputs.get(1).step());
    if (output.size() == 1 && joined.equals(List.of(inner))) {
      return Optional.of(left + " * " + bracket(right));
    }
    boolean matrices =
        output.size() == 2 && output.get(1) == 2 && joined.contains(inner) && joined.size() == 2;
    return matrices
        ? Optional.of(left + " * " + bracket(right) + (joined.get(0) == inner ? "" : "'"))
        : Optional.empty();
  }

  private static String bracket(String operand) {
    return operand.matches("\\S+|\\w+\\([^()]*\\)") ? operand : "(" + operand + ")";
  }

  private String rule(Operation.Join join) {
    List<String> parts = new ArrayList<>();
    for (Operation.Weight weight : join.weights()) {
      parts.add((weight.divides() ? "1 / " : "") + weight.value());
    }
    if (join.inputs().isEmpty() && join.conditions().isEmpty()) {
      return parts.isEmpty() ? "1" : String.join(" * ", parts);
    }
    parts.addAll(literals(join.inputs(), join.conditions()));
    List<Integer> summed =
        join.inputs().stream()
            .flatMap(input -> input.variables().stream())
            .filter(variable -> !join.output().contains(variable))
            .distinct()
            .toList();
    return "("
        + list(join.output())
        + ") <- "
        + (summed.isEmpty() ? "" : "exists " + list(summed) + ". ")
        + String.join(" & ", parts);
  }

  private String restricted(String whole, Step step, Restriction restriction) {
    if (restriction.isEmpty()) {
      return whole;
    }
    String keys = "(" + list(IntStream.range(0, step.keys().size()).boxed().toList()) + ")";
    return keys
        + " <- "
        + whole
        + keys
        + " & "
        + String.join(" & ", literals(restriction.masks(), restriction.conditions()));
  }

  private List<String> literals(
      List<Operation.Input> inputs, List<Operation.Condition> conditions) {
    List<String> parts = new ArrayList<>();
    for (Operation.Input input : inputs) {
      String prefix =
          switch (input.role()) {
            case FACTOR -> "";
            case MASK -> input.step().isValued() ? "any " : "";
            case DIVISOR -> "1 / ";
            case ABSENT -> "no ";
          };
      parts.add(
          prefix + bracket(operands.apply(input.step())) + "(" + list(input.variables()) + ")");
    }
    for (Operation.Condition condition : conditions) {
      parts.add(condition.formula().spell(variable(condition.row()), variable(condition.col())));
    }
    return parts;
  }

  private static String list(List<Integer> variables) {
    return variables.stream().map(StepDescriber::variable).collect(joining(", "));
  }

  private static String variable(int number) {
    if (number == Operation.NO_KEY) {
      return "1";
    }
    return number < 4 ? "xyzw".substring(number, number + 1) : "x" + number;
  }
}
