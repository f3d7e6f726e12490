package io.github.petrel.core.internal.plan;

import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.mysql.MysqlDialect;
import io.github.petrel.core.internal.plugin.PluginSettings;
import io.github.petrel.core.internal.postgres.PostgresDialect;
import io.github.petrel.core.internal.postgres.PostgresGrammar;
import io.github.petrel.core.internal.render.Versions;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.LoaderSettings;
import io.github.petrel.core.internal.tenant.Tenancy;
import io.github.petrel.core.internal.value.ValueRules;

/** The planners of one database and configuration. Thread-safe. */
public record Planners(
    Definitions definitions,
    ValueRules rules,
    Grammar grammar,
    Dialect dialect,
    StatementRenderer renderer,
    Selects selects,
    Writes writes,
    Batches batches,
    SessionRouter router,
    SessionSteps sessions) {

  public static Planners of(
      LoaderSettings loaderSettings, Definitions definitions, SessionRouter router) {
    ValueRules rules = loaderSettings.rules();
    Grammar grammar = loaderSettings.server().grammar();
    Dialect dialect =
        grammar instanceof PostgresGrammar
            ? new PostgresDialect(rules)
            : new MysqlDialect(rules, loaderSettings.server());
    PluginSettings settings =
        PluginSettings.of(
            definitions.configuration(),
            loaderSettings.plugins(),
            grammar,
            rules.exact(),
            loaderSettings.api().sessions());
    String tenantColumn = loaderSettings.tenantColumn();
    Tenancy tenancy =
        tenantColumn == null
            ? null
            : new Tenancy(grammar, tenantColumn, loaderSettings.sharedTables());
    StatementRenderer renderer =
        new StatementRenderer(
            definitions,
            rules,
            grammar,
            dialect,
            settings.plugins(),
            tenancy,
            loaderSettings.propagates());
    Pages pages = new Pages(definitions, grammar, dialect, renderer, settings.paging());
    Selects selects = new Selects(definitions, rules, dialect, renderer, pages, router);
    Versions versions = new Versions(definitions, settings.lock());
    Writes writes =
        new Writes(definitions, rules, grammar, dialect, renderer, versions, selects, router);
    return new Planners(
        definitions,
        rules,
        grammar,
        dialect,
        renderer,
        selects,
        writes,
        new Batches(rules, dialect, renderer, writes, router),
        router,
        new SessionSteps(definitions, renderer, versions, pages, selects, settings));
  }
}
