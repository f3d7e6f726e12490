package io.github.petrel.benchmarks.bank;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Update;

/** The bank's statements, for both async types. */
public interface Ledger {
  String BOOK = "UPDATE account SET balance = balance + #{amount} WHERE id = #{account}";
  String LOG = "INSERT INTO transfer VALUES (#{id}, #{source}, #{target}, #{amount})";

  @Update(BOOK)
  Future<Integer> book(int account, int amount);

  @Update(BOOK)
  Uni<Integer> bookUni(int account, int amount);

  @Insert(LOG)
  Future<Integer> log(int id, int source, int target, int amount);

  @Insert(LOG)
  Uni<Integer> logUni(int id, int source, int target, int amount);
}
