/**
 * Seeded demands, drawn from the demand profile of a rig file and run in virtual time. Start with
 * {@code Campaign}, which runs the demands of one seed. {@code CampaignProfile} reads the profile
 * and draws each stimulus.
 */
@NullMarked
package org.divmon.internal.testrig.campaign;

import org.jspecify.annotations.NullMarked;
