package io.matlang.internal.plan;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Limits a step to some of its keys. The variables are the positions of those keys.
 *
 * @param masks each must have a row, and has no key twice
 * @param conditions each fixes one key
 */
public record Restriction(List<Operation.Input> masks, List<Operation.Condition> conditions) {
  public static final Restriction NONE = new Restriction(List.of(), List.of());

  public boolean isEmpty() {
    return masks.isEmpty() && conditions.isEmpty();
  }

  public List<Step> sources() {
    return masks.stream().map(Operation.Input::step).toList();
  }

  public boolean isSelective() {
    return !conditions.isEmpty() || sources().stream().anyMatch(Step::isSelective);
  }

  /** Whether a mask lists the values of a key, and so vouches that they lie in its size. */
  public boolean lists(int key) {
    return masks.stream().anyMatch(mask -> mask.variables().contains(key));
  }

  /** Returns the parts that mention only keys which pass a test. */
  public Restriction keep(Predicate<Integer> test) {
    return new Restriction(
        masks.stream().filter(mask -> mask.variables().stream().allMatch(test)).toList(),
        conditions.stream().filter(condition -> test.test(condition.row())).toList());
  }

  public Restriction rename(UnaryOperator<Integer> renaming) {
    return new Restriction(
        masks.stream()
            .map(
                mask ->
                    new Operation.Input(
                        mask.step(), mask.variables().stream().map(renaming).toList(), mask.role()))
            .toList(),
        conditions.stream()
            .map(
                fixed ->
                    new Operation.Condition(
                        fixed.formula(), renaming.apply(fixed.row()), fixed.col()))
            .toList());
  }

  /** Returns a join that is restricted too. It must number its variables as this does. */
  public Operation.Join narrow(Operation.Join join) {
    return new Operation.Join(
        Stream.concat(join.inputs().stream(), masks.stream())
            .sorted(Comparator.comparing(input -> input.role() == Operation.Role.ABSENT))
            .toList(),
        join.weights(),
        Stream.concat(join.conditions().stream(), conditions.stream()).distinct().toList(),
        join.output(),
        Stream.concat(join.pinned().stream(), conditions.stream().map(Operation.Condition::row))
            .distinct()
            .toList());
  }
}
