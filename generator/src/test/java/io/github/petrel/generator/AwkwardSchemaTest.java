package io.github.petrel.generator;

import static io.github.petrel.generator.GeneratedApp.JSON;
import static io.github.petrel.testkit.Engine.MARIADB;
import static io.github.petrel.testkit.Engine.POSTGRESQL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.petrel.generator.Generator.Report;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Generates, compiles, and runs CRUD through the routes, services and mappers. */
@Timeout(120)
@ParameterizedClass
@CsvSource({
  "POSTGRESQL, false, false",
  "POSTGRESQL, true, true",
  "MARIADB, false, true",
  "MARIADB, true, false"
})
class AwkwardSchemaTest {
  private static final String ORDER =
      """
      {"order": 21, "classValue": "a", "userName": "b", "userName2": "c", "username3": "d",
       "column2fa": "e", "xcoord": 1, "ab": "f", "weIrd": "g", "itS": "h", "column100S": "i",
       "backSlash": "j", "ab2": "k", "名称": "l", "columnValue": "m", "ltValue": 2, "size": 3,
       "fromValue": "n", "returning": "o", "top": 4, "mixed": "p"}
      """;

  private static TestDatabase database;
  private static Path folder;
  private static Report report;
  private static GeneratedApp app;

  AwkwardSchemaTest(Engine engine, boolean uni, boolean lombok) {}

  @BeforeParameterizedClassInvocation
  static void generate(Engine engine, boolean uni, boolean lombok, @TempDir Path temp)
      throws Exception {
    database = Schemas.awkward(engine);
    folder = temp;
    report =
        Schemas.generator(database, folder)
            .prefix("t_")
            .idType(IdType.ASSIGN_ID)
            .versionColumn("version")
            .logicalDeleteColumn("deleted")
            .fill("created_by", FieldFill.INSERT)
            .uni(uni)
            .lombok(lombok)
            .xml(true)
            .routes(true)
            .generate();
    useTheXml(folder.resolve("shop/mapper/OrderMapper.xml"));
    app = new GeneratedApp(folder, report.written());
    app.start(database);
  }

  /** A statement in the XML takes the place of the injected one. */
  private static void useTheXml(Path xml) throws IOException {
    String select =
        """
        <select id="selectById" resultMap="BaseResultMap">
          select <include refid="Base_Column_List"/> from t_order where id = #{id} and not deleted
        </select>
        """;
    Files.writeString(xml, Files.readString(xml).replace("</mapper>", select + "</mapper>"));
  }

  @AfterParameterizedClassInvocation
  static void close() throws IOException {
    if (app != null) {
      app.close();
    }
    database.close();
  }

