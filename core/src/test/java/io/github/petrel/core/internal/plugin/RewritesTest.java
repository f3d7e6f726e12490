package io.github.petrel.core.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.extension.plugins.handler.MultiDataPermissionHandler;
import com.baomidou.mybatisplus.extension.plugins.handler.TableNameHandler;
import com.baomidou.mybatisplus.extension.plugins.handler.TenantLineHandler;
import com.baomidou.mybatisplus.extension.plugins.inner.DataPermissionInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameJsqlParserInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import com.baomidou.mybatisplus.jsqlparser.enums.ExpressionAppendMode;
import io.github.petrel.core.internal.mysql.MysqlGrammar;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.TypedText;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.NullValue;
import net.sf.jsqlparser.expression.StringValue;
import net.sf.jsqlparser.expression.operators.conditional.AndExpression;
import net.sf.jsqlparser.expression.operators.relational.EqualsTo;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.schema.Table;
import org.apache.ibatis.builder.StaticSqlSource;
import org.apache.ibatis.executor.statement.RoutingStatementHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.RowBounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the cached rewrites to what the stock plugins do, under handlers that keep changing. */
class RewritesTest {
  private static final Configuration CONFIGURATION = new MybatisConfiguration();
  private static final List<String> STATEMENTS =
      List.of(
          "SELECT id FROM note",
          "SELECT id FROM note WHERE a = ? OR b = ?",
          "SELECT n.id FROM note n LEFT JOIN tag t ON t.note = n.id AND t.x = ? WHERE n.id IN (?)",
          "SELECT (SELECT max(id) FROM tag WHERE x = ?) FROM note WHERE id IN (SELECT id FROM tag)",
          "SELECT id FROM note WHERE a = ? UNION SELECT id FROM tag WHERE b = '?'",
          "WITH w AS (SELECT id FROM tag) SELECT * FROM w, note WHERE note.id = ?",
          "INSERT INTO note (id, body) VALUES (?, ?), (?, ?)",
          "INSERT INTO note (id, tenant_id) VALUES (?, ?)",
          "INSERT INTO note (id) VALUES (?) ON DUPLICATE KEY UPDATE id = ?",
          "INSERT INTO note (id) SELECT id FROM tag WHERE x = ?",
          "UPDATE note SET body = ? WHERE id = ? OR id = ?",
          "UPDATE note SET a = (SELECT max(a) FROM tag) WHERE id = ?; UPDATE tag SET a = 1",
          "DELETE FROM note WHERE id = ?");

  /** Handlers whose answers follow from a seed, and which note what they are asked. */
  private static final class Handlers {
    final List<String> asked = new ArrayList<>();
    final boolean meddles;
    Random random;
    int tenant;

    Handlers(boolean meddles) {
      this.meddles = meddles;
    }

    void start(long seed) {
      asked.clear();
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      tenant = random.nextInt(1000);
    }

    int choose(int choices, Object... question) {
      asked.add(Arrays.toString(question));
      if (random.nextInt(200) == 0) {
        throw new IllegalStateException("no user");
      }
      return random.nextInt(4) > 0 ? 0 : random.nextInt(choices);
    }

    InnerInterceptor plugin(int kind) {
      return switch (kind) {
        case 0 -> new TenantLineInnerInterceptor(tenantHandler());
        case 1 -> {
          TenantLineInnerInterceptor first = new TenantLineInnerInterceptor(tenantHandler()) {};
          first.setExpressionAppendMode(ExpressionAppendMode.FIRST);
          yield first;
        }
        case 2 ->
            new DataPermissionInterceptor(
                (MultiDataPermissionHandler) (table, where, id) -> condition(where, table, id));
        case 3 ->
            new DataPermissionInterceptor(
                (where, id) -> {
                  Expression own = condition(where, id);
                  return own == null || where == null ? own : new AndExpression(where, own);
                });
        default -> {
          TableNameHandler names =
              (sql, table) -> table + List.of("", "_1", "_2").get(choose(3, sql, table));
          DynamicTableNameInnerInterceptor plugin =
              kind == 4
                  ? new DynamicTableNameInnerInterceptor(names)
                  : new DynamicTableNameJsqlParserInnerInterceptor(names);
          plugin.setHook(() -> asked.add("hook"));
          yield plugin;
        }
      };
    }

    private Expression condition(Expression where, Object... question) {
      int choice = choose(4, where, Arrays.toString(question));
      if (meddles && choice == 3 && where instanceof BinaryExpression both) {
        both.setRightExpression(new AndExpression(both.getRightExpression(), new Column("seen")));
      }
      return choice == 0 ? null : new EqualsTo(new Column("owner"), new LongValue(choice));
    }

