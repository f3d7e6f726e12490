package io.github.petrel.internal.config;

import io.github.petrel.core.error.ConfigurationException;
import io.vertx.core.json.JsonObject;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * Reads YAML into flat keys. It takes the parser's nodes and constructs nothing, so {@code 007} and
 * {@code no} stay text, and a tag cannot make an object.
 */
final class YamlText {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_NODES = 200_000;
  private static final int MAX_KEY_LENGTH = 1024;
  private static final String QUOTE = "put a value that has special characters in single quotes";

  private final String file;
  private int nodes;

  private YamlText(String file) {
    this.file = file;
  }

  static List<JsonObject> documents(String file, String text) {
    YamlText reader = new YamlText(file);
    List<JsonObject> documents = new ArrayList<>();
    for (Node root : reader.parse(text)) {
      if (root instanceof MappingNode) {
        JsonObject keys = new JsonObject();
        reader.flatten("", root, keys, 0);
        documents.add(keys);
      } else if (!root.getTag().equals(Tag.NULL)) {
        throw reader.mistake(root.getStartMark(), "expected keys, written as \"key: value\"");
      }
    }
    return documents;
  }

  /** The parser's exceptions quote the file, which has passwords, so none is passed on. */
  private List<Node> parse(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(MAX_NODES);
    List<Node> roots = new ArrayList<>();
    try {
      new Yaml(options).composeAll(new StringReader(text)).forEach(roots::add);
    } catch (MarkedYAMLException e) {
      // An open quote or a key without its colon is noticed lines later.
      boolean earlier = Objects.toString(e.getContext()).matches(".*(quoted scalar|simple key)");
      throw mistake(
          earlier ? e.getContextMark() : e.getProblemMark(),
          reason(String.valueOf(e.getProblem())));
    } catch (ReaderException e) {
      int at = Math.max(0, text.indexOf(e.getCodePoint()));
      throw FileText.mistake(
          file,
          text.substring(0, at).split("\\r\\n?|\\n", -1).length,
          "YAML does not allow the character U+%04X".formatted(e.getCodePoint()));
    } catch (YAMLException | IllegalArgumentException e) {
      throw Discovery.mistake(
          file, "is not valid YAML: it nests too deep or has a bad escape", null);
    }
    return roots;
  }

  private static String reason(String problem) {
    if (problem.contains("(TAB)")) {
      return "YAML does not allow a tab here; use spaces";
    } else if (problem.contains("escape")) {
      return "a backslash in double quotes starts an escape; use single quotes";
    } else if (problem.contains("end of stream") || problem.contains("document separator")) {
      return "a quote is not closed";
    } else if (problem.matches("(?s).*(alias|tag|cannot start).*")) {
      return "a value starts with a character that means something in YAML; " + QUOTE;
    }
    return "not valid YAML; check the indentation and that a plain space follows each colon, and "
        + QUOTE;
  }

  private void flatten(String key, Node node, JsonObject into, int depth) {
    count(node, depth);
    if (key.length() > MAX_KEY_LENGTH) {
      throw mistake(node.getStartMark(), "a key has over " + MAX_KEY_LENGTH + " characters");
    }
    if (!node.getTag().startsWith(Tag.PREFIX) || node.getTag().equals(Tag.BINARY)) {
      throw mistake(node.getStartMark(), "a value that starts with ! is a YAML tag; " + QUOTE);
    }
    if (node instanceof MappingNode block) {
      String prefix = key.isEmpty() ? "" : key + ".";
      entries(block, depth)
          .forEach((name, value) -> flatten(prefix + name, value, into, depth + 1));
    } else if (node instanceof SequenceNode list) {
      if (list.getValue().isEmpty()) {
        into.put(key, "");
      }
      for (int i = 0; i < list.getValue().size(); i++) {
        flatten(key + "[" + i + "]", list.getValue().get(i), into, depth + 1);
      }
    } else if (node instanceof ScalarNode scalar) {
      boolean isNull = scalar.getTag().equals(Tag.NULL) && !scalar.getValue().isEmpty();
      into.put(key, isNull ? null : scalar.getValue());
    }
  }

  /** The block's own entries, and those that it merges with {@code <<} and does not have. */
  private Map<String, Node> entries(MappingNode block, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    Set<String> own = new HashSet<>();
    for (NodeTuple entry : block.getValue()) {
      Node key = entry.getKeyNode();
      Node value = entry.getValueNode();
      count(key, depth);
      if (key.getTag().equals(Tag.MERGE)) {
        for (Node other : value instanceof SequenceNode list ? list.getValue() : List.of(value)) {
          count(other, depth);
          if (!(other instanceof MappingNode merged)) {
            throw mistake(key.getStartMark(), "<< must name a block of keys");
          }
          entries(merged, depth + 1).forEach(entries::putIfAbsent);
        }
      } else if (key instanceof ScalarNode name) {
        if (name.isPlain() && name.getValue().matches("(?s)\\h.*")) {
          throw mistake(key.getStartMark(), "indented with a no-break or wide space; use spaces");
        }
        if (!own.add(name.getValue())) {
          throw mistake(key.getStartMark(), "the key " + name.getValue() + " is there twice");
        }
        entries.put(name.getValue(), value);
      } else {
        // A template's {{name}}, which nobody filled in. It is named if its block is one of ours.
        entries.put("{...}", value);
      }
    }
    return entries;
  }

  private void count(Node node, int depth) {
    nodes++;
    if (depth > MAX_DEPTH || nodes > MAX_NODES) {
      throw mistake(node.getStartMark(), "too many keys, or an alias that contains itself");
    }
  }

  private ConfigurationException mistake(Mark at, String reason) {
    return FileText.mistake(file, at.getLine() + 1, reason);
  }
}
