package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.update.Update;
import com.baomidou.mybatisplus.core.metadata.TableFieldInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import com.baomidou.mybatisplus.extension.plugins.inner.OptimisticLockerInnerInterceptor;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.Internals;
import io.github.petrel.core.internal.value.BadInputException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Date;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.jspecify.annotations.Nullable;

/** The optimistic lock, by stock's rules but without changing the caller's wrapper. */
public final class Versions {
  private static final Class<?> STOCK = OptimisticLockerInnerInterceptor.class;

  private final Definitions definitions;
  private final boolean wrapperMode;
  private final @Nullable RuntimeException whenMissing;
  private final BiFunction<Class<?>, Object, @Nullable Object> next;

  /** The stock plugin, if the user gave one, only supplies settings. */
  public Versions(Definitions definitions, @Nullable OptimisticLockerInnerInterceptor settings) {
    this.definitions = definitions;
    this.wrapperMode =
        settings != null && Internals.get(STOCK, "wrapperMode", settings, Boolean.class);
    this.whenMissing =
        settings == null
            ? null
            : (RuntimeException) Internals.get(Internals.field(STOCK, "exception"), settings);
    if (settings == null || settings.getClass() == STOCK) {
      next = Versions::after;
    } else {
      Method own = Internals.method(STOCK, "getUpdatedVersionVal", Class.class, Object.class);
      next = (type, version) -> Internals.call(own, settings, type, version);
    }
  }

  /** An entity's version before and after an update. */
  public static final class Change {
    private final Field field;
    private final Object entity;
    private final Object before;
    private @Nullable Object after;

    private Change(Field field, Object entity, Object before, @Nullable Object after) {
      this.field = field;
      this.entity = entity;
      this.before = before;
      this.after = after;
    }

    public void apply() {
      Internals.set(field, entity, after);
    }

    public void undo() {
      Internals.set(field, entity, before);
    }

    /** Notes the version that was rendered, which a fill handler may have replaced. */
    public void rendered() {
      after = Internals.get(field, entity);
    }
  }

  /**
   * Adds the version's condition to the parameter, and gives the entity's change, not yet applied.
   */
  public @Nullable Change lock(Definition definition, @Nullable Object parameter) {
    MappedStatement statement = definition.statement();
    if (statement.getSqlCommandType() != SqlCommandType.UPDATE || !(parameter instanceof Map)) {
      return null;
    }
    Map<String, @Nullable Object> named = Arguments.named(parameter);
    Object entity = Arguments.get(named, Constants.ENTITY);
    TableInfo table = entity == null ? definition.table() : definitions.tableOf(entity.getClass());
    if (table == null || !table.isWithVersion()) {
      return null;
    }
    TableFieldInfo field = table.getVersionFieldInfo();
    if (entity == null) {
      if (wrapperMode) {
        raiseInWrapper(named, field.getColumn());
      }
      return null;
    }
    Object version = Internals.get(field.getField(), entity);
    if (version == null) {
      if (whenMissing != null) {
        throw new BadInputException("the entity's version is null", whenMissing);
      }
      return null;
    }
    if (statement.getId().endsWith(".update")) {
      DerivedWrapper locked = new DerivedWrapper(Arguments.get(named, Constants.WRAPPER));
      locked.require(field.getColumn(), version);
      named.put(Constants.WRAPPER, locked);
    } else {
      named.put(Constants.MP_OPTLOCK_VERSION_ORIGINAL, version);
    }
    Object raised = next.apply(field.getPropertyType(), version);
    if (entity instanceof Record) {
      Arguments.replace(named, entity, Records.with(entity, field.getProperty(), raised));
      return null;
    }
    return new Change(field.getField(), entity, version, raised);
  }

  /** The version for a row whose own is not known; null unless versions are times. */
  public static @Nullable Object now(TableInfo table) {
    return table.isWithVersion()
        ? time(table.getVersionFieldInfo().getPropertyType(), Instant.EPOCH)
        : null;
  }

  private void raiseInWrapper(Map<String, @Nullable Object> named, String column) {
    if (!(Arguments.get(named, Constants.WRAPPER) instanceof AbstractWrapper<?, ?, ?> wrapper)
        || !(wrapper instanceof Update)) {
      return;
    }
    DerivedWrapper raising = new DerivedWrapper(wrapper);
    Matcher test =
        Pattern.compile(
                "[( ]" + Pattern.quote(column) + " = #\\{ew\\.paramNameValuePairs\\.(\\w+)}")
            .matcher(raising.getSqlSegment());
    Object version = test.find() ? raising.getParamNameValuePairs().get(test.group(1)) : null;
    Object raised = version == null ? null : next.apply(version.getClass(), version);
    if (raised != null && !raised.equals(version)) {
      raising.assign(column, raised);
      named.put(Constants.WRAPPER, raising);
    }
  }

  @SuppressWarnings("JavaUtilDate")
  private static Object after(Class<?> type, Object version) {
    if (version instanceof Integer count) {
      return count + 1;
    }
    if (version instanceof Long count) {
      return count + 1;
    }
    if (version instanceof LocalDateTime local) {
      LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
      LocalDateTime least = local.plus(1, ChronoUnit.MILLIS);
      return (now.isAfter(least) ? now : least).truncatedTo(ChronoUnit.MILLIS);
    }
    Instant previous =
        version instanceof Date date
            ? Instant.ofEpochMilli(date.getTime())
            : version instanceof Instant instant ? instant : Instant.EPOCH;
    return Objects.requireNonNullElse(time(type, previous), version);
  }

  /** In milliseconds, which every fractional column keeps, and later than the previous version. */
  @SuppressWarnings("JavaUtilDate")
  private static @Nullable Object time(Class<?> type, Instant previous) {
    Instant time =
        Instant.ofEpochMilli(Math.max(System.currentTimeMillis(), previous.toEpochMilli() + 1));
    if (type == Date.class) {
      return Date.from(time);
    }
    if (type == Timestamp.class) {
      return Timestamp.from(time);
    }
    if (type == LocalDateTime.class) {
      return LocalDateTime.ofInstant(time, ZoneId.systemDefault());
    }
    return type == Instant.class ? time : null;
  }
}
