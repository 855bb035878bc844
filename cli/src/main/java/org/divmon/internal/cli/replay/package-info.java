/**
 * The commands that run the rig in virtual time. Start at {@code ReplayCommand} or {@code
 * CampaignCommand}; {@code ReplayRun} and {@code CampaignRun} do their work.
 */
@NullMarked
package org.divmon.internal.cli.replay;

import org.jspecify.annotations.NullMarked;
