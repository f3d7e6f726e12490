package io.github.petrel.support;

import io.github.petrel.testkit.Engine;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;

/** A test that takes a {@link Db} from its class's {@link Fixture}, once per engine and style. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@TestTemplate
public @interface DbTest {
  /** The servers to run on. */
  Engine[] engines() default {Engine.POSTGRESQL, Engine.MARIADB};

  /** The async types to run through. */
  Style[] styles() default {Style.FUTURE, Style.UNI};
}
