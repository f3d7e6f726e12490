package io.github.petrel.core.internal.tenant;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.sf.jsqlparser.parser.CCJSqlParserUtil;
import net.sf.jsqlparser.parser.ParseException;
import net.sf.jsqlparser.statement.Statement;

/** Rewrites each SQL text once, with a marker for the tenant, so one rewrite serves all tenants. */
public final class Tenancy {
  private final Grammar grammar;
  private final String column;
  private final Set<String> shared;
  private final BoundedCache<String, TenantSql> rewrites = new BoundedCache<>(4096);

  public Tenancy(Grammar grammar, String column, List<String> sharedTables) {
    List<Token> name = grammar.tokens(column);
    if (name.size() != 1 || !name.get(0).isName()) {
      throw new ConfigurationException(
          Origin.of("tenancy"), "\"" + column + "\" is not a column name", null);
    }
    this.grammar = grammar;
    this.column = column;
    this.shared =
        sharedTables.stream().map(TenantRules::plain).collect(Collectors.toUnmodifiableSet());
  }

  /** The statement for any tenant; refused if it cannot be confined. */
  public TenantSql confine(String sql) {
    try {
      return rewrites.get(sql, this::rewrite);
    } catch (StackOverflowError e) {
      throw BoundedParser.tooDeep();
    }
  }

  private TenantSql rewrite(String sql) {
    ParserText text = new ParserText(sql, grammar);
    Statement statement = parse(text.forParser());
    TenantRules rules = new TenantRules(grammar, column, shared, text.markers() + 1);
    new StatementWalk(rules).confine(statement);
    if (!rules.reachedTable()) {
      return new TenantSql(sql, null, Set.of(), List.of());
    }
    List<Integer> sources = new ArrayList<>();
    String confined = text.fromParser(statement.toString(), sources);
    return new TenantSql(
        confined,
        sources.stream()
            .mapToInt(number -> number > text.markers() ? TenantSql.TENANT : number - 1)
            .toArray(),
        rules.claimedMarkers(),
        rules.claimedLiterals());
  }

  private static Statement parse(String sql) {
    Exception failure = null;
    // The complex grammar takes exponential time on deep nesting, so it is the second choice.
    boolean shallow =
        CCJSqlParserUtil.getNestingDepth(sql) <= CCJSqlParserUtil.ALLOWED_NESTING_DEPTH;
    for (boolean complex : shallow ? List.of(false, true) : List.of(false)) {
      try {
        return new BoundedParser(sql).withAllowComplexParsing(complex).Statement();
      } catch (BadInputException tooDeep) {
        throw tooDeep;
      } catch (ParseException | RuntimeException e) {
        failure = e;
      }
    }
    throw new BadInputException(
        "the SQL cannot be parsed, so it cannot be confined to a tenant", failure);
  }
}
