package org.divmon.internal.testing;

import java.util.Comparator;
import org.junit.jupiter.api.ClassDescriptor;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.ClassOrdererContext;

/** Starts a module's tests with the architecture rules, and then goes by name. */
public final class ArchitectureFirst implements ClassOrderer {
  private static final String RULES = "org.divmon.internal.architecture.";

  @Override
  public void orderClasses(ClassOrdererContext context) {
    Comparator<String> byName =
        Comparator.comparing((String name) -> !name.startsWith(RULES))
            .thenComparing(Comparator.naturalOrder());
    context
        .getClassDescriptors()
        .sort(Comparator.comparing((ClassDescriptor it) -> it.getTestClass().getName(), byName));
  }
}
