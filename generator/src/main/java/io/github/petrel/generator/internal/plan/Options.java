package io.github.petrel.generator.internal.plan;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the user asked for. {@code Generator} says what each option means. */
public final class Options {
  public final List<String> include = new ArrayList<>();
  public final List<String> exclude = new ArrayList<>();
  public final List<String> prefixes = new ArrayList<>();
  public final Map<String, FieldFill> fills = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  public String packageName = "";
  public Path javaFolder = Path.of("src", "main", "java");
  public Path resourceFolder = Path.of("src", "main", "resources");
  public IdType idType = IdType.INPUT;
  public @Nullable String versionColumn;
  public @Nullable String logicalDeleteColumn;
  public boolean uni;
  public boolean lombok;
  public boolean xml;
  public boolean routes;
  public boolean overwrite;
}
