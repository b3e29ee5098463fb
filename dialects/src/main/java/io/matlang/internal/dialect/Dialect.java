package io.matlang.internal.dialect;

import io.matlang.internal.syntax.Lexicon;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlDialectFactoryImpl;

/**
 * A database's SQL, as one part for each job. A dialect replaces only the parts that are wrong or
 * slow there.
 *
 * <p>Dialects are immutable and load neither Calcite nor jOOQ until they are asked for SQL.
 */
public abstract class Dialect {

  private final String name;
  protected final LetterCase letterCase;
  private final Set<Capability> lacking;

  protected Dialect(String name, LetterCase letterCase, Capability... lacking) {
    this.name = name;
    this.letterCase = letterCase;
    this.lacking = Set.of(lacking);
  }

  /** Returns the name that {@code --dialect} takes. */
  public final String name() {
    return name;
  }

  public final boolean supports(Capability capability) {
    return !lacking.contains(capability);
  }

  protected boolean recognises(DatabaseMetaData metaData) throws SQLException {
    return metaData.getDatabaseProductName().equalsIgnoreCase(name);
  }

  /** Whether it serves the databases that no dialect recognises. */
  protected boolean isFallback() {
    return false;
  }

  /**
   * Returns what a connection to a URL of this database is opened with by the command line, for
   * results to stream and poolers to work.
   */
  protected Map<String, String> connectionProperties(String url) {
    return Map.of();
  }

  /** Returns this dialect with the settings of one connection. */
  protected Dialect configuredFor(DatabaseMetaData metaData) throws SQLException {
    return this;
  }

  /** Returns the name of the constant in jOOQ's {@code SQLDialect}. */
  protected String jooqName() {
    return name.toUpperCase(Locale.ROOT);
  }

  /** Returns Calcite's own dialect, which writes a BI tool's SQL around a plan. */
  public SqlDialect calciteDialect(DatabaseMetaData metaData) {
    return SqlDialectFactoryImpl.INSTANCE.create(metaData);
  }

  public Lexicon lexicon() {
    return Lexicon.of();
  }

  /** Returns the syntax of the operations in generated queries. */
  public QuerySyntax queries() {
    return new QuerySyntax(this);
  }

  /** Returns how incremental views are kept current, if they can be. */
  public Optional<TriggerSyntax> triggers() {
    return Optional.empty();
  }

  public NameSyntax names() {
    return new NameSyntax(this, letterCase);
  }

  public ValueSyntax values() {
    return new ValueSyntax(this);
  }

  public BindingSyntax bindings() {
    return new BindingSyntax(this);
  }

  public ArraySyntax arrays() {
    return new ArraySyntax(this);
  }

  public DecimalSyntax decimals() {
    return new DecimalSyntax(this);
  }

  public ListSyntax lists() {
    return new ListSyntax(this);
  }

  public TableSyntax tables() {
    return new TableSyntax(this);
  }

  public TemporarySyntax temporaries() {
    return new TemporarySyntax(this);
  }

  public ChangeSyntax changes() {
    return new ChangeSyntax(this);
  }

  public BulkTransfer transfer() {
    return new BulkTransfer(this);
  }

  public Inspection inspection() {
    return new Inspection(this);
  }

  public TransactionControl transactions() {
    return new TransactionControl(this);
  }

  public ErrorCodes errors() {
    return new ErrorCodes(this);
  }

  @Override
  public final String toString() {
    return name;
  }
}
