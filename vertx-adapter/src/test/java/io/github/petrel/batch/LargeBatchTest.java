package io.github.petrel.batch;

import static io.github.petrel.batch.BatchTest.accounts;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.crud.Account;
import io.github.petrel.crud.Accounts;
import io.github.petrel.crud.People;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Splitting is the same for a Future and a Uni, so the large inputs run once per database. */
class LargeBatchTest {
  static class Document {
    @TableId(type = IdType.AUTO)
    Long id;

    byte[] content = new byte[1 << 20];
  }

  interface Documents extends FutureMapper<Document> {}

  @RegisterExtension static final Fixture FIXTURE = new Fixture(Accounts::describe);

  @DbTest(styles = Style.FUTURE)
  void moreValuesThanAStatementHasMarkers(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    List<Account> batch = accounts(14_000, i -> Account.of(null, "n" + i, i, 1));
    assertThat(await(accounts.insert(batch, Integer.MAX_VALUE))).isEqualTo(batch.size());
    BatchTest.assertOwnIds(db, batch);
  }

  @DbTest(styles = Style.UNI)
  void moreBytesThanAPacketHolds(Db db) {
    Documents documents =
        db.with(
                setup ->
                    setup
                        .mappers(Documents.class)
                        .schema("create table document (id ${serial}, content ${bytes})"))
            .mapper(Documents.class);
    assertThat(await(documents.insert(Stream.generate(Document::new).limit(20).toList())))
        .isEqualTo(20);
    assertThat(db.count("document where length(content) = " + (1 << 20))).isEqualTo(20);
  }

  @DbTest(styles = Style.FUTURE)
  void aHundredThousandIds(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    db.execute("insert into account (id) values (40000), (70000), (100000)");
    List<Long> ids = new ArrayList<>(LongStream.rangeClosed(2, 100_000).boxed().toList());
    ids.add(2L);
    assertThat(await(accounts.selectByIds(ids)))
        .extracting(account -> account.id)
        .containsExactlyInAnyOrder(2L, 3L, 40_000L, 70_000L, 100_000L);
    assertThat(await(accounts.deleteByIds(ids))).isEqualTo(5);
    assertThat(db.column("select id from account where deleted = 0")).containsExactly("1");
  }

  @DbTest(styles = Style.UNI)
  void aLongDeleteIsAllOrNothing(Db db) {
    Db people =
        db.with(People::describe)
            .with(
                setup ->
                    setup.schema(
                        "insert into person (id, name) values (69999, 'Last')",
                        "create table pet (owner bigint, foreign key (owner) references person (id))",
                        "insert into pet values (69999)"));
    List<Long> ids = LongStream.range(1, 70_000).boxed().toList();
    failure(ConstraintViolationException.class, people.mapper(People.class).deleteByIds(ids));
    assertThat(db.count("person")).isEqualTo(6);
  }
}
