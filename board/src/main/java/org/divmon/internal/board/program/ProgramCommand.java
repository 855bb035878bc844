package org.divmon.internal.board.program;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.identity.Sha256;

/**
 * The command that starts a user's program, with the content that its files had when it was read.
 * Any thread may use it.
 */
public final class ProgramCommand {
  private static final int LONGEST_NAME = 80;

  private record Content(Map<String, Object> stamp, String hash) {}

  private final String text;
  private final List<String> words = new ArrayList<>();
  private final Map<Path, Content> contents = new LinkedHashMap<>();
  private final List<Path> unreadPaths = new ArrayList<>();
  private final String name;
  private final String fingerprint;

  private ProgramCommand(String flag, String text, List<Path> depends) {
    this.text = text;
    List<String> typed = ShellWords.split(flag, text);
    if (typed.isEmpty()) {
      throw new InputException(flag + ": give a command, such as \"python3 trip.py\"");
    }
    Path executable = executable(flag, typed.get(0));
    words.add(executable.toString());
    // Journals store the fingerprint, so the form of these parts must not change.
    List<String> parts = new ArrayList<>(List.of("run " + remember(flag, executable)));
    List<String> shown = new ArrayList<>(List.of(fileName(executable)));
    for (String word : typed.subList(1, typed.size())) {
      words.add(word);
      // In --table=FILE, the file is what follows the sign.
      int start = content(word, depends).isPresent() ? 0 : word.indexOf('=') + 1;
      String before = word.substring(0, start);
      Optional<Path> file = content(word.substring(start), depends);
      if (file.isEmpty()) {
        noteUnread(word, depends);
        // `python3 -m trip` runs trip.py.
        if (words.get(words.size() - 2).equals("-m")) {
          noteUnread(word + ".py", depends);
        }
      }
      parts.add(file.map(it -> "file " + before + remember(flag, it)).orElse("word " + word));
      shown.add(file.map(it -> before + fileName(it)).orElse(word));
    }
    depends.stream()
        .map(path -> path.toAbsolutePath().normalize())
        .distinct()
        .sorted(Comparator.comparing(ProgramCommand::fileName))
        .forEach(path -> parts.add("depends " + remember("--depends", path)));
    name = ProgramText.oneLine(String.join(" ", shown), LONGEST_NAME);
    fingerprint = Sha256.fingerprint(String.join("\0", parts));
  }

  /**
   * Splits a command as a shell would, finds its executable and reads its files.
   *
   * @param flag the flag that gave it, for errors
   * @param depends further files, or folders of them, that decide what it does
   */
  public static ProgramCommand parse(String flag, String text, List<Path> depends) {
    return new ProgramCommand(flag, text, depends);
  }

  /** As the user gave it. */
  public String text() {
    return text;
  }

  /** The command without folders, such as {@code python3 trip.py}. */
  public String name() {
    return name;
  }

  /** The files and folders whose content is part of its identity. */
  public List<Path> files() {
    return List.copyOf(contents.keySet());
  }

  public ProgramIdentity identity(String version) {
    return new ProgramIdentity(fingerprint, name, version);
  }

  /** Reads the files again, and gives the first that is not as it was. */
  public Optional<Path> changedFile() {
    return changedFile(true);
  }

  /** The same, but quickly: it trusts a file whose size and times are as they were. */
  public Optional<Path> touchedAndChangedFile() {
    return changedFile(false);
  }

  private Optional<Path> changedFile(boolean thorough) {
    for (Map.Entry<Path, Content> file : contents.entrySet()) {
      try {
        boolean read =
            thorough
                || Files.isDirectory(file.getKey())
                || !stamp(file.getKey()).equals(file.getValue().stamp());
        if (read && !hash(file.getKey()).equals(file.getValue().hash())) {
          return Optional.of(file.getKey());
        }
      } catch (IOException | UncheckedIOException gone) {
        return Optional.of(file.getKey());
      }
    }
    return Optional.empty();
  }

  /** Folders among its arguments, and files within one, that {@code --depends} does not cover. */
  public List<Path> unreadPaths() {
    return List.copyOf(unreadPaths);
  }

  List<String> words() {
    return List.copyOf(words);
  }

  /**
   * A folder may hold the journal or much else, so it counts only if the user says that it does.
   */
  private static Optional<Path> content(String word, List<Path> depends) {
    return file(word)
        .or(() -> path(word).filter(Files::isDirectory).filter(it -> covered(it, depends)));
  }

  /** Looks into words such as a class path, or the command of {@code sh -c}. */
  private void noteUnread(String word, List<Path> depends) {
    for (String part : word.split("[\\s:=]+", -1)) {
      path(part)
          .filter(it -> (Files.isRegularFile(it) || Files.isDirectory(it)) && !part.equals("/"))
          .filter(it -> !covered(it, depends) && !unreadPaths.contains(it))
          .ifPresent(unreadPaths::add);
    }
  }

  private static boolean covered(Path path, List<Path> depends) {
    Path whole = path.toAbsolutePath().normalize();
    return depends.stream().anyMatch(it -> whole.startsWith(it.toAbsolutePath().normalize()));
  }

  private String remember(String flag, Path path) {
    if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
      throw new InputException(flag + ": there is no file or folder " + path);
    }
    try {
      Map<String, Object> stamp = stamp(path);
      String hash = hash(path);
      contents.put(path, new Content(stamp, hash));
      return hash;
    } catch (IOException | UncheckedIOException unreadable) {
      throw new InputException(
          flag + ": cannot read " + path + ", whose content is part of the program's identity");
    }
  }

  private static Map<String, Object> stamp(Path path) throws IOException {
    boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    return Files.readAttributes(path, unix ? "unix:size,ctime,ino" : "size,lastModifiedTime");
  }

  private static String hash(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return hashFolder(path);
    }
    MessageDigest digest = Sha256.start();
    try (InputStream in = Files.newInputStream(path);
        OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
      in.transferTo(out);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Leaves out hidden files and Python's caches, which change while the program does not. */
  private static String hashFolder(Path folder) throws IOException {
    StringBuilder listing = new StringBuilder();
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
        String within = "/" + folder.relativize(file);
        if (!within.contains("/.") && !within.contains("/__pycache__/")) {
          listing.append(within).append('\0').append(hash(file));
        }
      }
    }
    return Sha256.fingerprint(listing.toString());
  }

  private static Path executable(String flag, String word) {
    Optional<Path> found = word.contains("/") ? file(word) : onPath(word);
    if (found.isEmpty()) {
      String hint =
          word.contains("/")
              ? ""
              : file(word).isPresent() ? " on the PATH; write ./" + word : " on the PATH";
      throw new InputException(flag + ": there is no program " + word + hint);
    }
    if (!Files.isExecutable(found.get())) {
      throw new InputException(
          "%s: %s is not executable; run chmod +x on it, or name its interpreter first"
              .formatted(flag, word));
    }
    return found.get().toAbsolutePath();
  }

  static Optional<Path> onPath(String name) {
    return Stream.of(
            Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
        .flatMap(folder -> file((folder.isEmpty() ? "." : folder) + "/" + name).stream())
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static Optional<Path> file(String word) {
    return path(word).filter(Files::isRegularFile);
  }

  private static Optional<Path> path(String word) {
    try {
      return word.isEmpty() ? Optional.empty() : Optional.of(Path.of(word));
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  private static String fileName(Path path) {
    return String.valueOf(path.getFileName());
  }
}
