package io.github.petrel.crud;

import io.github.petrel.FutureMapper;
import io.github.petrel.support.Setup;

/** Accounts 1 to 3 at version 1, and the logically deleted account 4. */
public interface Accounts extends FutureMapper<Account> {
  static void describe(Setup setup) {
    setup
        .mappers(Accounts.class)
        .globalConfig(global -> global.setMetaObjectHandler(new Filler(() -> "clerk")))
        .schema(
            "create table account (id ${serial}, owner varchar(20) unique,"
                + " balance int default 0 check (balance >= 0), version int not null default 1,"
                + " deleted int not null default 0, created_by varchar(20), updated_by varchar(20))")
        .rows(
            "insert into account (owner, balance, deleted, created_by, updated_by) values"
                + " ('Ann', 10, 0, 'seed', 'seed'), ('Bob', 20, 0, 'seed', 'seed'),"
                + " ('Cy', 30, 0, 'seed', 'seed'), ('Gone', 40, 1, 'seed', 'seed')");
  }
}
