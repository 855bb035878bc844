package org.divmon.model.population;

import org.divmon.model.InfeasibleException;

/**
 * One version of the program.
 *
 * @param group the methodology by which it was developed
 * @param weight how likely such a version is to be built, relative to the others
 */
public record Version(String name, String group, double weight) {
  /** Checks the weight. */
  public Version {
    if (!(weight > 0 && weight <= 1e100)) {
      throw new InfeasibleException(
          "weight",
          "the weight of version \"%s\" must be above 0 and finite, not %s",
          name,
          weight);
    }
  }

  /** A version of weight 1, in the group whose name is empty. */
  public Version(String name) {
    this(name, "", 1);
  }
}
