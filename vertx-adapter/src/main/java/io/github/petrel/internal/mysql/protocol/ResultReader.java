package io.github.petrel.internal.mysql.protocol;

import static java.util.Objects.requireNonNullElse;

import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a statement gives. Of several results it keeps the count of the first, and the rows of
 * each that has columns.
 */
final class ResultReader extends ResponseReader<Reply> {
  private static final int MORE_RESULTS = 0x08;
  private static final int CURSOR_OPEN = 0x40;
  private static final int LAST_ROW_SENT = 0x80;

  /** The size of the older mark at the end of columns and rows; its successor is longer. */
  private static final int OLD_MARK = 5;

  private enum Expected {
    RESULT,
    COLUMN,
    MARK_OR_ROW,
    ROW
  }

  private final StatementShape shape;
  private final boolean binary;
  private final LocalFiles files;
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private Expected expected = Expected.RESULT;
  private Fields fields = Fields.NONE;
  private Field[] defined = Fields.NONE.all;
  private int definitions;
  private boolean first;
  private final List<Result> later = new ArrayList<>();
  private int count = -1;
  private long insertId;
  private boolean hasMore;

  private ResultReader(StatementShape shape, boolean binary, LocalFiles files) {
    this.shape = shape;
    this.binary = binary;
    this.files = files;
  }

  static ResultReader toQuery(StatementShape shape, LocalFiles files) {
    return new ResultReader(shape, false, files);
  }

  static ResultReader toExecution(StatementShape shape) {
    return new ResultReader(shape, true, LocalFiles.NONE);
  }

  static ResultReader toFetch(StatementShape shape, Fields fields) {
    ResultReader answer = toExecution(shape);
    answer.fields = fields;
    answer.first = true;
    answer.defined = fields.all;
    answer.expected = Expected.ROW;
    return answer;
  }

  @Override
  boolean receive(Packet packet, CommandQueue conversation) {
    if (packet.peek() == Packet.ERROR) {
      fail(packet.error(shape::withoutLiterals));
      return true;
    }
    if (expected == Expected.COLUMN) {
      column(packet);
    } else if (packet.isEnd()) {
      return end(packet, conversation);
    } else if (expected == Expected.RESULT) {
      return result(packet, conversation);
    } else {
      expected = Expected.ROW;
      row(packet);
    }
    return false;
  }

  @Override
  Reply value() {
    Result result =
        new Result(
            fields.columns,
            rows,
            Math.max(count, 0),
            List.of(),
            insertId == 0 ? null : insertId,
            later);
    return new Reply(result, fields, hasMore);
  }

  private boolean result(Packet packet, CommandQueue conversation) {
    if (packet.peek() == Packet.OK) {
      return end(packet, conversation);
    }
    if (packet.peek() == Packet.NULL) {
      packet.skip(1);
      files.send(packet.text(packet.left()), conversation, this::fail);
      return false;
    }
    defined = new Field[packet.length()];
    definitions = 0;
    first = fields == Fields.NONE;
    expected = Expected.COLUMN;
    return false;
  }

  /** Readers are cached by the list of columns, so that of the last time is kept if it fits. */
  private void column(Packet packet) {
    Fields last = requireNonNullElse(shape.fields, Fields.NONE);
    boolean same = last.all.length == defined.length && last.all[definitions].isDefinedBy(packet);
    defined[definitions] = same ? last.all[definitions] : new Field(packet, shape);
    if (++definitions < defined.length) {
      return;
    }
    expected = Expected.MARK_OR_ROW;
    if (!first) {
      later.add(new Result(new Fields(defined).columns, new ArrayList<>(), 0, List.of(), null));
    } else if (Arrays.equals(defined, last.all)) {
      fields = last;
    } else {
      fields = new Fields(defined);
      shape.fields = fields;
    }
  }

  private void row(Packet packet) {
    if (hasFailed()) {
      return;
    }
    try {
      if (packet.size > shape.rules.mostBytes()) {
        throw new BadInputException(
            "a row of %d bytes is larger than maxAllowedPacket, which is %d"
                .formatted(packet.size, shape.rules.mostBytes()));
      }
      (first ? rows : later.get(later.size() - 1).rows())
          .add(
              binary
                  ? BinaryRows.read(packet, defined, shape.rules)
                  : TextRows.read(packet, defined, shape.rules));
    } catch (BadInputException e) {
      fail(e);
    }
  }

  /** Reads the end of a result or of its columns; true if nothing follows. */
  private boolean end(Packet packet, CommandQueue conversation) {
    boolean old = packet.size == OLD_MARK;
    packet.skip(old ? 3 : 1);
    long changed = old ? 0 : packet.packed();
    long id = old ? 0 : packet.packed();
    int status = (int) packet.fixed(2);
    conversation.status = status;
    hasMore = binary && (status & (CURSOR_OPEN | LAST_ROW_SENT)) == CURSOR_OPEN;
    if (old && expected == Expected.MARK_OR_ROW && !hasMore) {
      conversation.marksColumns = true;
      expected = Expected.ROW;
      return false;
    }
    if (count < 0) {
      count =
          expected == Expected.RESULT ? (int) Math.min(changed, Integer.MAX_VALUE) : rows.size();
      insertId = id;
    }
    expected = Expected.RESULT;
    return (status & MORE_RESULTS) == 0;
  }
}
