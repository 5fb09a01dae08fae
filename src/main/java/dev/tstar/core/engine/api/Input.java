package dev.tstar.core.engine.api;

/** Anything that the engine is told. */
public sealed interface Input permits ClientInput, VenueInput, FeedInput, OperatorInput {}
