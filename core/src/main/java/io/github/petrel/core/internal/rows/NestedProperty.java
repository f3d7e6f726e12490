package io.github.petrel.core.internal.rows;

import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.error.TooManyResultsException;
import org.apache.ibatis.executor.ExecutorException;
import org.apache.ibatis.executor.ResultExtractor;
import org.apache.ibatis.reflection.MetaObject;
import org.apache.ibatis.session.Configuration;

/** A property that takes the result of a nested select. */
record NestedProperty(NestedSelect select, MetaObject owner, String property, Class<?> type) {
  /** Sets the property, once the select has its objects. */
  void apply(Origin origin) {
    Configuration configuration = select.statement.getConfiguration();
    Object value;
    try {
      value =
          new ResultExtractor(configuration, configuration.getObjectFactory())
              .extractObjectFromList(select.objects, type);
    } catch (ExecutorException severalRows) {
      throw new TooManyResultsException(
          origin,
          select.statement.getId() + " gave several rows for property '" + property + "'",
          severalRows);
    }
    if (value != null
        || (configuration.isCallSettersOnNulls() && !owner.getSetterType(property).isPrimitive())) {
      owner.setValue(property, value);
    }
  }
}
