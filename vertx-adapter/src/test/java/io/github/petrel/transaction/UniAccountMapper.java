package io.github.petrel.transaction;

import io.github.petrel.UniMapper;
import io.smallrye.mutiny.Uni;
import org.apache.ibatis.annotations.Update;

/** For what only Mutiny has: laziness and cancellation. */
public interface UniAccountMapper extends UniMapper<Account> {
  @Update(AccountMapper.ADD)
  Uni<Integer> add(long id, long amount);
}
