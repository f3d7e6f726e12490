package com.example.shop;

import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.apache.ibatis.reflection.MetaObject;

@ApplicationScoped
public class Stamps implements MetaObjectHandler {
  @Inject Visitor visitor; // @RequestScoped

  @Override
  public void insertFill(MetaObject row) {
    strictInsertFill(row, "addedBy", String.class, visitor.name());
  }

  @Override
  public void updateFill(MetaObject row) {}
}
