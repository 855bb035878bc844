package org.divmon.internal.testrig.campaign;

import org.apache.commons.rng.UniformRandomProvider;
import org.divmon.internal.testrig.replay.ScanSamples;

/** How the true values move in one class of a profile. Any thread may draw from it. */
interface Shape {
  ScanSamples draw(UniformRandomProvider random);

  /**
   * Whether the class gives this signal values of its own, and not just the profile's normal one.
   */
  boolean sets(int signal);

  /** Whether its draws have a value for this signal at all. */
  boolean gives(int signal);

  /** The shape as canonical text, for {@link CampaignProfile#text}. */
  String text();
}
