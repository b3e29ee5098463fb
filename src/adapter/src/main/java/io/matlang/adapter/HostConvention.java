package io.matlang.adapter;

import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Dialect;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.jdbc.JdbcConvention;
import org.apache.calcite.adapter.jdbc.JdbcRules;
import org.apache.calcite.adapter.jdbc.JdbcToEnumerableConverterRule;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.rules.CoreRules;
import org.jspecify.annotations.Nullable;

/** Calcite's JDBC convention for one host, with no writes and {@link HostQuery} as its way out. */
final class HostConvention extends JdbcConvention {
  /** The planner tells the rules of two schemas apart by the names of their conventions. */
  private static final AtomicLong COUNT = new AtomicLong();

  private static final RelOptRule UUIDS = new UuidRule();

  private static final RelOptRule LOGICAL_WINDOW =
      CoreRules.PROJECT_TO_LOGICAL_PROJECT_AND_WINDOW
          .config
          .withOperandSupplier(
              operand ->
                  operand
                      .operand(LogicalProject.class)
                      .predicate(Project::containsOver)
                      .anyInputs())
          .withDescription("ProjectToWindowRule:logical")
          .toRule();

  final Pool pool;
  final Dialect host;

  HostConvention(Pool pool, Database database) {
    super(
        database.dialect().calciteDialect(database.call(database.connection()::getMetaData)),
        Expressions.constant(null),
        "matlang" + COUNT.incrementAndGet());
    this.pool = pool;
    this.host = database.dialect();
  }

  @Override
  public void register(RelOptPlanner planner) {
    for (RelOptRule rule : JdbcRules.rules(this)) {
      if (!(rule instanceof JdbcToEnumerableConverterRule
          || rule instanceof JdbcRules.JdbcTableModificationRule)) {
        planner.addRule(
            rule instanceof ConverterRule converter ? new PortableRule(converter) : rule);
      }
    }
    planner.addRule(
        ConverterRule.Config.INSTANCE
            .withConversion(RelNode.class, this, EnumerableConvention.INSTANCE, "HostQueryRule")
            .withRuleFactory(HostQueryRule::new)
            .toRule());
    // Calcite's own form of this rule also fires on a JdbcProject, and then fails.
    planner.removeRule(CoreRules.PROJECT_TO_LOGICAL_PROJECT_AND_WINDOW);
    planner.addRule(LOGICAL_WINDOW);
    planner.addRule(UUIDS);
    planner.addRule(CoreRules.FILTER_SET_OP_TRANSPOSE);
    planner.addRule(CoreRules.PROJECT_REMOVE);
  }

  /** Leaves to Calcite what the host might compute differently. */
  private final class PortableRule extends ConverterRule {
    private final ConverterRule rule;

    PortableRule(ConverterRule rule) {
      super(rule.config.as(Config.class));
      this.rule = rule;
    }

    @Override
    public boolean matches(RelOptRuleCall call) {
      return rule.matches(call) && new Portability(host).allows(call.<RelNode>rel(0));
    }

    @Override
    public @Nullable RelNode convert(RelNode relation) {
      return rule.convert(relation);
    }
  }

  private final class HostQueryRule extends ConverterRule {
    HostQueryRule(Config config) {
      super(config);
    }

    @Override
    public RelNode convert(RelNode input) {
      return new HostQuery(input.getTraitSet().replace(getOutTrait()), input, HostConvention.this);
    }
  }
}