    private TenantLineHandler tenantHandler() {
      return new TenantLineHandler() {
        @Override
        public Expression getTenantId() {
          return switch (choose(7, "id")) {
            case 1 -> new LongValue(tenant + (1L << 40));
            case 2 -> new StringValue("t" + tenant);
            case 3 -> new StringValue("'o''t" + tenant % 2 + "'");
            case 4 -> new NullValue();
            case 5 -> new LongValue(-tenant);
            default -> new LongValue(tenant);
          };
        }

        @Override
        public String getTenantIdColumn() {
          return choose(2, "column") == 0 ? "tenant_id" : "org_id";
        }

        @Override
        public boolean ignoreTable(String table) {
          return choose(2, table) == 1;
        }

        @Override
        public boolean ignoreInsert(List<Column> columns, String column) {
          return choose(2, columns, column) == 1
              || TenantLineHandler.super.ignoreInsert(columns, column);
        }
      };
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void givesThePluginsOwnSqlAfterTheSameQuestions(boolean meddles) {
    Random random = new Random(12);
    for (int chain = 0; chain < 14; chain++) {
      List<Integer> kinds =
          chain < 6 ? List.of(chain) : List.of(chain % 2, 2 + chain / 2 % 4, random.nextInt(6));
      Handlers ours = new Handlers(meddles);
      Handlers theirs = new Handlers(meddles);
      Plugins cached =
          new Plugins(kinds.stream().map(ours::plugin).toList(), MysqlGrammar.INSTANCE, true);
      List<InnerInterceptor> stock = kinds.stream().map(theirs::plugin).toList();
      assertThat(cached.onlyRewrite()).isTrue();
      for (int call = 0; call < 200; call++) {
        String sql = STATEMENTS.get(random.nextInt(STATEMENTS.size()));
        MappedStatement statement = statement(sql, "m" + random.nextInt(2));

        long seed = random.nextLong();
        ours.start(seed);
        theirs.start(seed);
        String expected = outcome(() -> byStock(stock, statement));
        String actual = outcome(() -> spelled(cached.rewrite(List.of(statement), sql), sql));
        // The call that catches a handler changing its arguments asks it once more.
        for (int again = 0; meddles && again < 9 && !ours.asked.equals(theirs.asked); again++) {
          ours.start(seed);
          actual = outcome(() -> spelled(cached.rewrite(List.of(statement), sql), sql));
        }
        assertThat(actual).as("%s of %s", kinds, sql).isEqualTo(expected);
        assertThat(ours.asked).isEqualTo(theirs.asked);
      }
    }
  }

  @Test
  void aThousandTenantsShareOneText() {
    AtomicLong tenant = new AtomicLong();
    Plugins plugins =
        new Plugins(
            List.of(new TenantLineInnerInterceptor(() -> new LongValue(tenant.get()))),
            MysqlGrammar.INSTANCE,
            true);
    String sql = STATEMENTS.get(1);
    List<MappedStatement> statement = List.of(statement(sql, "m"));
    String first = plugins.rewrite(statement, sql).sql();
    while (tenant.incrementAndGet() < 1000) {
      Rewritten next = plugins.rewrite(statement, sql);
      assertThat(next.sql()).isSameAs(first);
      assertThat(next.values(new Object[] {"a", "b"})).containsExactly("a", "b", tenant.intValue());
    }
  }

  @Test
  void aSubclassThatChangesTheRewriteRunsItself() {
    InnerInterceptor own =
        new TenantLineInnerInterceptor(() -> new LongValue(1)) {
          @Override
          protected Column getAliasColumn(Table table) {
            return new Column("other");
          }
        };
    assertThat(new Plugins(List.of(own), MysqlGrammar.INSTANCE, true).onlyRewrite()).isFalse();
  }

  private static MappedStatement statement(String sql, String id) {
    SqlCommandType type =
        SqlCommandType.valueOf(sql.startsWith("WITH") ? "SELECT" : sql.substring(0, 6));
    return new MappedStatement.Builder(
            CONFIGURATION, "notes." + id, new StaticSqlSource(CONFIGURATION, sql), type)
        .build();
  }

  private static String byStock(List<InnerInterceptor> plugins, MappedStatement statement)
      throws SQLException {
    BoundSql sql = statement.getBoundSql(null);
    for (InnerInterceptor plugin : plugins) {
      if (statement.getSqlCommandType() == SqlCommandType.SELECT) {
        plugin.beforeQuery(null, statement, null, RowBounds.DEFAULT, null, sql);
      } else {
        plugin.beforePrepare(
            new RoutingStatementHandler(null, statement, null, RowBounds.DEFAULT, null, sql),
            null,
            null);
      }
    }
    return sql.getSql();
  }

  /** The SQL with a literal for each of the tenant's markers. */
  private static String spelled(Rewritten rewritten, String original) {
    Object[] own = markers(original).stream().map(Token::text).toArray();
    Object[] values = rewritten.values(own);
    List<Token> markers = markers(rewritten.sql());
    assertThat(values).hasSameSizeAs(markers);
    StringBuilder text = new StringBuilder(rewritten.sql());
    for (int i = values.length - 1; i >= 0; i--) {
      String literal =
          values[i] instanceof TypedText id ? "'" + id.text() + "'" : values[i].toString();
      text.replace(markers.get(i).start(), markers.get(i).end(), literal);
    }
    return text.toString();
  }

  private static List<Token> markers(String sql) {
    return MysqlGrammar.INSTANCE.tokens(sql).stream()
        .filter(token -> token.kind() == Token.Kind.MARKER)
        .toList();
  }

  private static String outcome(Callable<String> rewrite) {
    try {
      return rewrite.call();
    } catch (Exception e) {
      return e.getClass().getName();
    }
  }
}
