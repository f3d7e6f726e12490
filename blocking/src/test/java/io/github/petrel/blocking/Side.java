package io.github.petrel.blocking;

import static org.assertj.core.api.Assertions.catchThrowable;

import com.baomidou.mybatisplus.extension.toolkit.SqlHelper;
import io.github.petrel.Petrel;
import io.github.petrel.support.Db;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSessionFactory;
import org.mybatis.spring.SqlSessionTemplate;
import org.mybatis.spring.transaction.SpringManagedTransactionFactory;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Stock under Spring, or Petrel: the same code runs on both. */
interface Side {
  <M> M mapper(Class<M> type);

  <T> T transaction(Supplier<T> work);

  /** Asserts that the body gives equal objects and leaves equal tables, and returns Petrel's. */
  static <R> R alike(Db db, Function<Side, R> body) {
    Petrel petrel = db.petrel();
    return db.actAlike(
        true,
        false,
        stock ->
            stock ? db.onStock(sessions -> underSpring(sessions, body)) : body.apply(of(petrel)));
  }

  /** As {@link #alike}, for code that opens its own sessions. */
  static <R> R inSessions(Db db, Function<SqlSessionFactory, R> body) {
    SqlSessionFactory ours = db.petrel().sqlSessionFactory();
    return db.actAlike(true, false, stock -> stock ? db.onStock(body) : body.apply(ours));
  }

  /** The class of what the work throws, and the state and code of its {@link SQLException}. */
  static List<Object> sqlError(Runnable work) {
    Throwable thrown = catchThrowable(work::run);
    Throwable cause = thrown;
    while (!(cause instanceof SQLException)) {
      cause = cause.getCause();
    }
    return List.of(
        thrown.getClass(),
        ((SQLException) cause).getSQLState(),
        ((SQLException) cause).getErrorCode());
  }

  private static Side of(Petrel petrel) {
    SqlHelper.FACTORY = petrel.sqlSessionFactory();
    return new Side() {
      @Override
      public <M> M mapper(Class<M> type) {
        return petrel.mapper(type);
      }

      @Override
      public <T> T transaction(Supplier<T> work) {
        return petrel.transactionBlocking(tx -> work.get());
      }
    };
  }

  private static <R> R underSpring(SqlSessionFactory sessions, Function<Side, R> body) {
    Environment plain = sessions.getConfiguration().getEnvironment();
    sessions
        .getConfiguration()
        .setEnvironment(
            new Environment(
                "spring", new SpringManagedTransactionFactory(), plain.getDataSource()));
    SqlHelper.FACTORY = sessions;
    SqlSessionTemplate template = new SqlSessionTemplate(sessions, ExecutorType.SIMPLE, null);
    TransactionTemplate transactions =
        new TransactionTemplate(new DataSourceTransactionManager(plain.getDataSource()));
    try {
      return body.apply(
          new Side() {
            @Override
            public <M> M mapper(Class<M> type) {
              return template.getMapper(type);
            }

            @Override
            public <T> T transaction(Supplier<T> work) {
              return transactions.execute(status -> work.get());
            }
          });
    } finally {
      sessions.getConfiguration().setEnvironment(plain);
    }
  }
}
