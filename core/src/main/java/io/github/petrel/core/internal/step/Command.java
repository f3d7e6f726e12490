package io.github.petrel.core.internal.step;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement as the server gets it.
 *
 * <p>A value is null, a Boolean, Byte, Short, Integer, Long, Float, Double, BigDecimal, String,
 * UUID, byte array, LocalDate, LocalTime, OffsetTime, LocalDateTime, OffsetDateTime or Duration, or
 * on PostgreSQL an array of these. The SQL already holds the casts that make it exact.
 *
 * @param sql the text with the server's own markers
 * @param rows the values for each execution; several are sent as a batch, inside an atomic step
 * @param write false if the statement is a select
 * @param timeoutMillis the statement's own limit, or 0
 * @param sharing null if the statement needs a connection to itself
 */
public record Command(
    Caller caller,
    String sql,
    List<@Nullable Object[]> rows,
    boolean write,
    long timeoutMillis,
    @Nullable Sharing sharing) {}
