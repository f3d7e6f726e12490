package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.handlers.GsonTypeHandler;
import com.baomidou.mybatisplus.extension.handlers.JacksonTypeHandler;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.types.Handlers.Typed;
import io.github.petrel.types.money.Money;
import io.vertx.core.Future;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.xml.transform.stream.StreamSource;
import org.apache.ibatis.annotations.Param;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3c.dom.Document;

/** Users' JDBC type handlers, unchanged, however they are registered. */
class TypeHandlersTest {
  static class Address {
    public String city = "Tórshavn \"N\"";
    public BigDecimal latitude = new BigDecimal("62.015");
  }

  @TableName(autoResultMap = true)
  static class Parcel {
    @TableId(type = IdType.AUTO)
    Long id;

    Money price;

    @TableField(typeHandler = Handlers.DocumentAsBytes.class)
    Document label;

    @TableField(typeHandler = Handlers.MapAsClob.class)
    Map<Object, Object> marks;

    @TableField(typeHandler = JacksonTypeHandler.class)
    Address origin;

    @TableField(typeHandler = GsonTypeHandler.class)
    List<Address> stops;

    Money getPrice() {
      return price;
    }

    Map<Object, Object> getMarks() {
      return marks;
    }

    static Parcel priced(String price) {
      Parcel parcel = new Parcel();
      parcel.price = new Money(new BigDecimal(price));
      return parcel;
    }
  }

  interface Parcels extends FutureMapper<Parcel> {
    Future<Integer> insertLabel(@Param("label") Document label);

    Future<List<Parcel>> labels();
  }

  @TableName(autoResultMap = true)
  static class Probe {
    @TableId(type = IdType.AUTO)
    Long id;

    Typed body = new Typed("jsonb", "{\"a\": 1.10}");
    Typed address = new Typed("inet", "10.0.0.1");

    @TableField(typeHandler = Handlers.ListAsArray.class)
    List<Integer> readings = Arrays.asList(1, null, Integer.MIN_VALUE);

    @TableField(typeHandler = org.apache.ibatis.type.ArrayTypeHandler.class)
    String[] tags = {"a,b", "\""};
  }

  interface Probes extends FutureMapper<Probe> {}

  @TableName("parcel")
  static class Unhandled {
    Long id;
    Address origin = new Address();
  }

