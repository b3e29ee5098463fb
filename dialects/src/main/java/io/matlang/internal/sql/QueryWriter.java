package io.matlang.internal.sql;

import io.matlang.error.MatlangException;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.algebra.StepTranslator;
import io.matlang.internal.algebra.Target;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.plan.StepGraph;
import io.matlang.internal.plan.StepNames;
import io.matlang.internal.syntax.Limits;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;

/**
 * Writes queries for the steps of one plan. A step that is not stored in a table becomes a common
 * table expression, or a branch of the sum that uses it.
 */
public final class QueryWriter {
  /** Stands for a line end inside a name or a text while the query is indented. */
  private static final char LINE_END = '\0';

  private static final int WIDE_JOIN = 5;

  private final QuerySyntax syntax;
  private final Dialect dialect;
  private final NameSyntax naming;
  private final StepGraph graph;
  private final StepNames names;
  private final Function<Operation.Join, Optional<Operation.Input>> leaders;
  private final RelOptCluster cluster = StepTranslator.newCluster();

  public QueryWriter(QuerySyntax syntax, List<Step> roots) {
    this(syntax, roots, join -> Optional.empty());
  }

  /** The function says where joins should start. It is asked only if the database can be told. */
  public QueryWriter(
      QuerySyntax syntax,
      List<Step> roots,
      Function<Operation.Join, Optional<Operation.Input>> leaders) {
    this.leaders = leaders;
    this.syntax = syntax;
    this.dialect = syntax.dialect();
    this.naming = dialect.names();
    this.graph = new StepGraph(roots);
    this.names = new StepNames(graph);
  }

  public StepGraph graph() {
    return graph;
  }

  public StepNames names() {
    return names;
  }

  /** Whether a step is written inside its consumer, and so needs no name. */
  public boolean isInline(Step step) {
    List<Step> consumers = graph.consumers(step);
    Operation operation = step.operation();
    return step.isTable()
        || (consumers.size() == 1
            && consumers.get(0).operation() instanceof Operation.Union
            && (operation instanceof Operation.Join || operation instanceof Operation.Triangles));
  }

  public List<String> columns(Step step) {
    return new Query(step, Map.of()).columns(step);
  }

  /** Returns the query for a step, given those steps that are already in tables. */
  public Sql relation(Step step, Map<Step, TableName> stored) {
    Query query = new Query(step, stored);
    return query.finish(query.with() + query.body(step));
  }

  /** Returns the query for {@code row, col, val}, sorted by the first two if asked. */
  public Sql entries(
      Step step, Shape shape, Semiring semiring, Map<Step, TableName> stored, boolean sorted) {
    Query query = new Query(step, stored);
    String with = query.with();
    String select = query.write(query.translator().entries(step, shape, semiring));
    return query.finish(with + (sorted ? sort(select, shape) : select));
  }

  private String sort(String select, Shape shape) {
    String template = syntax.template(Primitive.IN_CODE_ORDER).orElseThrow();
    List<String> order = new ArrayList<>();
    boolean byExpression = false;
    for (int i = 0; i < 2; i++) {
      Size size = i == 0 ? shape.rows() : shape.cols();
      if (!template.equals("{0}")
          && (size.keyType() == KeyType.TEXT || size.keyType() == KeyType.UUID)) {
        order.add(template.replace("{0}", naming.quote(naming.entryColumns().get(i))));
        byExpression = true;
      } else if (!size.isUnit()) {
        order.add(Integer.toString(i + 1));
      }
    }
    String source =
        byExpression ? "SELECT *\nFROM (\n" + indent(select) + "\n) AS entries" : select;
    return order.isEmpty() ? select : source + "\nORDER BY " + String.join(", ", order);
  }

  /** Such a step cannot take the {@code ORDER BY} or the limit of a result. */
  private static boolean endsInItsOwnClause(Step step) {
    return step.operation() instanceof Operation.Range
        || step.operation() instanceof Operation.First;
  }

  private static String indent(String text) {
    return "  " + text.replace("\n", "\n  ");
  }

  private static String protect(String text) {
    if (text.indexOf(LINE_END) >= 0) {
      throw new MatlangException(
          MatlangException.Kind.DATA, "a name or a text holds a NUL character");
    }
    return text.replace('\n', LINE_END);
  }

  /** One query in the making. Its parts must be written in the order of the text. */
  private final class Query implements Target {
    private final Step root;
    private final Map<Step, TableName> stored;
    private final List<Constant> markers = new ArrayList<>();

    /** The steps that have a {@code WITH} of their own, since one cannot hold them all. */
    private final Set<Step> enclosing = new HashSet<>();

    private final CalciteDialect calcite =
        new CalciteDialect(syntax, QueryWriter::protect, markers::add);

    Query(Step root, Map<Step, TableName> stored) {
      this.root = root;
      this.stored = stored;
    }

    @Override
    public Optional<TableName> location(Step step) {
      if (stored.containsKey(step)) {
        return Optional.of(stored.get(step));
      }
      boolean inPlace = isInline(step) || (step == root && !endsInItsOwnClause(step));
      return inPlace ? Optional.empty() : Optional.of(TableName.of(name(step)));
    }

