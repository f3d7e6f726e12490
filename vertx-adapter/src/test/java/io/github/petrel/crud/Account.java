package io.github.petrel.crud;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableLogic;
import com.baomidou.mybatisplus.annotation.Version;

/** An entity with a version, a delete flag and fill fields. */
public class Account {
  @TableId(type = IdType.AUTO)
  public Long id;

  public String owner;
  public Integer balance;
  @Version public Integer version;
  @TableLogic public Integer deleted;

  @TableField(fill = FieldFill.INSERT)
  public String createdBy;

  @TableField(fill = FieldFill.INSERT_UPDATE)
  public String updatedBy;

  public static Account of(Long id, String owner, Integer balance, Integer version) {
    Account account = new Account();
    account.id = id;
    account.owner = owner;
    account.balance = balance;
    account.version = version;
    return account;
  }
}
