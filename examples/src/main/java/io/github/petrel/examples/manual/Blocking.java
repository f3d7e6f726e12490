package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import io.github.petrel.Petrel;
import java.util.List;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.jspecify.annotations.Nullable;

/** The snippets of docs/blocking.md. */
final class Blocking {
  private Blocking() {}

  static class User {
    @Nullable Long id;
  }

  interface UserMapper extends BaseMapper<User> {}

  static User read(Petrel db) {
    UserMapper users = db.mapper(UserMapper.class);
    User user = users.selectById(7);
    return user;
  }

  static void both(Petrel db, UserMapper users, User ann, User bob) {
    db.transactionBlocking(tx -> users.insert(ann) + users.updateById(bob));
  }

  static void batch(Petrel db, List<User> added) {
    try (SqlSession session = db.sqlSessionFactory().openSession(ExecutorType.BATCH)) {
      added.forEach(session.getMapper(UserMapper.class)::insert);
      session.commit();
    }
  }

  static void intercept(Petrel.Builder builder, Interceptor interceptor) {
    builder.configuration(mybatis -> mybatis.addInterceptor(interceptor));
  }
}
