package io.github.petrel.types;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where Petrel reads a cell otherwise than stock on purpose. docs/types.md has the same list. */
final class Differences {
  private static final List<Pattern> READS =
      Stream.of(
              // pgjdbc reads it as UTC although it wrote it in the JVM's zone.
              ".* of timestamp asOffsetDateTime: .*Z",
              // Connector/J takes the hour's second pass for a Date, but the first for these.
              "'2024-10-27 02:30:00' of datetime\\S* as(Offset|Zoned)DateTime: .*\\+02:00.*",
              // pgjdbc shifts the time of day by the offsets of two different days.
              ".* of timestamp(tz)? asTime: java.sql.Time .*",
              // Connector/J gives true for every bit string that is not zero.
              "300 of bit\\(16\\) asObject: .*",
              // Connector/J gives the code of the first character.
              ".* of (varchar\\S*|blob|json) asByte: Byte \\d, but stock Byte 4\\d",
              // Connector/J replaces what is not UTF-8.
              "x'00ff' of blob as(String|Character): refused.*",
              // The same number or time, in another spelling.
              ".* of (float|double|year|time\\S*|datetime\\S*) asBytes: byte.*",
              "42 of int\\(5\\) zerofill asString: String 00042, but stock String 0+42",
              "0 of decimal\\S* asString: String 0.0+, but stock String 0E-20",
              "'1e3' of varchar\\S* asBigDecimal: BigDecimal 1E\\+3, .*")
          .map(regex -> Pattern.compile("(?s)read " + regex))
          .toList();

  private Differences() {}

  static boolean allow(String line) {
    return READS.stream().anyMatch(pattern -> pattern.matcher(line).matches());
  }
}
