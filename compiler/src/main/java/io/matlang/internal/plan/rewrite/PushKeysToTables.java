package io.matlang.internal.plan.rewrite;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Restriction;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.Steps;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Moves a chosen key or a small mask down to the tables, and across each join to its other inputs.
 *
 * <pre>
 * before: exists z. few(z) &amp; all(z, y),  where all(z, y) groups the rows of a table
 * after:  exists z. few(z) &amp; part(z, y), where part(z, y) groups those rows that have few(z)
 * </pre>
 *
 * <p>A database looks rows up in a table, but computes the whole of a step that is grouped, fenced
 * or shared. This rewrites a finished plan, so it also reaches the steps that were planned before
 * their keys were known. Every step that it restricts has exactly the rows that pass.
 */
public final class PushKeysToTables {
  /** A shared step is copied for each restriction, which could otherwise go on doubling. */
  private static final int MAX_PUSHES = 200;

  private record Request(Step step, Restriction restriction) {}

  private final Steps steps;
  private final Reach reach;
  private final Map<Request, Step> known = new HashMap<>();
  private final Set<Step> leftToDatabase = new HashSet<>();
  private int pushes;

  private PushKeysToTables(Steps steps, Statistics statistics) {
    this.steps = steps;
    this.reach = new Reach(statistics);
  }

  /** Returns a step with the same rows. */
  public static Step apply(Step root, Steps steps, Statistics statistics) {
    return new PushKeysToTables(steps, statistics).restrict(root, Restriction.NONE);
  }

  private Step restrict(Step step, Restriction restriction) {
    Request request = new Request(step, restriction);
    Step restricted = known.get(request);
    if (restricted == null) {
      restricted = steps.like(step, operation(step, restriction));
      known.put(request, restricted);
    }
    return restricted;
  }

  private Operation operation(Step step, Restriction restriction) {
    Operation operation = step.operation();
    if (operation instanceof Operation.Read read) {
      return restriction.isEmpty() ? read : read(step, read, restriction);
    } else if (operation instanceof Operation.Keys keys) {
      return new Operation.Keys(keys.size(), restriction);
    } else if (operation instanceof Operation.Join join) {
      return new Sideways(restriction.rename(join.output()::get).narrow(join)).rewrite();
    } else if (operation instanceof Operation.Union union) {
      return new Operation.Union(
          union.terms().stream().map(term -> restrict(term, restriction)).toList());
    } else if (operation instanceof Operation.Transform map) {
      List<Operation.Lookup> lookups =
          map.lookups().stream()
              .map(
                  lookup ->
                      new Operation.Lookup(
                          restrict(
                              lookup.step(),
                              restriction
                                  .keep(lookup.keys()::contains)
                                  .rename(lookup.keys()::indexOf)),
                          lookup.keys()))
              .toList();
      return new Operation.Transform(
          restrict(map.source(), restriction), map.formula(), map.row(), map.col(), lookups);
    }
    // An entry's rank depends on the rest of its row.
    Restriction inside =
        restriction.keep(key -> operation instanceof Operation.Top top && key != top.col());
    if (!inside.equals(restriction)) {
      List<Integer> keys = positions(step);
      Operation.Input rows =
          new Operation.Input(restrict(step, inside), keys, Operation.Role.FACTOR);
      return restriction.narrow(only(rows, keys, List.of()));
    }
    return operation instanceof Operation.Top top
        ? new Operation.Top(restrict(top.source(), inside), top.col(), top.count())
        : operation;
  }

  /** A size whose column repeats its keys is grouped too, so only the keys in question are read. */
  private Operation read(Step step, Operation.Read read, Restriction restriction) {
    List<Step> sizeKeys = new ArrayList<>();
    for (int key : positions(step)) {
      if (step.keys().get(key) instanceof Size.Keyed size
          && !read.matrix().keysWithinSize(key)
          && !restriction.lists(key)) {
        Restriction wanted =
            size.unique() ? Restriction.NONE : restriction.keep(other -> other == key);
        if (!size.unique() && wanted.isEmpty()) {
          Step rows = steps.storedKeys(read.matrix(), restriction);
          Operation.Input all = new Operation.Input(rows, positions(rows), Operation.Role.MASK);
          wanted = masking(project(all, Restriction.NONE, List.of(), List.of(key)), List.of(key));
        }
        sizeKeys.add(restrict(steps.range(size), wanted.rename(unused -> 0)));
      }
    }
    return new Operation.Read(read.matrix(), List.copyOf(sizeKeys), restriction);
  }

  /** Returns the distinct values that some variables have in the rows of an input that pass. */
  private Step project(
      Operation.Input input,
      Restriction restriction,
      List<Integer> pinned,
      List<Integer> variables) {
    List<Integer> own = input.variables();
    Operation.Input rows =
        new Operation.Input(
            input.step(), own.stream().map(own::indexOf).toList(), Operation.Role.MASK);
    List<Integer> output = variables.stream().map(own::indexOf).toList();
    Operation.Join all =
        only(rows, output, pinned.stream().filter(own::contains).map(own::indexOf).toList());
    return steps.join(
        restriction.rename(own::indexOf).narrow(all),
        output.stream().map(input.step().keys()::get).toList(),
        Semiring.BOOL);
  }

  private static Operation.Join only(
      Operation.Input input, List<Integer> output, List<Integer> pinned) {
    return new Operation.Join(List.of(input), List.of(), List.of(), output, pinned);
  }

  private static Restriction masking(Step keys, List<Integer> variables) {
    return new Restriction(
        List.of(new Operation.Input(keys, variables, Operation.Role.MASK)), List.of());
  }

  private static List<Integer> positions(Step step) {
    return IntStream.range(0, step.keys().size()).boxed().toList();
  }

