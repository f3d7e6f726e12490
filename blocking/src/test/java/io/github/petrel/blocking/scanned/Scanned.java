package io.github.petrel.blocking.scanned;

import org.apache.ibatis.annotations.Select;

public interface Scanned {
  @Select("select 1")
  int one();
}
