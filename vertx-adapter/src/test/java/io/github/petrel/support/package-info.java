/**
 * Runs one test body on PostgreSQL and MariaDB, through {@code Future} and {@code Uni}, with stock
 * MyBatis-Plus as the oracle. Write each mapper once, with {@code Future} and {@code ReadStream}:
 *
 * <pre>{@code
 * class UserTest {
 *   interface Users extends FutureMapper<User> {}
 *
 *   @RegisterExtension
 *   static final Fixture FIXTURE =
 *       new Fixture(setup -> setup
 *           .mappers(Users.class)
 *           .schema("create table users (id ${serial}, name varchar(40))")
 *           .rows("insert into users (name) values ('Ann')"));
 *
 *   @DbTest
 *   void findsById(Db db) {
 *     assertThat(await(db.mapper(Users.class).selectById(1)).name).isEqualTo("Ann");
 *     db.readsAsStock(Users.class, users -> users.selectList(null));
 *     db.actsAsStock(Users.class, users -> await(users.deleteById(1)));
 *   }
 * }
 * }</pre>
 *
 * <p>Tests use {@code Fixture}, {@code Setup}, {@code DbTest}, {@code Db} and {@code Await}.
 */
package io.github.petrel.support;
