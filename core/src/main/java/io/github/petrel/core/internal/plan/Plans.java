package io.github.petrel.core.internal.plan;

import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.mysql.MysqlDialect;
import io.github.petrel.core.internal.plugin.PluginSettings;
import io.github.petrel.core.internal.postgres.PostgresDialect;
import io.github.petrel.core.internal.postgres.PostgresGrammar;
import io.github.petrel.core.internal.render.Versions;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.statement.Blueprint;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.tenant.Tenancy;
import io.github.petrel.core.internal.value.ValueRules;

/** The planners of one database and configuration. Thread-safe. */
public record Plans(
    Definitions definitions,
    ValueRules rules,
    Grammar grammar,
    Dialect dialect,
    Drafter drafter,
    Selects selects,
    Writes writes,
    Batches batches,
    Detour detour,
    SessionSteps sessions) {

  public static Plans of(Blueprint blueprint, Definitions definitions, Detour detour) {
    ValueRules rules = blueprint.rules();
    Grammar grammar = blueprint.server().grammar();
    Dialect dialect =
        grammar instanceof PostgresGrammar
            ? new PostgresDialect(rules)
            : new MysqlDialect(rules, blueprint.server());
    PluginSettings settings =
        PluginSettings.of(
            definitions.configuration(),
            blueprint.plugins(),
            grammar,
            rules.exact(),
            blueprint.api().sessions());
    String tenantColumn = blueprint.tenantColumn();
    Tenancy tenancy =
        tenantColumn == null ? null : new Tenancy(grammar, tenantColumn, blueprint.sharedTables());
    Drafter drafter =
        new Drafter(
            definitions,
            rules,
            grammar,
            dialect,
            settings.plugins(),
            tenancy,
            blueprint.propagates());
    Pages pages = new Pages(definitions, grammar, dialect, drafter, settings.paging());
    Selects selects = new Selects(definitions, rules, dialect, drafter, pages, detour);
    Versions versions = new Versions(definitions, settings.lock());
    Writes writes =
        new Writes(definitions, rules, grammar, dialect, drafter, versions, selects, detour);
    return new Plans(
        definitions,
        rules,
        grammar,
        dialect,
        drafter,
        selects,
        writes,
        new Batches(rules, dialect, drafter, writes, detour),
        detour,
        new SessionSteps(definitions, drafter, versions, pages, selects, settings));
  }
}
