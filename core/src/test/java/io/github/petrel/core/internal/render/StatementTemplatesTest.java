package io.github.petrel.core.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.core.internal.mysql.ConnectorJ;
import io.github.petrel.core.internal.mysql.MysqlGrammar;
import io.github.petrel.core.internal.sql.Server;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.ExtraMethods;
import io.github.petrel.core.internal.statement.Loader;
import io.github.petrel.core.internal.statement.LoaderSettings;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.ValueRules;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.ibatis.mapping.BoundSql;

/**
 * Holds the fast path to the general one. The tries share one cache, as an application's calls do.
 */
class StatementTemplatesTest {
  private static final Definitions DEFINITIONS =
      Loader.load(
          new LoaderSettings(
              new Server(MysqlGrammar.INSTANCE, true, false, 1 << 20, true),
              new ValueRules(ZoneOffset.UTC, ConnectorJ.INSTANCE, false),
              new LoaderSettings.Api(Set.of(), Set.of(), Set.of(), Set.of(), false),
              List.of(Thing.Things.class),
              List.of(),
              List.of(),
              List.of(),
              List.of(),
              null,
              List.of(),
              false));
  private static final List<String> STATEMENTS =
      DEFINITIONS.byId().keySet().stream().sorted().toList();
  private static final Binder BINDER =
      new Binder(
          DEFINITIONS.configuration(), new ValueRules(ZoneOffset.UTC, ConnectorJ.INSTANCE, false));
  private static final FieldHandlers GENERAL =
      new FieldHandlers(DEFINITIONS, MysqlGrammar.INSTANCE);
  private static final StatementTemplates TEMPLATES =
      new StatementTemplates(DEFINITIONS, BINDER, GENERAL);
  private static final Versions VERSIONS = new Versions(DEFINITIONS, null);

  @Property(seed = "6", tries = 3000)
  void aTemplateGivesTheGeneralPathsSqlAndValues(@ForAll long seed, @ForAll int salt) {
    Random random = new Random(seed * 31 + salt);
    String id = STATEMENTS.get(random.nextInt(STATEMENTS.size()));
    Definition definition = DEFINITIONS.byId().get(id);
    Object parameter = parameter(id.substring(id.lastIndexOf('.') + 1), random);
    WrapperText.settleAll(parameter);
    VERSIONS.lock(definition, parameter);

    BoundSql expected;
    try {
      expected = GENERAL.render(definition, parameter);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining("nothing to set");
      assertThatThrownBy(() -> TEMPLATES.find(definition, parameter))
          .hasMessage(refused.getMessage());
      return;
    }
    StatementTemplate template = TEMPLATES.find(definition, parameter);

    assertThat(template).as(id).isNotNull();
    assertThat(sent(template.sql(), template.bind(parameter)))
        .as(id)
        .usingRecursiveComparison()
        .isEqualTo(sent(expected.getSql(), BINDER.bind(expected, parameter)));
  }

  private static List<Object> sent(String sql, Object[] values) {
    InLists lists = new InLists(sql, MysqlGrammar.INSTANCE);
    return List.of(lists.sql(), Arrays.asList(lists.gather(values)));
  }

  private static Object parameter(String statement, Random random) {
    Thing thing = Thing.random(random);
    Thing perhaps = random.nextBoolean() ? thing : null;
    return switch (statement) {
      case "insert", "insertAllColumn" -> thing;
      case "selectById", "deleteById" ->
          List.of(thing, random.nextLong(), random.nextInt(), "id").get(random.nextInt(4));
      case "selectByIds", "deleteByIds" ->
          Arguments.of(
              "coll", random.longs(1 + random.nextInt(4)).boxed().toList(), "mpFillEt", perhaps);
      case "updateById", "updateAllColumnById", "upsert!update" ->
          Arguments.of("et", thing, ExtraMethods.NEXT_VERSION, null);
      case "update" -> Arguments.of("et", perhaps, "ew", wrapper(random, true));
      default -> Arguments.of("ew", wrapper(random, false));
    };
  }

  private static Wrapper<Thing> wrapper(Random random, boolean update) {
    Thing example = random.nextInt(4) == 0 ? Thing.random(random) : null;
    Object value = Arrays.asList(null, "", "x", 3, 4L, Thing.Colour.GREEN).get(random.nextInt(6));
    List<Long> ids = random.longs(random.nextInt(3)).boxed().toList();
    return switch (random.nextInt(6) + (update ? 3 : 0)) {
      case 0 ->
          Wrappers.query(example)
              .select(random.nextBoolean(), "name")
              .first(random.nextBoolean(), "/* a */")
              .last(random.nextBoolean(), "limit 1");
      case 1 ->
          Wrappers.query(example)
              .groupBy("name")
              .having(random.nextBoolean(), "count(*) > {0}", value)
              .comment(random.nextBoolean(), "b");
      case 2 ->
          Wrappers.lambdaQuery(example)
              .eq(Thing::getColour, value)
              .orderByDesc(random.nextBoolean(), Thing::getName);
      case 3 -> Wrappers.query(example).eq("colour", value);
      case 4 ->
          Wrappers.lambdaQuery(example)
              .in(Thing::getId, ids)
              .or(nested -> nested.between(Thing::getColour, value, value));
      case 5 -> null;
      case 6 ->
          Wrappers.update(example).set("colour", value).notIn(random.nextBoolean(), "id", ids);
      case 7 ->
          Wrappers.lambdaUpdate(example)
              .set(Thing::getColour, value)
              .notIn(random.nextBoolean(), Thing::getId, ids);
      default -> Wrappers.lambdaUpdate(example).eq(Thing::getColour, value);
    };
  }
}
