package io.github.petrel.internal.mysql.protocol;

/** Reads the answer to preparing a statement. Its columns come again when it runs. */
final class PrepareReader extends ResponseReader<Integer> {
  private final StatementShape shape;
  private int statement;
  private long left = -1;

  PrepareReader(StatementShape shape) {
    this.shape = shape;
  }

  @Override
  boolean receive(Packet packet, CommandQueue conversation) {
    if (packet.peek() == Packet.ERROR) {
      fail(packet.error(shape::withoutLiterals));
      return true;
    }
    if (left > 0) {
      return --left == 0;
    }
    packet.skip(1);
    statement = (int) packet.fixed(4);
    left = packets(packet.fixed(2), conversation) + packets(packet.fixed(2), conversation);
    return left == 0;
  }

  @Override
  Integer value() {
    return statement;
  }

  private static long packets(long definitions, CommandQueue conversation) {
    return definitions > 0 && conversation.marksColumns ? definitions + 1 : definitions;
  }
}