  /** Whether a restriction could spare a step some work. */
  private static boolean gains(Step step) {
    Operation operation = step.operation();
    return !step.isTable()
        && !step.keys().isEmpty()
        && (operation instanceof Operation.Read
            || operation instanceof Operation.Keys
            || operation instanceof Operation.Join
            || operation instanceof Operation.Union
            || operation instanceof Operation.Transform
            || operation instanceof Operation.Top);
  }

  /** Whether a database merges a step into its only consumer, and then looks its rows up. */
  private static boolean merges(Step step) {
    return step.operation() instanceof Operation.Read read
        && (step.finish() == Step.Finish.BAG
            || read.matrix().storage().has(Storage.Guarantee.UNIQUE_KEYS))
        && read.sizeKeys().stream().allMatch(Step::isTable);
  }

  /** Restricts the inputs of one join, each by one that is nearer to the chosen keys. */
  private final class Sideways {
    private final Operation.Join join;
    private final List<Operation.Input> inputs;
    private final boolean pushing;

    /** The inputs that have been reached so far. */
    private final List<Reach.Visit> reached = new ArrayList<>();

    /** Those of them that hold only the rows in question. */
    private final Set<Integer> narrow = new HashSet<>();

    /** The masks that another input has taken in. */
    private final Set<Integer> absorbed = new HashSet<>();

    Sideways(Operation.Join join) {
      this.join = join;
      this.inputs = new ArrayList<>(join.inputs());
      this.pushing =
          pushes < MAX_PUSHES
              && (join.reads().size() > 1 || !join.conditions().isEmpty())
              && join.sources().stream().anyMatch(PushKeysToTables::gains);
    }

    Operation.Join rewrite() {
      List<Reach.Visit> visits = pushing ? reach.visits(join) : List.of();
      for (Reach.Visit visit : visits) {
        rewrite(visit.input(), reached.size() == visits.size() - 1);
        reached.add(visit);
      }
      for (int index : IntStream.range(0, inputs.size()).toArray()) {
        if (visits.stream().noneMatch(visit -> visit.input() == index)) {
          rewrite(index, true);
        }
      }
      return new Operation.Join(
          IntStream.range(0, inputs.size())
              .filter(index -> !absorbed.contains(index))
              .mapToObj(inputs::get)
              .toList(),
          join.weights(),
          join.conditions().stream()
              .filter(condition -> !(pushing && isTakenIn(condition)))
              .toList(),
          join.output(),
          join.pinned());
    }

    private boolean isTakenIn(Operation.Condition condition) {
      return condition.fixesRow()
          && join.inputs().stream()
              .filter(input -> input.variables().contains(condition.row()))
              .allMatch(input -> gains(input.step()));
    }

    /** Restricts an input. If it is the last, no other takes its keys from it. */
    private void rewrite(int index, boolean last) {
      Operation.Input input = inputs.get(index);
      int first = join.inputs().indexOf(input);
      if (first < index) {
        // Equal inputs stay equal, so that they are read once.
        inputs.set(index, inputs.get(first));
        return;
      }
      Step step = input.step();
      Restriction restriction = pushing && gains(step) ? restriction(index) : Restriction.NONE;
      List<Integer> taken =
          reached.stream()
              .map(Reach.Visit::input)
              .filter(
                  other ->
                      input.role() != Operation.Role.ABSENT
                          && isImplied(inputs.get(other), restriction))
              .toList();
      // A mask that must also stay in the join would be computed twice.
      if (last
          && taken.isEmpty()
          && !restriction.masks().isEmpty()
          && merges(step)
          && leftToDatabase.add(step)) {
        return;
      }
      absorbed.addAll(taken);
      if (!restriction.isEmpty()) {
        pushes++;
      }
      if (!restriction.isEmpty() || (pushing && reach.isNarrow(join, input))) {
        narrow.add(index);
      }
      List<Integer> variables = input.variables();
      inputs.set(
          index,
          new Operation.Input(
              restrict(step, restriction.rename(variables::indexOf)), variables, input.role()));
    }

    private static boolean isImplied(Operation.Input input, Restriction restriction) {
      return !input.bringsValue()
          && restriction
              .masks()
              .contains(new Operation.Input(input.step(), input.variables(), Operation.Role.MASK));
    }

    /** Returns what is known of an input's keys from before it, over the join's variables. */
    private Restriction restriction(int index) {
      Operation.Input input = join.inputs().get(index);
      List<Operation.Condition> fixed =
          join.conditions().stream()
              .filter(
                  condition -> condition.fixesRow() && input.variables().contains(condition.row()))
              .toList();
      if (!fixed.isEmpty() || reach.isNarrow(join, input)) {
        return new Restriction(List.of(), fixed);
      }
      for (Reach.Visit nearer :
          reached.stream().takeWhile(visit -> visit.input() != index).toList()) {
        List<Integer> shared =
            inputs.get(nearer.input()).variables().stream()
                .distinct()
                .filter(input.variables()::contains)
                .toList();
        if (shared.stream().anyMatch(variable -> reach.findsRows(input, variable))) {
          Step keys = keys(nearer.input(), shared);
          return reach.admits(keys, nearer.hops()) ? masking(keys, shared) : Restriction.NONE;
        }
      }
      return Restriction.NONE;
    }

    /** Returns a mask of the values that some variables have in an input that was reached. */
    private Step keys(int index, List<Integer> variables) {
      Operation.Input input = inputs.get(index);
      if (!narrow.contains(index)) {
        return project(input, restriction(index), join.pinned(), variables);
      }
      return input.variables().equals(variables) && input.step().finish() != Step.Finish.BAG
          ? input.step()
          : project(input, Restriction.NONE, join.pinned(), variables);
    }
  }
}
