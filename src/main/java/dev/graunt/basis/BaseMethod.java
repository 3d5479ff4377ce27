package dev.graunt.basis;

/** Where a table's starting rates come from. */
public sealed interface BaseMethod permits ExperienceBase, TrendBase, GivenBase, ModelBase, RatioBase {}