  @Test
  void oddColumnsAreWrittenAndRead() throws Exception {
    String path = "/Order/" + app.send("POST /Order/", ORDER, 201).get("id");
    assertThat(row("t_order"))
        .containsSubsequence("21 a b c d e 1 f g h i j k l m 2 3 n o 4 p".split(" ", -1));
    JsonNode stored = app.get(path);
    assertHolds(stored, ORDER);
    assertHolds(stored, "{\"doubled\": 42, \"version\": 1, \"createdBy\": \"author\"}");
    assertThat(app.get("/Order/").get("records")).containsExactly(stored);
    assertHolds(app.get("/OrderView/").at("/records/0"), "{\"order\": 21}");

    String change = stored.<ObjectNode>deepCopy().put("order", 5).put("weIrd", "z").toString();
    assertHolds(
        app.send("PUT " + path, change, 200),
        "{\"doubled\": 10, \"weIrd\": \"z\", \"version\": 2}");
    app.send("PUT " + path, change, 409);

    app.send("DELETE " + path, "", 204);
    app.send("GET " + path, "", 404);
    assertThat(row("t_order")).contains("z");

    List<Object> batch = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      batch.add(JSON.readValue(ORDER, app.type("entity.Order")));
    }
    assertThat(app.call("Order", "insert", batch)).isEqualTo(2);
    assertThat(app.call("Order", "updateById", batch)).isEqualTo(2);
    app.call("Order", "upsert", batch);
    List<Long> ids =
        batch.stream().map(order -> JSON.valueToTree(order).get("id").asLong()).toList();
    assertThat(JSON.<JsonNode>valueToTree(app.call("Order", "selectByIds", ids)))
        .hasSize(2)
        .allSatisfy(order -> assertHolds(order, ORDER));
    assertThat(app.call("Order", "deleteByIds", ids)).isEqualTo(2);
  }

  @Test
  void commentsAreKeptButAddNoCode() throws Exception {
    assertThat(folder.resolve("shop/entity/Order.java")).content(UTF_8).contains("Injected", "数量");
    assertThat(folder.resolve("shop/entity/Injected.class")).doesNotExist();
    assertThat(app.type("entity.Order").getDeclaredFields())
        .extracting(Field::getName)
        .contains("ltValue")
        .doesNotContain("plain", "escaped");
  }

  @Test
  void oddTablesAndEachKindOfKeyWork() throws Exception {
    crud("OddTable1", "rowId", "");
    crud("Quoted", "rowSId1", ", \"rowSId1\": 7");
    crud("StringEntity", "code", "");
    crud("Future", "id", ", \"id\": 7");
    crud("AB", "id", "");
    assertThat(row("string")).endsWith("new", "1");
    assertThat(row("a_b")).isEmpty();
  }

  @Test
  void eachColumnTypeHoldsItsValues() throws Exception {
    String shared =
        """
        "exact": 1234567890123456789012.25, "doc": "{\\"a\\": 9007199254740993}",
        "ratio": 0.1, "raw": "AP8=",
        "born": "2024-02-29", "alarm": "23:59:58", "seen": "2024-03-31T02:30:01"}
        """;
    String values =
        switch (database.engine()) {
              case POSTGRESQL ->
                  """
                  {"twin": "a", "twin2": "b", "amount": 7, "mood": "wild", "numbers": [4294967297],
                   "words": ["a,b", null], "sent": "2024-01-01T00:00:01Z",
                  """;
              case MARIADB ->
                  """
                  {"ab": "a", "tiny": 255, "small": 65535, "whole": 4294967295, "flag": true,
                   "big": 18446744073709551615, "bits": 4095, "mood": "blob", "built": 2024,
                  """;
            }
            + shared;
    String path = "/Kinds/" + app.send("POST /Kinds/", values, 201).get("id").asText();
    JsonNode stored = app.get(path);
    assertHolds(stored, values);
    assertThat(app.send("PUT " + path, stored.toString(), 200)).isEqualTo(stored);
  }

  @Test
  void aTableWithoutASingleKeyIsUsableButHasNoId() throws Exception {
    app.send("POST /NoKey/", "{\"name\": \"a\"}", 201);
    assertHolds(app.get("/NoKey/"), "{\"total\": 1, \"records\": [{\"name\": \"a\"}]}");
    String member = "{\"idValue\": 1, \"part\": 2, \"name\": \"a\"}";
    app.send("POST /Group/", member, 201);
    app.send("POST /Group/", member, 409);
    assertHolds(app.get("/Group/").at("/records/0"), member);
  }

  @Test
  void badRequestsAreRefused() throws Exception {
    for (String body : List.of("", "null", "{", "{\"what\": 1}", "{\"id\": 1.5}")) {
      app.send("POST /Axb/", body, 400);
    }
    app.send("POST /Axb/", "{\"other\": \"far too long\"}", 400);
    for (String path : List.of("x", "?size=101", "?page=0", "?size=")) {
      app.send("GET /Axb/" + path, "", 400);
    }
    app.send("PUT /Axb/1", "{\"other\": \"a\"}", 404);
    app.send("DELETE /Axb/1", "", 404);
    assertThat(row("axb")).isEmpty();
  }

  @Test
  void whatCouldNotBeDoneIsNamed() {
    assertThat(report.warnings())
        .map(warning -> warning.split(":", 2)[0])
        .containsExactlyInAnyOrder(
            "a<b is left out",
            "future.id gets the id type INPUT",
            "future.version is not made a version",
            "future.deleted does not mark deleted rows",
            "group has no single-column key",
            "no_key has no single-column key",
            "order_view has no single-column key",
            "quoted.Row's \"Id\", 1 gets the id type INPUT",
            "t_order.R&D is left out",
            "t_order.${1+1} is left out");
  }

  private static void crud(String entity, String key, String more) throws IOException {
    JsonNode created = app.send("POST /" + entity + "/", "{\"name\": \"old\"" + more + "}", 201);
    String path = "/" + entity + "/" + created.get(key).asText();
    assertHolds(app.get(path), "{\"name\": \"old\"}");
    assertHolds(app.send("PUT " + path, "{\"name\": \"new\"}", 200), "{\"name\": \"new\"}");
    assertThat(app.get("/" + entity + "/").get("records")).containsExactly(app.get(path));
    app.send("DELETE " + path, "", 204);
    app.send("GET " + path, "", 404);
  }

  private static void assertHolds(JsonNode actual, String expected) throws IOException {
    JSON.readTree(expected)
        .properties()
        .forEach(
            e ->
                assertThat(actual.get(e.getKey()))
                    .as("%s in %s", e.getKey(), actual)
                    .isEqualTo(e.getValue()));
  }

  /** The table's first row, over JDBC. */
  private static List<String> row(String table) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection connection =
            DriverManager.getConnection(database.url(), database.user(), database.password());
        ResultSet row = connection.createStatement().executeQuery("select * from " + table)) {
      int count = row.next() ? row.getMetaData().getColumnCount() : 0;
      for (int column = 1; column <= count; column++) {
        values.add(row.getString(column));
      }
    }
    return values;
  }
}
