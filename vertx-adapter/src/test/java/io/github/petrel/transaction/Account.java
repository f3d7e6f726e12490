package io.github.petrel.transaction;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;

/** A row of {@link Bank}'s table. */
@TableName("account")
public class Account {
  @TableId(type = IdType.INPUT)
  public Long id;

  public String owner;
  public Long balance;

  public static Account of(long id) {
    return of(id, "someone");
  }

  public static Account of(long id, String owner) {
    Account account = new Account();
    account.id = id;
    account.owner = owner;
    account.balance = 0L;
    return account;
  }
}
