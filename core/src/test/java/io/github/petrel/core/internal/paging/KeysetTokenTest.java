package io.github.petrel.core.internal.paging;

import static com.baomidou.mybatisplus.core.metadata.OrderItem.asc;
import static com.baomidou.mybatisplus.core.metadata.OrderItem.desc;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.support.AnySql;
import io.github.petrel.core.support.Inputs;
import io.github.petrel.core.support.LongInput;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

class KeysetTokenTest {
  private static final KeysetSort SORT = Post.sort(asc("score"));
  private static final KeysetSort BY_KEY = Post.sort();
  private static final int DECIMAL = 7;
  private static final int TYPES = 17;

  @Test
  void eachValueComesBackAsItWas() {
    Random random = new Random(15);
    for (int round = 0; round < 2000; round++) {
      List<Object> cells = List.of(cell(random), cell(random));
      String token = KeysetToken.write(SORT, cells);

      assertThat(token).matches("[\\w-]+");
      assertThat(KeysetToken.read(SORT, token)).containsExactlyElementsOf(cells);
    }
  }

  @Test
  void aNullHasNoPlaceInTheOrder() {
    assertThatThrownBy(() -> KeysetToken.write(SORT, Arrays.asList(null, 1L)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("NULL");
  }

  @Test
  void aTokenThatIsDamagedOrOfAnotherSortIsRefused() {
    Random random = new Random(15);
    for (int round = 0; round < 500; round++) {
      String token = KeysetToken.write(SORT, List.of(cell(random), cell(random)));
      int at = random.nextInt(token.length());
      char other = (char) (token.charAt(at) ^ (1 + random.nextInt(127)));

      assertRefused(SORT, token.substring(0, at));
      assertRefused(SORT, token.substring(0, at) + other + token.substring(at + 1));
      assertRefused(SORT, token + "=");
      assertRefused(Post.sort(desc("score")), token);
    }
  }

  /** The checksum is no secret, so a client can make a token that passes it. */
  @Test
  void anyContentWithARightChecksumIsReadOrRefused() {
    Random random = new Random(15);
    List<String> pieces =
        List.of("1", "-", ".", ":", "e", "T", "Z", "PT", "S", "2024-01-02", "10:30");
    int read = 0;
    for (int round = 0; round < 5000; round++) {
      String text = Inputs.text(random, pieces, 4);
      int length =
          random.nextBoolean()
              ? text.length()
              : Inputs.pick(random, List.of(-5, -1, 0, text.length() + 1, Integer.MAX_VALUE));
      String token = handMade(random.nextInt(TYPES + 2) - 1, length, text);
      read +=
          Inputs.ends(token, () -> assertThat(KeysetToken.read(BY_KEY, token)).hasSize(1)) ? 1 : 0;
    }
    assertThat(read).isBetween(200, 4000);
  }

  @Test
  void aShortTokenCannotStandForALongNumber() {
    assertThat(KeysetToken.read(BY_KEY, handMade(DECIMAL, 2, "10")))
        .containsExactly(BigDecimal.TEN);
    assertRefused(BY_KEY, handMade(DECIMAL, 11, "1e999999999"));
  }

  @LongInput
  @Test
  void aLongTextOfAnyTypeIsReadOrRefused() {
    for (int type = 0; type < TYPES; type++) {
      String token = handMade(type, 5_000_000, "1".repeat(5_000_000));
      Inputs.ends("type " + type, () -> KeysetToken.read(BY_KEY, token));
    }
  }

  private static void assertRefused(KeysetSort sort, String token) {
    assertThatThrownBy(() -> KeysetToken.read(sort, token))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("page token");
  }

  private static String handMade(int type, int length, String ascii) {
    ByteBuffer bytes = ByteBuffer.allocate(10 + ascii.length());
    bytes.put((byte) 1).put((byte) type).putInt(length).put(ascii.getBytes(UTF_8));
    CRC32 checksum = new CRC32();
    checksum.update(bytes.array(), 0, bytes.position());
    checksum.update(BY_KEY.signature().getBytes(UTF_8));
    bytes.putInt((int) checksum.getValue());
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.array());
  }

  private static Object cell(Random random) {
    long bits = random.nextLong();
    OffsetDateTime time =
        OffsetDateTime.of(2024, 1, 1, 0, 0, 0, 0, ZoneOffset.ofHours(random.nextInt(25) - 12))
            .plusSeconds(bits >> 24)
            .plusNanos(random.nextInt(2) * 1000L * random.nextInt(1_000_000));
    String text = Inputs.text(random, AnySql.PIECES, 4);
    return Inputs.pick(
        random,
        List.<Object>of(
            bits > 0,
            (byte) bits,
            (short) bits,
            (int) bits,
            bits,
            Float.intBitsToFloat((int) bits),
            Double.longBitsToDouble(bits),
            BigDecimal.valueOf(bits, random.nextInt(40)),
            text,
            new UUID(bits, ~bits),
            text.getBytes(UTF_8),
            time.toLocalDate(),
            time.toLocalTime(),
            time.toOffsetTime(),
            time.toLocalDateTime(),
            time,
            Duration.ofNanos(bits)));
  }
}
