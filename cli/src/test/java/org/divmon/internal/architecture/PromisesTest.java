package org.divmon.internal.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.divmon.internal.cli.Main;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/**
 * Checks that the public library and the flags are exactly those listed in released.txt. Users rely
 * on them, so lines may be added to that file but never removed.
 */
class PromisesTest {
  private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

  @Test
  void theLibraryAndTheFlagsAreThoseReleased() throws IOException {
    Set<String> offered = new TreeSet<>();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.divmon.inference", "org.divmon.model")) {
      addMembers(type.reflect(), offered);
    }
    addFlags(Main.commandLine(), offered);
    Path module = Prerequisites.root().resolve("cli");
    Files.write(module.resolve("target/offered.txt"), offered);
    List<String> released = Files.readAllLines(module.resolve("src/test/resources/released.txt"));
    assertThat(released.stream().filter(line -> !offered.contains(line)))
        .as("released, and now gone")
        .isEmpty();
    assertThat(offered.stream().filter(line -> !released.contains(line)))
        .as("new: hide it, or promise it in released.txt")
        .isEmpty();
  }

  private static void addMembers(Class<?> type, Set<String> offered) {
    for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
      if (!Modifier.isPublic(outer.getModifiers())) {
        return;
      }
    }
    Stream.concat(
            Stream.<Executable>concat(
                    Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(
                    member -> !member.isSynthetic() && !OF_EVERY_OBJECT.contains(member.getName()))
                .map(Executable::toGenericString),
            Stream.of(type.getDeclaredFields()).map(Field::toGenericString))
        .filter(signature -> signature.startsWith("public "))
        .map(
            signature ->
                signature.replaceAll(
                    "\\b(public|synchronized|final) |org\\.divmon\\.|java\\.(lang|util)\\.", ""))
        .forEach(offered::add);
  }

  private static void addFlags(CommandLine command, Set<String> offered) {
    command.getCommandSpec().options().stream()
        .filter(option -> !option.inherited() && !option.usageHelp() && !option.versionHelp())
        .flatMap(option -> Stream.of(option.names()))
        .forEach(flag -> offered.add(command.getCommandSpec().qualifiedName() + " " + flag));
    command.getSubcommands().values().forEach(subcommand -> addFlags(subcommand, offered));
  }
}
