package com.example.checks;

import io.github.petrel.testkit.Engine;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.transaction.annotation.Propagation;

/** The same requests to the same application, on the stock starter and on Petrel's. */
class SameAsStockTest {
  /** Each request with stock's answer. Where the databases differ, PostgreSQL's comes first. */
  private static final String ANSWERS =
      """
      /mappers/beans = b/42/Ada/1 [insert, insert] [a, b]
      /mappers/xml = [a/-/Ada/1] hello, shop pg [a] | [a/-/Ada/1] hello, shop my [a]
      /mappers/nulls = {isbn=null, title=a} [a]
      /mappers/version = 1,0 [a]
      /mappers/page = 3 [c/-/Ada/1] [a, b, c]
      /mappers/helpers = true 2 [a, b]
      /mappers/duplicate = DuplicateKeyException [a]
      /mappers/duplicate-in-batch = DuplicateKeyException [a]
      /mappers/too-long = DataIntegrityViolationException [a]
      /mappers/bad-sql = BadSqlGrammarException [a]
      /mappers/too-many = TooManyResultsException [a, b]
      /mappers/delete-all = MyBatisSystemException [a]
      /transactions/checked = IOException [a]
      /transactions/rollback-for = IOException []
      /transactions/no-rollback-for = IllegalStateException [a]
      /transactions/READ_COMMITTED = [] 1 [a]
      /transactions/REPEATABLE_READ = [] 0 [a]
      /transactions/read-only = [] UncategorizedSQLException [] | [] TransientDataAccessResourceException []
      /transactions/late-statement = TransactionTimedOutException []
      /transactions/slow-statement = QueryTimeoutException []
      /transactions/rollback-only = []
      /transactions/savepoints = [a, e]
      /transactions/nested-duplicate = DuplicateKeyException [a, b]
      /transactions/callbacks = [before] 0 [after, before]
      /transactions/inner-callbacks = [before] 0 IllegalStateException [after, before]
      /transactions/cursor = a [a, b]
      /transactions/local-cache = true []
      /transactions/batch-template = 2 [a, b, c]
      /jdbc/read = [{title=a, isbn=null, version=1}] 1 [a]
      /jdbc/write = d/-/null/1 [a, b, c, d]
      /jdbc/duplicate = DuplicateKeyException []
      /jdbc/propagation = IllegalStateException [c, d]
      /propagation/annotation?enclosed=true&inner=NESTED&failing=inner = IllegalStateException committed:a committed:b committed:c [a, c]
      """;

  private final SoftAssertions softly = new SoftAssertions();

  @ParameterizedTest
  @EnumSource(Engine.class)
  void theApplicationAnswersAlike(Engine engine) throws Exception {
    try (Shop stock = Shop.onStock(engine);
        Shop packaged = Shop.packaged(engine);
        Shop withDriver = Shop.inProcess(engine)) {
      stock.ready();
      packaged.ready();
      for (String line : ANSWERS.lines().toList()) {
        String path = line.split(" = ", -1)[0];
        String[] answers = line.split(" = ", -1)[1].split(" \\| ", -1);
        String expected = answers[engine == Engine.POSTGRESQL ? 0 : answers.length - 1];
        softly.assertThat(stock.post(path)).as("stock %s", path).isEqualTo(expected);
        Shop petrel = path.startsWith("/jdbc") ? withDriver : packaged;
        softly.assertThat(petrel.post(path)).as(path).isEqualTo(expected);
      }
      comparePropagation(stock, packaged);
      checkActuator(packaged);
      checkShutdown(packaged);
      softly.assertThat(packaged.log()).doesNotContain(" WARN ", " ERROR ", "Hikari");
      softly.assertAll();
    }
  }

  /** Stock's blocking methods say what the async ones must do, too. */
  private void comparePropagation(Shop stock, Shop petrel) throws Exception {
    for (boolean enclosed : List.of(true, false)) {
      for (Propagation inner : Propagation.values()) {
        for (String failing : List.of("none", "inner", "outer")) {
          String query = "?enclosed=" + enclosed + "&inner=" + inner + "&failing=" + failing;
          String expected = stock.post("/propagation/annotation" + query);
          for (String style : List.of("annotation", "template", "uni", "future")) {
            String path = "/propagation/" + style + query;
            softly.assertThat(petrel.post(path)).as(path).isEqualTo(expected).endsWith("]");
          }
        }
      }
    }
  }

  private void checkActuator(Shop shop) throws Exception {
    softly
        .assertThat(shop.get("/actuator/health/petrel"))
        .contains("\"status\":\"UP\"", "\"default\":\"UP\"");
    softly
        .assertThat(shop.get("/actuator/metrics/petrel.statement?tag=source:default"))
        .contains("BookMapper.insert", "UniBooks.insert", "DuplicateKeyException");
  }

  private void checkShutdown(Shop shop) throws Exception {
    var answer = new FutureTask<>(() -> shop.post("/transactions/patient"));
    String inserts = "/actuator/metrics/petrel.statement?tag=method:BookMapper.insert";
    String before = shop.get(inserts).replaceFirst("TOTAL_TIME.*", "");
    new Thread(answer).start();
    while (!answer.isDone() && shop.get(inserts).startsWith(before)) {
      Thread.sleep(20);
    }
    softly.assertThat(shop.stop()).isTrue();
    softly.assertThat(answer.get()).as("a request during shutdown").isEqualTo("[a, b]");
  }
}
