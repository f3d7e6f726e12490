package io.github.petrel.examples.shop;

import io.github.petrel.FutureMapper;

/** With stock MyBatis-Plus this would extend {@code BaseMapper}. */
public interface AccountMapper extends FutureMapper<Account> {}
