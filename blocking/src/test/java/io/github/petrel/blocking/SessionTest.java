package io.github.petrel.blocking;

import static io.github.petrel.blocking.Side.alike;
import static io.github.petrel.blocking.Side.inSessions;
import static io.github.petrel.blocking.Side.sqlError;
import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.Petrel;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.ibatis.cursor.Cursor;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.junit.jupiter.api.extension.RegisterExtension;

class SessionTest {
  @RegisterExtension static final Fixture FIXTURE = Library.fixture(setup -> {});

  @DbTest
  void aSessionCommitsOnlyWhenTold(Db db) {
    inSessions(
        db,
        sessions -> {
          try (SqlSession session = sessions.openSession()) {
            Authors authors = session.getMapper(Authors.class);
            authors.insert(new Author("undone"));
            session.rollback();
            authors.insert(new Author("kept"));
            long before = db.count("author");
            session.commit();
            authors.insert(new Author("left open"));
            return before;
          }
        });
    assertThat(Library.stored(db)).containsExactly("ann", "bob", "cy", "kept");
  }

  @DbTest
  void aBatchSessionSendsOnFlushOrBeforeARead(Db db) {
    inSessions(
        db,
        sessions -> {
          try (SqlSession session = sessions.openSession(ExecutorType.BATCH)) {
            Authors authors = session.getMapper(Authors.class);
            List<Author> added = Author.named("d", "e", "f");
            List<Object> seen =
                new ArrayList<>(
                    List.of(authors.insert(added.get(0)), authors.insert(added.get(1))));
            authors.deleteById(1);
            authors.deleteById(9);
            seen.add(added.get(0).id == null);
            authors.flush().forEach(result -> seen.add(result.getUpdateCounts()));
            authors.insert(added.get(2));
            seen.add(authors.selectCount(null));
            authors.insert(new Author("g"));
            session.commit();
            authors.insert(new Author("never sent"));
            return List.of(seen, added);
          }
        });
  }

  @DbTest
  void aFailedFlushHasStocksError(Db db) {
    inSessions(
        db,
        sessions -> {
          try (SqlSession session = sessions.openSession(ExecutorType.BATCH)) {
            session.getMapper(Authors.class).insert(new Author("ann"));
            return sqlError(session::flushStatements);
          }
        });
  }

  @DbTest
  void theLocalCacheLastsUntilAWriteOrACommit(Db db) {
    List<Boolean> same =
        inSessions(
            db,
            sessions -> {
              try (SqlSession session = sessions.openSession()) {
                Authors authors = session.getMapper(Authors.class);
                List<Boolean> seen = new ArrayList<>();
                for (Runnable between :
                    List.<Runnable>of(
                        () -> {},
                        () -> authors.deleteById(3),
                        session::clearCache,
                        session::commit)) {
                  Author first = authors.selectById(1);
                  between.run();
                  seen.add(isSame(first, authors.selectById(1)));
                }
                return seen;
              }
            });
    assertThat(same).containsExactly(true, false, false, false);
    alike(
        db,
        side -> {
          Authors authors = side.mapper(Authors.class);
          Supplier<Boolean> twice = () -> isSame(authors.selectById(1), authors.selectById(1));
          return List.of(twice.get(), side.transaction(twice));
        });
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Author one, Author other) {
    return one == other;
  }

  @DbTest
  void aLazyPropertyLoadsOnFirstUseAlsoAfterItsSession(Db db) {
    List<String> titles =
        alike(
            db,
            side -> {
              List<Author> authors = side.mapper(Authors.class).lazily();
              db.execute("update book set title = 'late' where id = 1");
              return authors.get(0).getBooks().stream().map(Book::getTitle).toList();
            });
    assertThat(titles).containsExactly("late", "a2");
  }

  @DbTest
  void aReactiveResultHasNothingLazy(Db db) {
    Author first = await(db.mapper(Library.Reactive.class).withBooks()).get(0);
    assertThat(first).isExactlyInstanceOf(Author.class);
    assertThat(first.books).extracting(Book::getTitle).containsExactly("a1", "a2");
  }

  @DbTest
  void nestedSelectsAndCursorsKeepToTheTenant(Db db) {
    AtomicLong tenant = new AtomicLong(1);
    Petrel plugged = db.with(setup -> setup.plugin(Library.tenantLine(tenant::get))).petrel();
    Petrel view =
        db.with(setup -> setup.petrel(petrel -> petrel.tenancy("tenant_id"))).petrel().tenant(1);
    for (Petrel petrel : List.of(plugged, view)) {
      tenant.set(1);
      assertThat(petrel.mapper(Authors.class).all())
          .extracting(Author::getName)
          .containsExactly("ann", "bob");
      List<Author> authors = petrel.mapper(Authors.class).lazily();
      tenant.set(2);
      assertThat(authors.get(0).getBooks()).extracting(Book::getTitle).containsExactly("a1");
    }
  }

  @DbTest
  void aSessionsConnectionRunsPlainJdbc(Db db) {
    inSessions(
        db,
        sessions -> {
          try (SqlSession session = sessions.openSession();
              PreparedStatement insert =
                  session
                      .getConnection()
                      .prepareStatement(
                          "insert into author (name) values (?)", new String[] {"id"});
              Statement plain = session.getConnection().createStatement()) {
            insert.setString(1, "d");
            int count = insert.executeUpdate();
            ResultSet keys = insert.getGeneratedKeys();
            ResultSet rows = plain.executeQuery("select max(name) from author");
            List<Object> seen =
                List.of(
                    count,
                    keys.next(),
                    keys.getLong(1),
                    rows.next(),
                    rows.getString(1),
                    session.getConnection().getAutoCommit());
            session.commit(true);
            return seen;
          } catch (SQLException e) {
            throw new AssertionError(e);
          }
        });
  }

  @DbTest
  void closingTheInstanceRollsBackWhatIsLeftOpen(Db db) {
    Petrel petrel =
        db.with(
                setup ->
                    setup.petrel(
                        builder -> builder.closeTimeout(Duration.ofMillis(50)).fetchSize(1)))
            .petrel();
    SqlSession session = petrel.sqlSessionFactory().openSession();
    session.getMapper(Authors.class).insert(new Author("d"));
    Cursor<Author> cursor = petrel.mapper(Authors.class).all();
    await(petrel.close());
    assertThatThrownBy(session::commit).isInstanceOf(PersistenceException.class);
    assertThatThrownBy(() -> cursor.forEach(author -> {})).hasMessageContaining("closed");
    db.execute("insert into author (name) values ('d')");
    assertThat(db.count("author")).isEqualTo(4);
  }
}
