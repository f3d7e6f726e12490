package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import com.baomidou.mybatisplus.core.incrementer.IdentifierGenerator;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.Conversions;
import io.github.petrel.core.internal.value.ValueRules;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.reflection.MetaObject;
import org.jspecify.annotations.Nullable;

/** Gives the entities of a write their ids and fill values, by stock's rules. */
public final class Filler {
  private static final Column KEY = new Column("id", "UNKNOWN", JDBCType.OTHER);

  private final Definitions definitions;
  private final ValueRules rules;
  private final IdentifierGenerator ids;
  private final @Nullable MetaObjectHandler handler;

  public Filler(Definitions definitions, ValueRules rules) {
    GlobalConfig global = definitions.global();
    this.definitions = definitions;
    this.rules = rules.exactly();
    this.handler = global.getMetaObjectHandler();
    this.ids =
        global.getIdentifierGenerator() != null
            ? global.getIdentifierGenerator()
            : Snowflake.of(global.getSequence());
  }

  public IdentifierGenerator ids() {
    return ids;
  }

  public void fill(MappedStatement statement, @Nullable Object parameter) {
    SqlCommandType type = statement.getSqlCommandType();
    if (type != SqlCommandType.INSERT && (type != SqlCommandType.UPDATE || handler == null)) {
      return;
    }
    eachEntity(parameter, entity -> fillOne(statement, entity, null));
  }

  /** The objects among the arguments that {@link #fill} may change. */
  public List<Object> entities(@Nullable Object parameter) {
    List<Object> entities = new ArrayList<>(1);
    eachEntity(parameter, entities::add);
    return entities;
  }

  /** A copy of a record with its id and fill values. */
  public Object filled(MappedStatement statement, Object entity) {
    Records copy = new Records(entity);
    if (statement.getSqlCommandType() == SqlCommandType.INSERT
        || statement.getSqlCommandType() == SqlCommandType.UPDATE) {
      fillOne(statement, entity, copy.view(definitions.configuration()));
    }
    return copy.result();
  }

  private void eachEntity(@Nullable Object parameter, Consumer<Object> action) {
    if (parameter instanceof Map<?, ?> named) {
      // One argument has several names.
      Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
      for (Object argument : named.values()) {
        if (argument != null && seen.add(argument)) {
          eachItem(argument, action);
        }
      }
    } else if (parameter != null) {
      eachItem(parameter, action);
    }
  }

  /** The id as the key's type, exactly. */
  public @Nullable Object asKey(Object id, TableInfo table) {
    if (table.getKeyType().isInstance(id)) {
      return id;
    }
    try {
      Object cell = id instanceof BigInteger big ? new BigDecimal(big) : id;
      return Conversions.read(cell, KEY, table.getKeyType(), rules);
    } catch (BadInputException e) {
      throw new BadInputException(
          "an id of type "
              + id.getClass().getSimpleName()
              + " does not fit "
              + table.getEntityType().getSimpleName()
              + "."
              + table.getKeyProperty()
              + ", which has type "
              + table.getKeyType().getSimpleName(),
          e);
    }
  }

  private void eachItem(Object argument, Consumer<Object> action) {
    Collection<?> items =
        argument instanceof Collection<?> many
            ? many
            : argument instanceof Object[] array ? Arrays.asList(array) : List.of(argument);
    for (Object item : items) {
      Object entity = item instanceof Map<?, ?> named ? entityIn(named) : item;
      if (entity != null && definitions.tableOf(entity.getClass()) != null) {
        action.accept(entity);
      }
    }
  }

  /** The view is given for a record. */
  @SuppressWarnings("deprecation") // Stock still asks both forms of the switches.
  private void fillOne(MappedStatement statement, Object entity, @Nullable MetaObject view) {
    TableInfo table = definitions.tableOf(entity.getClass());
    if (table == null) {
      return;
    }
    if (statement.getSqlCommandType() == SqlCommandType.INSERT) {
      assignId(table, entity, view);
      if (handler != null
          && table.isWithInsertFill()
          && handler.openInsertFill()
          && handler.openInsertFill(statement)) {
        handler.insertFill(view != null ? view : definitions.configuration().newMetaObject(entity));
      }
    } else if (handler != null
        && table.isWithUpdateFill()
        && handler.openUpdateFill()
        && handler.openUpdateFill(statement)) {
      handler.updateFill(view != null ? view : definitions.configuration().newMetaObject(entity));
    }
  }

  private static @Nullable Object entityIn(Map<?, ?> named) {
    Object entity = Arguments.get(named, Constants.ENTITY);
    return entity != null ? entity : Arguments.get(named, Constants.MP_FILL_ET);
  }

  private void assignId(TableInfo table, Object entity, @Nullable MetaObject view) {
    IdType type = table.getIdType();
    if (!table.havePK()
        || (type != IdType.ASSIGN_ID && type != IdType.ASSIGN_UUID)
        || !ids.assignId(table.getPropertyValue(entity, table.getKeyProperty()))) {
      return;
    }
    Object id;
    if (table.getKeyType() == UUID.class) {
      id = uuid(given(ids.nextUUID(entity)));
    } else if (type == IdType.ASSIGN_ID) {
      id = asKey(given(ids.nextId(entity)), table);
    } else if (table.getKeyType() == String.class) {
      id = given(ids.nextUUID(entity));
    } else {
      throw new BadInputException(
          "ASSIGN_UUID needs a String or UUID key, which "
              + table.getEntityType().getSimpleName()
              + " has not");
    }
    if (view != null) {
      view.setValue(table.getKeyProperty(), id);
    } else {
      table.setPropertyValue(entity, table.getKeyProperty(), id);
    }
  }

  private <T> T given(@Nullable T id) {
    if (id == null) {
      throw new BadInputException(
          "the IdentifierGenerator " + ids.getClass().getName() + " returned null");
    }
    return id;
  }

  private static UUID uuid(String text) {
    return text.length() == 32
        ? new UUID(
            Long.parseUnsignedLong(text, 0, 16, 16), Long.parseUnsignedLong(text, 16, 32, 16))
        : UUID.fromString(text);
  }
}