  interface UnhandledMapper extends FutureMapper<Unhandled> {}

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Parcels.class, Probes.class, UnhandledMapper.class)
                  .xml("io/github/petrel/types/parcels.xml")
                  .configuration(
                      configuration -> {
                        configuration
                            .getTypeHandlerRegistry()
                            .register(Money.class.getPackageName());
                        configuration
                            .getTypeHandlerRegistry()
                            .register(Typed.class, Handlers.TypedAsPgObject.class);
                      })
                  .schema(
                      "create table parcel (id ${serial}, price bigint, label ${bytes}, marks text, origin %s, stops json)"
                          .formatted(setup.pick("jsonb", "json")))
                  .schema(
                      setup.pick(
                          new String[] {
                            "create table probe (id ${serial}, body jsonb, address inet, readings int[], tags text[])"
                          },
                          new String[0])));

  private static Document label() {
    return Handlers.DocumentAsBytes.parse(new StreamSource(new StringReader("<to>海燕</to>")));
  }

  private static Parcel full() {
    Parcel parcel = Parcel.priced("12.34");
    parcel.label = label();
    parcel.marks = Map.of("fragile", "yes", "side", "up");
    parcel.origin = new Address();
    parcel.stops = List.of(new Address(), new Address());
    return parcel;
  }

  @DbTest
  void streamsLargeObjectsAndStocksJsonHandlersRoundTrip(Db db) {
    for (Side side : Side.values()) {
      side.call(db, Parcels.class, parcels -> parcels.insert(full()));
      side.call(db, Parcels.class, parcels -> parcels.insert(List.of(full(), full())));
    }
    List<Parcel> read = new ArrayList<>(await(collect(db.mapper(Parcels.class).stream(null))));
    for (Side side : Side.values()) {
      read.addAll(side.call(db, Parcels.class, parcels -> parcels.selectList(null)));
    }
    assertThat(read)
        .hasSize(18)
        .allSatisfy(
            parcel -> {
              assertThat(parcel.label.isEqualNode(label())).isTrue();
              assertThat(parcel)
                  .usingRecursiveComparison()
                  .ignoringFields("id", "label")
                  .isEqualTo(full());
            });
    assertThat(
            db.column(
                db.pick("select origin->>'latitude'", "select json_value(origin, '$.latitude')")
                    + " from parcel"))
        .containsOnly("62.015");
  }

  @DbTest
  void aHandlerNamedInXmlOrFoundByPackageActsAsInStock(Db db) {
    List<String> read =
        db.actsAsStock(
            Parcels.class,
            parcels -> {
              await(parcels.insert(Parcel.priced("0.05")));
              await(parcels.insertLabel(label()));
              return await(parcels.labels()).stream()
                  .map(
                      parcel ->
                          parcel.label == null
                              ? parcel.price.amount() + ""
                              : parcel.label.getFirstChild().getTextContent())
                  .toList();
            });
    assertThat(read).containsExactly("0.05", "海燕");
  }

  @DbTest
  void aFieldsHandlerAppliesWhereALambdaNamesTheField(Db db) {
    Parcels parcels = db.mapper(Parcels.class);
    Map<Object, Object> marks = Map.of("side", "down");
    await(parcels.insert(List.of(full(), Parcel.priced("1.00"))));
    await(
        parcels.update(
            Wrappers.<Parcel>lambdaUpdate()
                .set(Parcel::getMarks, marks)
                .eq(Parcel::getPrice, new Money(BigDecimal.ONE))));

    assertThat(db.column("select marks from parcel where id = 2")).containsExactly("side=down");
    assertThat(
            await(parcels.selectOne(Wrappers.<Parcel>lambdaQuery().eq(Parcel::getMarks, marks))).id)
        .isEqualTo(2);
    assertThat(
            await(
                parcels.selectCount(
                    Wrappers.<Parcel>lambdaQuery()
                        .in(Parcel::getMarks, List.of(marks, full().marks)))))
        .isEqualTo(2);
  }

  @DbTest(engines = POSTGRESQL)
  void pgObjectsAndArraysActAsInStock(Db db) {
    List<Probe> read =
        db.actsAsStock(
            Probes.class,
            probes -> {
              await(probes.insert(new Probe()));
              await(probes.insert(List.of(new Probe(), new Probe())));
              return await(
                  probes.selectList(
                      Wrappers.<Probe>query()
                          .in("address", new Probe().address, new Typed("inet", "::1"))));
            });
    assertThat(read)
        .hasSize(3)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("id")
        .containsOnly(new Probe());
    assertThat(Side.both(db, Probes.class, probes -> probes.selectById(1L)).body)
        .isEqualTo(new Probe().body);
  }

  @DbTest(engines = POSTGRESQL)
  void aTypeNameThatIsNoNameIsRefused(Db db) {
    Typed odd = new Typed("int or true", "1");
    assertThat(
            failure(
                MappingException.class,
                db.mapper(Probes.class).delete(Wrappers.<Probe>query().eq("id", odd))))
        .hasMessageContainingAll("Probes.delete", "no valid name");
  }

  @DbTest
  void aFieldThatNeedsAHandlerIsNamed(Db db) {
    assertThat(
            failure(
                MappingException.class, db.mapper(UnhandledMapper.class).insert(new Unhandled())))
        .hasMessageContainingAll("UnhandledMapper.insert", "handler", "'origin'", "Address");
  }

  @DbTest
  void aHandlersFailureNamesTheMethodAndKeepsTheCause(Db db) {
    assertThat(
            failure(
                MappingException.class, db.mapper(Parcels.class).insert(Parcel.priced("0.001"))))
        .hasMessageContaining("Parcels.insert")
        .hasRootCauseInstanceOf(ArithmeticException.class);
    assertThat(db.count("parcel")).isZero();
  }
}
