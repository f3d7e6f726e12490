package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.enums.WrapperKeyword;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import com.baomidou.mybatisplus.core.toolkit.sql.SqlScriptUtils;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A copy of a wrapper's text and values, to be changed in its place. Public for OGNL. */
public final class DerivedWrapper extends AbstractWrapper<Object, String, DerivedWrapper> {
  private static final long serialVersionUID = 1L;

  private String conditions = "";
  private String rest = "";
  private @Nullable String select;
  private @Nullable String set;
  private @Nullable String first;
  private @Nullable String comment;

  DerivedWrapper(@Nullable Object original) {
    initNeed();
    if (original == null) {
      return;
    }
    if (!(original instanceof AbstractWrapper<?, ?, ?> source)) {
      throw new BadInputException(
          "a versioned update needs a wrapper that extends AbstractWrapper");
    }
    WrapperText.settle(source);
    String text = source.getSqlSegment();
    if (source.isNonEmptyOfNormal()) {
      String normal = source.getExpression().getNormal().getSqlSegment();
      setConditions(text.startsWith(normal) ? normal : text);
    }
    rest = text.substring(conditions.length());
    select = source.getSqlSelect();
    set = source.getSqlSet();
    first = source.getSqlFirst();
    comment = source.getSqlComment();
    setEntity(source.getEntity());
    paramNameValuePairs.putAll(source.getParamNameValuePairs());
  }

  void require(String column, Object value) {
    String test = column + " = " + marker("petrelCondition", value);
    setConditions("(" + (conditions.isEmpty() ? test : conditions + " AND " + test) + ")");
  }

  void assign(String column, Object value) {
    set = (set == null ? "" : set + ",") + column + " = " + marker("petrelAssignment", value);
  }

  void rewrite(UnaryOperator<String> change) {
    conditions = change.apply(conditions);
    rest = change.apply(rest);
    select = select == null ? null : change.apply(select);
    set = set == null ? null : change.apply(set);
  }

  private void setConditions(String text) {
    conditions = text;
    // Statements ask the segments whether there is a condition.
    expression.clear();
    expression.add(WrapperKeyword.APPLY, () -> conditions);
  }

  private String marker(String name, Object value) {
    paramNameValuePairs.put(name, value);
    return SqlScriptUtils.safeParam(Constants.WRAPPER + Constants.WRAPPER_PARAM_MIDDLE + name);
  }

  @Override
  public String getSqlSegment() {
    return conditions + rest;
  }

  @Override
  public @Nullable String getSqlSelect() {
    return select;
  }

  @Override
  public @Nullable String getSqlSet() {
    return set;
  }

  @Override
  public @Nullable String getSqlFirst() {
    return first;
  }

  @Override
  public @Nullable String getSqlComment() {
    return comment;
  }

  @Override
  protected DerivedWrapper instance() {
    return new DerivedWrapper(null);
  }
}