    private String name(Step step) {
      return naming.fold(names.name(step));
    }

    @Override
    public String column(String word) {
      return word.equals("row") ? naming.rowColumn() : naming.fold(word);
    }

    @Override
    public boolean needs(Primitive primitive) {
      return syntax.template(primitive).isPresent();
    }

    @Override
    public boolean hasWindowFunctions() {
      return syntax.hasWindowFunctions();
    }

    @Override
    public boolean fencesCheaply() {
      return syntax.fencesCheaply();
    }

    @Override
    public boolean prefersScalarQueries() {
      return dialect.bindings().prefersScalarQueries();
    }

    @Override
    public Addition addition() {
      return syntax.addition();
    }

    @Override
    public Optional<Operation.Input> leader(Operation.Join join) {
      return ordersJoins() ? leaders.apply(join) : Optional.empty();
    }

    @Override
    public boolean ordersJoins() {
      return syntax.orderedJoin().isPresent();
    }

    StepTranslator translator() {
      return new StepTranslator(cluster, this);
    }

    String with() {
      List<Step> all = named(root);
      if (all.size() > syntax.stepsPerWith()) {
        for (Step step : all) {
          if (step != root && named(step).size() > syntax.stepsPerWith() / 3) {
            enclosing.add(step);
          }
        }
      }
      return with(named(root));
    }

    /** Returns a step and those below it that need a name, down to the ones that enclose theirs. */
    private List<Step> named(Step top) {
      return new StepGraph(
              List.of(top),
              step -> stored.containsKey(step) || (step != top && enclosing.contains(step)))
          .steps().stream()
              .filter(step -> !stored.containsKey(step) && location(step).isPresent())
              .toList();
    }

    private String with(List<Step> steps) {
      List<String> tables = new ArrayList<>();
      for (Step step : steps) {
        boolean fenced =
            isGuarded(step)
                || isWideJoin(step)
                || isNarrowed(step)
                || isUnpacked(step)
                || ((!syntax.mergesWell() || mayBeConstant(step)) && isLeftJoined(step));
        String own =
            enclosing.contains(step)
                ? with(named(step).stream().filter(below -> below != step).toList())
                : "";
        String body = own + body(step) + (fenced ? syntax.fenceSuffix() : "");
        tables.add(
            "%s AS %s(  %s\n%s\n)"
                .formatted(
                    naming.quote(name(step)),
                    fenced ? syntax.fenceKeyword() : "",
                    dialect.values().comment(names.description(step)),
                    indent(body)));
      }
      return tables.isEmpty() ? "" : "WITH " + String.join(",\n", tables) + "\n";
    }

    /** Whether a consumer could fail on a row that the step drops, were the two merged. */
    private boolean isGuarded(Step step) {
      return graph.consumers(step).stream()
          .anyMatch(consumer -> consumer.operation().canFailOn(step));
    }

    /** Whether a step picks a few rows of a matrix, which must happen before that is multiplied. */
    private boolean isNarrowed(Step step) {
      return step.isSelective()
          && step.operation() instanceof Operation.Join join
          && join.inputs().size() > 1
          && !join.aggregates()
          && graph.consumers(step).stream()
              .anyMatch(
                  consumer ->
                      consumer.operation() instanceof Operation.Join next && next.expands());
    }

    /** Merged into a join, a few chosen arrays would be unpacked again for each row. */
    private boolean isUnpacked(Step step) {
      return step.operation() instanceof Operation.Read read
          && !read.restriction().isEmpty()
          && read.matrix().storage().binding().spread() instanceof Binding.Array;
    }

    private boolean isLeftJoined(Step step) {
      return graph.consumers(step).stream()
          .map(Step::operation)
          .anyMatch(
              consumer ->
                  consumer instanceof Operation.Transform transform
                      ? transform.lookups().stream().anyMatch(lookup -> lookup.step() == step)
                      : consumer instanceof Operation.Join join
                          && join.inputs().stream()
                              .anyMatch(
                                  input ->
                                      input.step() == step
                                          && input.role() == Operation.Role.ABSENT));
    }

    /** Merged into an outer join, a constant column can fail to be NULL where no row matches. */
    private static boolean mayBeConstant(Step step) {
      return step.isSelective() || step.keys().isEmpty();
    }

    /** Merged into its consumer, it would add up to more tables than a join may have. */
    private boolean isWideJoin(Step step) {
      return step.operation() instanceof Operation.Join join
          && join.inputs().size() > (syntax.mergesWell() ? WIDE_JOIN : 1);
    }

    String body(Step step) {
      return step.operation() instanceof Operation.Range range
          ? syntax.range(range.count())
          : write(translator().relation(step));
    }

    String write(RelNode relation) {
      SqlNode select = new Converter(calcite, syntax).visitRoot(relation).asStatement();
      return calcite.write(select, 0);
    }

    Sql finish(String text) {
      if (text.length() > Limits.SQL_LENGTH) {
        throw Limits.exceeded("the SQL has", Limits.SQL_LENGTH, "characters").error();
      }
      return new Sql(text.replace(LINE_END, '\n'), List.copyOf(markers));
    }
  }
}
