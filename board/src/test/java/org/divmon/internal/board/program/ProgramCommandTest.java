package org.divmon.internal.board.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.divmon.internal.common.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramCommandTest {
  @TempDir Path folder;

  @Test
  void wordsAreSplitAsAShellWouldAndNothingIsExpanded() {
    assertThat(ShellWords.split("--x", " a\\ b 'c \\ \"d' \"e \\\" \\f $HOME\" '' g'|'h *"))
        .containsExactly("a b", "c \\ \"d", "e \" \\f $HOME", "", "g|h", "*");
    assertThat(ShellWords.split("--x", ShellWords.quoted("it's a; b")))
        .containsExactly("it's a; b");
    assertThatThrownBy(() -> ShellWords.split("--x", "a | b"))
        .hasMessageContaining("no shell runs");
    assertThatThrownBy(() -> ShellWords.split("--x", "a 'b")).hasMessageContaining("never closed");
  }

  @Test
  void identityIsContentAndWordsButNoPath() throws IOException {
    String one = fingerprint("one", "code", "table", "module", "-k 1");
    assertThat(fingerprint("moved", "code", "table", "module", "-k 1")).isEqualTo(one);
    assertThat(
            List.of(
                one,
                fingerprint("one", "edited", "table", "module", "-k 1"),
                fingerprint("one", "code", "edited", "module", "-k 1"),
                fingerprint("one", "code", "table", "edited", "-k 1"),
                fingerprint("one", "code", "table", "module", "-k 2"),
                fingerprint("one", "code", "table", "module", "'-k 1'")))
        .doesNotHaveDuplicates();
  }

  @Test
  void aFileThatCannotRunIsRefusedWithAdvice() throws IOException {
    Path script = Files.writeString(folder.resolve("trip.py"), "");
    assertThatThrownBy(() -> ProgramCommand.parse("--x", script.toString(), List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("chmod +x");
  }

  @Test
  void aPythonModuleThatIsNamedWithoutItsEndingIsNotedAsUnread() throws IOException {
    Path module = Files.writeString(folder.resolve("trip.py"), "");
    String command = "sh -m " + folder.resolve("trip");
    assertThat(ProgramCommand.parse("--x", command, List.of()).unreadPaths())
        .containsExactly(module);
    assertThat(ProgramCommand.parse("--x", command, List.of(module)).unreadPaths()).isEmpty();
  }

  private String fingerprint(String place, String code, String table, String module, String words)
      throws IOException {
    Path at = Files.createDirectories(folder.resolve(place));
    Path run = Files.writeString(at.resolve(place), code);
    assertThat(run.toFile().setExecutable(true)).isTrue();
    String command =
        run + " --table=" + Files.writeString(at.resolve("table"), table) + " " + words;
    Path modules = Files.createDirectories(at.resolve("modules"));
    Files.writeString(modules.resolve("module"), module);
    return ProgramCommand.parse("--x", command, List.of(modules)).identity("").fingerprint();
  }
}
