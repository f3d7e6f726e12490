package io.github.petrel.crud;

import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import java.util.function.Supplier;
import org.apache.ibatis.reflection.MetaObject;

/** Fills {@code createdBy} and {@code updatedBy}, asking once for each entity. */
public record Filler(Supplier<String> user) implements MetaObjectHandler {
  @Override
  public void insertFill(MetaObject entity) {
    String name = user.get();
    strictInsertFill(entity, "createdBy", String.class, name);
    strictInsertFill(entity, "updatedBy", String.class, name);
  }

  @Override
  public void updateFill(MetaObject entity) {
    strictUpdateFill(entity, "updatedBy", String.class, user.get());
  }
}
