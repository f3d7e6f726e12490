package io.github.petrel.transaction;

import io.github.petrel.FutureMapper;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

/** The statements of the transaction, fault and stream tests. */
public interface AccountMapper extends FutureMapper<Account> {
  String ADD = "update account set balance = balance + #{amount} where id = #{id}";

  @Update(ADD)
  Future<Integer> add(long id, long amount);

  @Update(ADD)
  @Options(timeout = 1)
  Future<Integer> addWithinASecond(long id, long amount);

  @Select("select balance from account where id = #{id}")
  Future<Long> balanceOf(long id);

  @Select(value = "select 0 from pg_sleep(#{seconds})", databaseId = "postgresql")
  @Select(value = "select sleep(#{seconds})", databaseId = "mysql")
  Future<Integer> sleep(double seconds);

  @Select(value = "select pg_backend_pid()", databaseId = "postgresql")
  @Select(value = "select connection_id()", databaseId = "mysql")
  Future<Long> session();

  /** Waits for the rows that another transaction has locked. */
  @Select("select id from account order by id for update")
  ReadStream<Long> lockAll();
}
