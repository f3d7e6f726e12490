package io.github.petrel.internal.config.sample.deep;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import io.github.petrel.FutureMapper;
import io.github.petrel.UniMapper;
import io.github.petrel.internal.config.sample.Nest;
import io.github.petrel.service.FutureService;
import io.smallrye.mutiny.Uni;
import java.util.Locale;
import org.apache.ibatis.annotations.Mapper;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.type.MappedTypes;
import org.apache.ibatis.type.ObjectTypeHandler;

/** What a scan meets in an application's packages. */
public final class Samples {
  private Samples() {}

  public interface Base<T> extends FutureMapper<T> {}

  public interface Nests extends Base<Nest> {}

  public interface UniNests extends UniMapper<Nest> {}

  public interface Plain {
    @Select("select 1")
    Uni<Integer> one();
  }

  @Mapper
  public interface StillOnJdbc extends BaseMapper<Nest> {}

  public interface NestService extends FutureService<Nest> {}

  @MappedTypes(Locale.class)
  public static final class LocaleHandler extends ObjectTypeHandler {}
}
