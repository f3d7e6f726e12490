package io.github.petrel.examples.billing;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import io.github.petrel.examples.shop.Account;
import org.apache.ibatis.annotations.Select;

/** Just as it was with stock MyBatis-Plus. */
public interface Accounts extends BaseMapper<Account> {
  @Select("select * from petrel_demo_account where id = #{id} for update")
  Account lock(long id);
}
