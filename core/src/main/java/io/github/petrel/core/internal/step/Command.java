package io.github.petrel.core.internal.step;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement, ready to be sent.
 *
 * <p>A value is null, a Boolean, Byte, Short, Integer, Long, Float, Double, BigDecimal, String,
 * UUID, byte array, LocalDate, LocalTime, OffsetTime, LocalDateTime, OffsetDateTime or Duration. On
 * PostgreSQL it may be an array of these, and the SQL holds the casts that it needs. On MySQL it
 * may be a list of them, and each marker is replaced by a literal when the session is known.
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
