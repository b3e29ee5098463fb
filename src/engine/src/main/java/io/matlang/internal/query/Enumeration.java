package io.matlang.internal.query;

import com.google.common.collect.Iterators;
import com.google.common.collect.Streams;
import io.matlang.Entries;
import io.matlang.Entry;
import io.matlang.internal.database.Cursor;
import io.matlang.internal.database.Database;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.search.Planner;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One run of a query, which chooses how its entries are delivered. */
final class Enumeration {
  /** A result that cannot be larger is fetched at once, which saves a transaction on PostgreSQL. */
  private static final long SMALL = 200_000;

  private static final long MAX_WINDOW = 100_000_000;

  private final Evaluator evaluator;
  private final Database database;
  private final CompiledQuery query;
  private final Plan plan;
  private final List<@Nullable Object> arguments;
  private final boolean sorted;
  private final Backend backend;

  Enumeration(
      Evaluator evaluator,
      CompiledQuery query,
      List<@Nullable Object> arguments,
      boolean sorted,
      Backend backend) {
    this.backend = backend;
    this.evaluator = evaluator;
    this.database = evaluator.database();
    this.query = query;
    this.plan = query.plan();
    this.arguments = arguments;
    this.sorted = sorted;
  }

  Entries open(OptionalLong limit) {
    if (plan.factors().isPresent()) {
      return factorised(plan.factors().get(), limit);
    } else if (limit.isPresent() && !query.isLinear() && !plan.shape().isScalar()) {
      database.holdSnapshot();
      return run(sample(limit.getAsLong()), plan.shape(), limit);
    }
    return run(plan.result(), plan.shape(), limit);
  }

  /** Widens a window of rows and columns until it holds enough entries, or all there are. */
  private Step sample(long wanted) {
    boolean matrix = !plan.shape().rows().isUnit() && !plan.shape().cols().isUnit();
    long first = Math.max(64, matrix ? (long) Math.sqrt((double) wanted) + 1 : wanted);
    for (long width = first; width < MAX_WINDOW; width *= 8) {
      Planner.Sample sample = Planner.sample(query.rule(), evaluator.statistics(), width);
      Step result = sample.plan().result();
      if (has(result, plan.shape(), wanted) || isWhole(sample, width)) {
        return result;
      }
    }
    return plan.result();
  }

  private boolean isWhole(Planner.Sample sample, long width) {
    return sample.windows().stream()
        .noneMatch(window -> has(window, new Shape(window.keys().get(0), Size.UNIT), width));
  }

  private boolean has(Step step, Shape shape, long count) {
    try (Entries entries = run(step, shape, OptionalLong.of(count))) {
      return entries.stream().count() >= count;
    }
  }

  private Entries run(Step step, Shape shape, OptionalLong limit) {
    return backend
        .run(step, shape, plan.semiring(), limit)
        .orElseGet(() -> query(step, shape, limit));
  }

  private Entries query(Step step, Shape shape, OptionalLong limit) {
    boolean small = Math.min((double) limit.orElse(Long.MAX_VALUE), positions(shape)) <= SMALL;
    // A limit must count entries only, and a sort can still fail before its first row is out.
    boolean tested = limit.isPresent() || (sorted && !small);
    return evaluator.carefully(
        syntax -> {
          boolean planned = step == plan.result() || plan.factors().isPresent();
          Schedule schedule =
              evaluator.schedule(
                  staged -> {
                    CompiledQuery.Variant variant =
                        new CompiledQuery.Variant(
                            step, shape, sorted, tested, staged, syntax.isCareful());
                    return planned
                        ? query.schedule(variant, syntax, evaluator.statistics())
                        : query.write(variant, syntax, evaluator.statistics());
                  });
          String suffix = limit.isPresent() ? "\n" + syntax.limit(limit.getAsLong()) : "";
          return fetch(schedule, suffix, shape, small);
        });
  }

  static double positions(Shape shape) {
    return count(shape.rows()) * count(shape.cols());
  }

  private static double count(Size size) {
    return size instanceof Size.Keyed keyed && keyed.source() instanceof KeyList list
        ? list.keys().size()
        : (double) size.knownCount().orElse(Long.MAX_VALUE);
  }

  private Entries fetch(Schedule schedule, String suffix, Shape shape, boolean small) {
    EntryDecoder reader = new EntryDecoder(database.dialect(), shape, plan.semiring());
    Staged staged = evaluator.stage(schedule, arguments);
    try {
      if (small) {
        List<Entry> entries = database.query(staged.sql() + suffix, staged.values(), reader);
        staged.close();
        return new ResultEntries(
            shape,
            plan.semiring(),
            Optional.empty(),
            entries.stream().filter(reader::isEntry).toList().iterator(),
            true,
            () -> {});
      }
      Cursor cursor = database.stream(staged.sql() + suffix, staged.values());
      Runnable release =
          () -> {
            try (staged) {
              cursor.close();
            }
          };
      return new ResultEntries(
          shape,
          plan.semiring(),
          Optional.empty(),
          cursor.iterator(reader, reader::isEntry),
          false,
          release);
    } catch (RuntimeException e) {
      staged.close();
      throw e;
    }
  }

  private Entries factorised(Plan.Factors factors, OptionalLong limit) {
    if (factors.cols().filter(Enumeration::takesAQuery).isPresent()
        && takesAQuery(factors.rows())) {
      database.holdSnapshot();
    }
    Vector rows = vector(factors.rows(), plan.shape().rows());
    BigInteger count = BigInteger.valueOf(rows.count());
    if (factors.cols().isEmpty()) {
      Iterator<Entry> diagonal =
          Iterators.transform(
              rows.iterator(), entry -> new Entry(entry.row(), entry.row(), entry.value()));
      return new ResultEntries(
          plan.shape(),
          plan.semiring(),
          Optional.of(count),
          limited(diagonal, limit),
          true,
          rows::close);
    }
    Vector cols;
    try {
      cols = vector(factors.cols().get(), plan.shape().cols());
    } catch (RuntimeException e) {
      rows.close();
      throw e;
    }
    return new ResultEntries(
        plan.shape(),
        plan.semiring(),
        Optional.of(count.multiply(BigInteger.valueOf(cols.count()))),
        limited(new OuterProduct(rows, cols, plan.semiring(), database.cancellation()), limit),
        true,
        () -> {
          try (rows) {
            cols.close();
          }
        });
  }

  private static boolean takesAQuery(Plan.Side side) {
    return side.count().isEmpty() || !side.isOne();
  }

  private static Iterator<Entry> limited(Iterator<Entry> entries, OptionalLong limit) {
    return limit.isEmpty() ? entries : Streams.stream(entries).limit(limit.getAsLong()).iterator();
  }

  private Vector vector(Plan.Side side, Size size) {
    if (side.count().isEmpty()) {
      try (Entries entries = run(side.step(), new Shape(size, Size.UNIT), OptionalLong.empty())) {
        return SpooledVector.of(entries.iterator());
      }
    }
    Object one = plan.semiring().oneValue();
    if (side.isOne()) {
      return new Vector.Counted(side.count().getAsLong(), one);
    }
    List<Entry> value = run(side.step(), Shape.SCALAR, OptionalLong.empty()).toList();
    return value.isEmpty()
        ? new Vector.Counted(0, one)
        : new Vector.Counted(side.count().getAsLong(), value.get(0).value());
  }
}
