package org.divmon.internal.cli.model;

import picocli.CommandLine.Command;

/** {@code divmon model}. */
@Command(
    name = "model",
    description = "Work out what the models of software diversity say, from whatever is known.",
    subcommands = {
      PopulationCommand.class,
      BoundsCommand.class,
      FaultsCommand.class,
      TestingCommand.class,
      InfluencesCommand.class,
      LogicCommand.class,
      ModesCommand.class
    })
public final class ModelCommand {}
