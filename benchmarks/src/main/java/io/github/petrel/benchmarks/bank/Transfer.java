package io.github.petrel.benchmarks.bank;

import java.util.Random;

/**
 * A transfer, with the way in which it is made and disturbed.
 *
 * @param ambient whether plain mappers join the transaction, in place of {@code tx.mapper}
 * @param detour whether it also books a wrong amount under a savepoint, and then fails that
 * @param moment for a twist, after how many statements or milliseconds
 */
record Transfer(
    int id,
    int source,
    int target,
    int amount,
    boolean uni,
    boolean ambient,
    boolean detour,
    int retries,
    Twist twist,
    int moment) {
  static final int ACCOUNTS = 1_000;
  static final int STATEMENTS = 3;

  /** Transfers among these few lock them in any order, and so deadlock. */
  private static final int HOT_ACCOUNTS = 3;

  enum Twist {
    NONE,
    THROW,
    CANCEL_AT_STATEMENT,
    CANCEL_LATER
  }

  static Transfer draw(int id, Random random) {
    int accounts = random.nextInt(5) == 0 ? HOT_ACCOUNTS : ACCOUNTS;
    int source = random.nextInt(accounts);
    int target = (source + 1 + random.nextInt(accounts - 1)) % accounts;
    Twist twist =
        switch (random.nextInt(40)) {
          case 0 -> Twist.THROW;
          case 1 -> Twist.CANCEL_AT_STATEMENT;
          case 2, 3 -> Twist.CANCEL_LATER;
          default -> Twist.NONE;
        };
    boolean cancelled = twist == Twist.CANCEL_AT_STATEMENT || twist == Twist.CANCEL_LATER;
    return new Transfer(
        id,
        source + 1,
        target + 1,
        1 + random.nextInt(100),
        random.nextBoolean() || cancelled,
        random.nextBoolean(),
        random.nextInt(10) == 0,
        random.nextInt(3),
        twist,
        twist == Twist.CANCEL_LATER ? 1 << random.nextInt(8) : random.nextInt(STATEMENTS + 1));
  }
}
