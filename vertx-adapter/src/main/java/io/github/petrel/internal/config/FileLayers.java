package io.github.petrel.internal.config;

import io.vertx.core.json.JsonObject;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the documents that apply, in Spring Boot's order: each document of a file and then what
 * it imports, and after them all these files' siblings for the active profiles. A later one wins.
 */
final class FileLayers {
  private static final String SETTING = "configFile";
  private static final String IMPORT = "spring.config.import";
  private static final String ON_PROFILE = "spring.config.activate.on-profile";
  private static final String ON_PLATFORM = "spring.config.activate.on-cloud-platform";
  private static final int MAX_FILES = 200;

  /** Null in the first pass, which reads what may choose them. */
  private final @Nullable Set<String> profiles;

  private final Environment environment;
  private final Consumer<String> warnings;
  private final List<Document> layers = new ArrayList<>();
  private final ConfigKeys known;
  private final Set<String> seenFiles = new HashSet<>();
  private final Set<String> seenProfiles = new HashSet<>();
  private final List<FileLocation> siblingsToAdd = new ArrayList<>();
  private @Nullable String misplaced;

  private FileLayers(
      @Nullable Set<String> profiles, Environment environment, Consumer<String> warnings) {
    this.profiles = profiles;
    this.environment = environment;
    this.warnings = warnings;
    this.known = new ConfigKeys(List.of(), environment);
  }

  /** Blocks. */
  static List<Document> of(ConfigFile file, Environment environment, Consumer<String> warnings) {
    List<String> given = Profiles.names(new ConfigValue(SETTING, file.profiles()));
    FileLocation location = FileLocation.parse(file.location().strip(), null);
    if (location == null) {
      throw Discovery.mistake(SETTING, notAFile(file.location()), null);
    }
    FileLayers common = new FileLayers(null, environment, unused -> {});
    common.addAll(location);
    Profiles choice = new Profiles(common.layers, environment);
    FileLayers all = new FileLayers(choice.active(given), environment, warnings);
    all.addAll(location);
    if (all.misplaced != null) {
      // Spring Boot forbids it too. It does less harm if the profiles are named from outside.
      if (given.isEmpty() && environment.relaxed(Profiles.ACTIVE) == null) {
        throw Discovery.mistake(SETTING, all.misplaced, null);
      }
      warnings.accept(all.misplaced);
    }
    for (String profile : given) {
      if (!all.seenProfiles.contains(profile) && !choice.isGroup(profile)) {
        warnings.accept(location + " has no document or sibling file for the profile " + profile);
      }
    }
    return all.layers;
  }

  private void addAll(FileLocation root) {
    addWithSiblings(root, false);
    // A sibling adds none to this list.
    siblingsToAdd.forEach(this::addSiblings);
  }

  private void addWithSiblings(FileLocation file, boolean inSibling) {
    if (!inSibling) {
      siblingsToAdd.add(file);
    }
    if (!add(file, inSibling) && !file.optional()) {
      String hint =
          file.stem().matches("(?s)(file|classpath):.*")
              ? ""
              : " on the class path; start a path with file:";
      throw Discovery.mistake(SETTING, "there is no file " + file + hint, null);
    }
    if (inSibling) {
      addSiblings(file);
    }
  }

  private void addSiblings(FileLocation file) {
    if (profiles != null) {
      profiles.forEach(profile -> addSibling(file, profile));
    }
  }

  private void addSibling(FileLocation file, String profile) {
    FileLocation sibling = file.forProfile(profile);
    if (add(sibling, true)) {
      seenProfiles.add(profile);
      return;
    }
    for (FileLocation other : sibling.inOtherFormats()) {
      if (other.find() != null) {
        warnings.accept(other + " is not read, as its extension is not that of " + file);
      }
    }
  }

  /** False if the file does not exist. A file that is imported twice is read once. */
  private boolean add(FileLocation file, boolean inSibling) {
    URL url = file.find();
    if (url == null || !seenFiles.add(Locations.normalized(url))) {
      return url != null;
    }
    String name = file.toString();
    if (seenFiles.size() > MAX_FILES) {
      throw Discovery.mistake(name, "more than " + MAX_FILES + " files are imported", null);
    }
    for (JsonObject keys :
        FileText.documents(name, FileText.read(name, url), file.yaml(), warnings)) {
      add(file, new Document(keys, true), inSibling);
    }
    return true;
  }

  private void add(FileLocation file, Document document, boolean inSibling) {
    ConfigKeys own = known.within(document);
    if (own.has(Profiles.ROOT)) {
      throw Discovery.mistake(
          file.toString(), "as in Spring Boot, write " + ON_PROFILE + " for spring.profiles", null);
    }
    boolean conditional = own.has(ON_PROFILE);
    for (String key :
        List.of(Profiles.ACTIVE, Profiles.INCLUDE, Profiles.DEFAULT, Profiles.GROUP)) {
      if ((inSibling || conditional) && (own.has(key) || own.hasBelow(key))) {
        misplaced = key + " cannot be set for a profile, as it is in " + file;
      }
    }
    if (onPlatform(file, own) && (!conditional || onProfile(own.take(ON_PROFILE)))) {
      layers.add(document);
      known.add(document);
      own.ifPresent(
          IMPORT, list -> imports(list, file).forEach(next -> addWithSiblings(next, inSibling)));
    }
  }

  private boolean onProfile(@Nullable ConfigValue expressions) {
    Set<String> active = profiles;
    return active != null
        && expressions != null
        && ProfileExpression.matches(
            expressions,
            profile -> {
              seenProfiles.add(profile);
              return active.contains(profile);
            });
  }

  private boolean onPlatform(FileLocation file, ConfigKeys own) {
    ConfigValue platform = own.take(ON_PLATFORM);
    if (platform == null) {
      return true;
    }
    boolean kubernetes =
        environment.exact("KUBERNETES_SERVICE_HOST") != null
            && environment.exact("KUBERNETES_SERVICE_PORT") != null;
    String name = ConfigKeys.canonical(platform.text());
    if (!name.equals("kubernetes") && !name.equals("none")) {
      warnings.accept(
          file
              + ": the document for "
              + platform.text()
              + " is skipped; Petrel detects only kubernetes");
    }
    return name.equals(kubernetes ? "kubernetes" : "none");
  }

  private List<FileLocation> imports(ConfigValue list, FileLocation importer) {
    List<FileLocation> files = new ArrayList<>();
    for (String text : list.list()) {
      FileLocation file = FileLocation.parse(text, importer);
      if (file != null) {
        files.add(file);
      } else if (FileLocation.isOptional(text)) {
        warnings.accept(IMPORT + " is skipped: " + notAFile(text));
      } else {
        throw Discovery.mistake(list.key(), notAFile(text), null);
      }
    }
    return files;
  }

  private static String notAFile(String location) {
    return "\""
        + FileLocation.describe(location)
        + "\" is not one .yml, .yaml or .properties file at a classpath: or file: location";
  }
}
