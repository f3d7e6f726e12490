package io.github.petrel.internal.mysql.protocol;

import io.github.petrel.core.internal.value.Column;
import java.util.Arrays;
import java.util.List;

/** The columns of a result. Immutable. */
public final class Fields {
  static final Fields NONE = new Fields(new Field[0]);

  final Field[] all;
  final List<Column> columns;

  Fields(Field[] all) {
    this.all = all;
    this.columns = Arrays.stream(all).map(field -> field.column).toList();
  }

  public boolean hasFloats() {
    return Arrays.stream(all).anyMatch(field -> field.kind == Field.Kind.FLOAT);
  }
}
