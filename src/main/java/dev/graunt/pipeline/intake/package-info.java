/** Validates and stores reported figures, and numbers each population's revisions. It computes no rate. */
package dev.graunt.pipeline.intake;
