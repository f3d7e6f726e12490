package io.github.petrel.internal.config.coroutines;

import kotlin.coroutines.Continuation;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;

/** What Kotlin compiles {@code suspend fun count(id: Long): Long} to. */
public interface Suspending {
  @Select("select count(*) from t_nest where id = #{id}")
  Object count(@Param("id") long id, Continuation<? super Long> continuation);
}
