package io.github.petrel.core.internal.tenant;

import io.github.petrel.core.internal.value.BadInputException;
import net.sf.jsqlparser.parser.CCJSqlParser;
import net.sf.jsqlparser.parser.ParseException;
import net.sf.jsqlparser.parser.StringProvider;
import net.sf.jsqlparser.parser.Token;
import net.sf.jsqlparser.parser.feature.Feature;

/** JSqlParser with a bound on its looking ahead, which grows exponentially with some nesting. */
final class BoundedParser extends CCJSqlParser {
  private long stepsLeft;

  BoundedParser(String sql) {
    super(new StringProvider(sql));
    stepsLeft = 500_000 + 10L * sql.length();
  }

  static BadInputException tooDeep() {
    return new BadInputException("the SQL is nested too deeply to be confined to a tenant");
  }

  /** The grammar asks for a feature each time that it tries an expression. */
  @Override
  public boolean getAsBoolean(Feature feature) {
    if (stepsLeft-- < 0) {
      throw tooDeep();
    }
    return super.getAsBoolean(feature);
  }

  /** The original looks ahead all over again to list what it expected, which can take minutes. */
  @Override
  public ParseException generateParseException() {
    Token next = getToken(1);
    return new ParseException(
        next.kind == EOF ? "unexpected end of the SQL" : "unexpected " + next.image);
  }
}
