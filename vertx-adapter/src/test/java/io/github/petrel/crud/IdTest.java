package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.KeySequence;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.incrementer.IdentifierGenerator;
import com.baomidou.mybatisplus.extension.incrementer.PostgreKeyGenerator;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

class IdTest {
  @TableName("numbered")
  static class Snowflake {
    Long id;
    String label = "x";
  }

  @TableName("worded")
  static class TextSnowflake {
    String id;
    String label = "x";
  }

  @TableName("worded")
  static class Uuid {
    @TableId(type = IdType.ASSIGN_UUID)
    String id;

    String label = "x";
  }

  @TableName("numbered")
  static class Input {
    @TableId(type = IdType.INPUT)
    Long id;

    String label = "x";
  }

  @TableName("numbered")
  @KeySequence("ticket")
  static class Sequenced {
    @TableId(type = IdType.INPUT)
    Long id;

    String label = "x";
  }

  @TableName("counted")
  static class OnlyId {
    @TableId(type = IdType.AUTO)
    Integer id;

    String label;
  }

  @TableName("numbered")
  static class Narrow {
    Integer id;
  }

  interface NarrowRows extends FutureMapper<Narrow> {}

  interface Snowflakes extends FutureMapper<Snowflake> {}

  interface TextSnowflakes extends FutureMapper<TextSnowflake> {}

  interface Uuids extends FutureMapper<Uuid> {}

  interface Inputs extends FutureMapper<Input> {}

  interface SequencedRows extends FutureMapper<Sequenced> {}

  interface OnlyIds extends FutureMapper<OnlyId> {}

  static final class BrokenGenerator implements IdentifierGenerator {
    @Override
    public Number nextId(Object entity) {
      return null;
    }

