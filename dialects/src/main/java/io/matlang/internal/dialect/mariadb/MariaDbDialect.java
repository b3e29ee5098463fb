package io.matlang.internal.dialect.mariadb;

import io.matlang.internal.dialect.ArraySyntax;
import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.ChangeSyntax;
import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ErrorCodes;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.LetterCase;
import io.matlang.internal.dialect.ListSyntax;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.dialect.TableSyntax;
import io.matlang.internal.dialect.TemporarySyntax;
import io.matlang.internal.dialect.TransactionControl;
import io.matlang.internal.dialect.TriggerSyntax;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.syntax.Lexicon;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Optional;
import org.apache.calcite.sql.SqlDialect;

/** MariaDB, where DDL commits and the default collation merges labels. */
public class MariaDbDialect extends Dialect {

  public MariaDbDialect() {
    this(
        "mariadb",
        Capability.TRANSACTIONAL_DDL,
        Capability.LOCK_FREE_COPY,
        Capability.STREAMING_PAST_COMMIT);
  }

  protected MariaDbDialect(String name, Capability... lacking) {
    super(name, LetterCase.KEPT, lacking);
  }

  @Override
  public SqlDialect calciteDialect(DatabaseMetaData metaData) {
    return SqlDialect.DatabaseProduct.MYSQL.getDialect();
  }

  @Override
  protected boolean recognises(DatabaseMetaData metaData) throws SQLException {
    // MySQL's driver calls every server MySQL.
    return super.recognises(metaData)
        || (name().equals("mariadb") && metaData.getDatabaseProductVersion().contains("MariaDB"));
  }

  @Override
  public Lexicon lexicon() {
    return Lexicon.of(Lexicon.Feature.BACKSLASH_ESCAPES, Lexicon.Feature.HASH_COMMENTS);
  }

  @Override
  public Optional<TriggerSyntax> triggers() {
    return Optional.of(new MariaDbTriggers(this));
  }

  @Override
  public QuerySyntax queries() {
    return new MariaDbQueries(this);
  }

  @Override
  public NameSyntax names() {
    return new MariaDbNames(this, letterCase);
  }

  @Override
  public ValueSyntax values() {
    return new MariaDbValues(this);
  }

  @Override
  public ListSyntax lists() {
    return new MariaDbLists(this);
  }

  @Override
  public BindingSyntax bindings() {
    return new MariaDbBindings(this);
  }

  @Override
  public ArraySyntax arrays() {
    return new MariaDbArrays(this);
  }

  @Override
  public DecimalSyntax decimals() {
    return new MariaDbDecimals(this);
  }

  @Override
  public TableSyntax tables() {
    return new MariaDbTables(this);
  }

  @Override
  public TemporarySyntax temporaries() {
    return new MariaDbTemporaries(this);
  }

  @Override
  public ChangeSyntax changes() {
    return new MariaDbChanges(this);
  }

  @Override
  public Inspection inspection() {
    return new MariaDbInspection(this);
  }

  @Override
  public TransactionControl transactions() {
    return new MariaDbTransactions(this);
  }

  @Override
  public ErrorCodes errors() {
    return new MariaDbErrors(this);
  }
}
