package io.matlang.internal.plan;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.types.Binding;
import io.matlang.internal.types.RowSource;
import io.matlang.internal.types.Size;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Gives each step a short name for SQL, and a description for the comment beside it. */
public final class StepNames {
  private static final int NAME_LENGTH = 24;
  private static final int DESCRIPTION_LENGTH = 60;

  private static final Pattern NOT_A_WORD = Pattern.compile("\\W+");

  private final Map<Step, String> names = new HashMap<>();
  private final Map<Step, String> stems = new HashMap<>();
  private final Map<Step, String> descriptions = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** No name equals that of a table in the graph, which it would hide. */
  public StepNames(StepGraph graph) {
    for (Step step : graph.steps()) {
      step.operation().stored().forEach(matrix -> reserve(matrix.storage().source()));
      for (Size size : step.keys()) {
        if (size instanceof Size.Keyed keyed) {
          reserve(keyed.source());
        }
      }
    }
    for (Step step : graph.steps()) {
      String stem = stem(step);
      stems.put(step, stem.length() > NAME_LENGTH ? "step" : stem);
      String base = step.operation() instanceof Operation.Read ? "entries_of_" : "";
      names.put(step, step.isTable() ? stemOf(step) : unique(base + stemOf(step)));
      descriptions.put(step, new StepDescriber(this::operand).describe(step));
    }
  }

  public String name(Step step) {
    return requireNonNull(names.get(step));
  }

  /** Returns what the step computes, as MATLANG where that is short and else as a rule. */
  public String description(Step step) {
    return requireNonNull(descriptions.get(step));
  }

  private String operand(Step step) {
    String description = descriptions.get(step);
    return description != null
            && description.length() <= DESCRIPTION_LENGTH
            && !description.contains("<-")
        ? description
        : names.getOrDefault(step, "step");
  }

  private void reserve(RowSource source) {
    taken.add(source.table().simpleName().toLowerCase(Locale.ROOT));
    if (source instanceof Binding binding) {
      // Any word may be the table of a subquery.
      binding.fields().stream()
          .filter(field -> !field.isColumn())
          .flatMap(field -> NOT_A_WORD.splitAsStream(field.text().toLowerCase(Locale.ROOT)))
          .forEach(taken::add);
    }
  }

  private String unique(String stem) {
    String name = stem;
    for (int suffix = 2; !taken.add(name); suffix++) {
      name = stem + "_" + suffix;
    }
    return name;
  }

  private String stemOf(Step step) {
    return stems.getOrDefault(step, "step");
  }

  private String stem(Step step) {
    Operation operation = step.operation();
    List<String> sources = operation.sources().stream().map(this::stemOf).toList();
    if (operation instanceof Operation.Read read) {
      return word(read.matrix().name());
    } else if (operation instanceof Operation.Sweep sweep) {
      return word(sweep.pass().table().name()) + "_pass";
    } else if (operation instanceof Operation.Keys keys) {
      return word(keys.size().name()) + "_keys";
    } else if (operation instanceof Operation.Range range) {
      return "upto_" + range.count();
    } else if (operation instanceof Operation.Point) {
      return "chosen";
    } else if (sources.isEmpty()) {
      return "number";
    } else if (sources.contains("step")) {
      return "step";
    } else if (operation instanceof Operation.Union) {
      return String.join("_plus_", sources);
    } else if (operation instanceof Operation.Join join) {
      String suffix = sources.size() > 1 ? "" : join.aggregates() ? "_sum" : "_term";
      return String.join("_", sources) + suffix;
    } else if (operation instanceof Operation.Transform transform) {
      return sources.get(0) + (transform.filters() ? "_kept" : "_mapped");
    }
    return sources.get(0) + "_" + operation.getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  private static String word(String name) {
    return name.matches("[A-Za-z]\\w*") ? name.toLowerCase(Locale.ROOT) : "matrix";
  }
}