    @Override
    public String nextUUID(Object entity) {
      return null;
    }
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Snowflakes.class, TextSnowflakes.class, Uuids.class)
                  .mappers(Inputs.class, OnlyIds.class, NarrowRows.class)
                  .globalConfig(
                      global -> {
                        global.getSequence().setWorkerId(7L);
                        global.getSequence().setDatacenterId(19L);
                      })
                  .schema(
                      "create table numbered (id bigint primary key, label text)",
                      "create table worded (id varchar(32) primary key, label text)",
                      "create table counted (id ${serial}, label text)"));

  @DbTest
  void theDefaultIdHasStocksLayoutAndTheConfiguredWorker(Db db) {
    Snowflake before = new Snowflake();
    Snowflake ours = new Snowflake();
    await(db.stock(Snowflakes.class).insert(before));
    await(db.mapper(Snowflakes.class).insert(ours));
    assertThat(ours.id >> 12 & 0x3ff).isEqualTo(before.id >> 12 & 0x3ff).isEqualTo(19 << 5 | 7);
    assertThat((ours.id >> 22) - (before.id >> 22))
        .as("milliseconds apart")
        .isBetween(0L, 200_000L);
    assertThat(db.count("numbered where id = " + ours.id)).isOne();
  }

  @DbTest(styles = Style.FUTURE)
  void idsRiseAndNeverRepeat(Db db) {
    List<Snowflake> many = Stream.generate(Snowflake::new).limit(5_000).toList();
    await(db.mapper(Snowflakes.class).insert(many));
    assertThat(many.stream().map(entity -> entity.id)).isSorted();
    assertThat(db.count("numbered")).isEqualTo(many.size());
  }

  @DbTest
  void textKeysGetDigitsOrAUuid(Db db) {
    TextSnowflake digits = new TextSnowflake();
    digits.id = "";
    Uuid uuid = new Uuid();
    await(db.mapper(TextSnowflakes.class).insert(digits));
    await(db.mapper(Uuids.class).insert(uuid));
    assertThat(digits.id).matches("\\d{19}");
    assertThat(uuid.id).matches("[0-9a-f]{32}");
    assertThat(db.column("select id from worded")).containsExactlyInAnyOrder(digits.id, uuid.id);
  }

  @DbTest
  void anIdIsNeverCutToFitItsField(Db db) {
    assertThat(failure(MappingException.class, db.mapper(NarrowRows.class).insert(new Narrow())))
        .hasMessageContainingAll("Narrow.id", "Integer");
  }

  @DbTest
  void aGivenIdIsKept(Db db) {
    Snowflake given = new Snowflake();
    given.id = 5L;
    Input input = new Input();
    input.id = 0L;
    await(db.mapper(Snowflakes.class).insert(given));
    await(db.mapper(Inputs.class).insert(input));
    assertThat(db.column("select id from numbered order by id")).containsExactly("0", "5");
    assertThat(failure(PetrelException.class, db.mapper(Inputs.class).insert(new Input())))
        .hasMessageContaining("Inputs.insert");
  }

  @DbTest
  void anEntityOfNullsIsARowOfDefaults(Db db) {
    List<OnlyId> rows = List.of(new OnlyId(), new OnlyId(), new OnlyId());
    await(db.mapper(OnlyIds.class).insert(rows.get(0)));
    await(db.mapper(OnlyIds.class).insert(rows.subList(1, 3)));
    assertThat(rows).extracting(row -> row.id).containsExactly(1, 2, 3);
  }

  @DbTest
  void aKeySequenceIsAskedForEachRow(Db db) {
    if (db.isMysql()) { // It has no sequences, so the annotation has no effect.
      db.with(setup -> setup.mappers(SequencedRows.class))
          .actsAsStock(
              SequencedRows.class,
              mapper -> {
                Sequenced row = new Sequenced();
                row.id = 3L;
                return List.of(await(mapper.insert(row)), row);
              });
      return;
    }
    Db sequenced =
        db.with(
            setup ->
                setup
                    .mappers(SequencedRows.class)
                    .globalConfig(
                        global ->
                            global
                                .getDbConfig()
                                .setKeyGenerators(
                                    List.of(
                                        setup.pick(new PostgreKeyGenerator(), new NextValue())))));
    List<Sequenced> rows =
        sequenced.actsAsStock(
            SequencedRows.class,
            mapper -> {
              db.execute("drop sequence if exists ticket", "create sequence ticket start with 500");
              List<Sequenced> made = Stream.generate(Sequenced::new).limit(4).toList();
              made.get(1).id = 3L;
              await(mapper.insert(made.get(0)));
              await(mapper.insert(made.get(1)));
              await(mapper.insert(made.subList(2, 4)));
              return made;
            });
    assertThat(rows.get(0).id).isEqualTo(500);
    Sequenced withoutGenerator = new Sequenced();
    await(
        db.with(setup -> setup.mappers(SequencedRows.class))
            .mapper(SequencedRows.class)
            .insert(withoutGenerator));
    assertThat(withoutGenerator.id).isEqualTo(rows.get(3).id + 1);
  }

  @DbTest
  void aUsersGeneratorIsAskedAndNamedIfItGivesNull(Db db) {
    Db own =
        db.with(
            setup -> {
              AtomicLong next = new AtomicLong(100);
              setup.globalConfig(global -> global.setIdentifierGenerator(e -> next.addAndGet(2)));
            });
    own.actsAsStock(
        Snowflakes.class, rows -> await(rows.insert(List.of(new Snowflake(), new Snowflake()))));
    assertThat(db.column("select id from numbered order by id")).containsExactly("102", "104");

    Db broken =
        db.with(
            setup ->
                setup.globalConfig(global -> global.setIdentifierGenerator(new BrokenGenerator())));
    assertThat(
            failure(
                MappingException.class, broken.mapper(Snowflakes.class).insert(new Snowflake())))
        .hasMessageContainingAll("Snowflakes.insert", "BrokenGenerator", "null");
    assertThat(failure(MappingException.class, broken.mapper(Uuids.class).insert(new Uuid())))
        .hasMessageContaining("BrokenGenerator");
  }

  /** Stock has no generator for MariaDB's sequences. */
  static final class NextValue extends PostgreKeyGenerator {
    @Override
    public String executeSql(String sequence) {
      return "select nextval(" + sequence + ")";
    }
  }
}
