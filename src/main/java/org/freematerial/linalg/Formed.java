package org.freematerial.linalg;

/** A shard's part of a matrix, with what else the job that formed it has to tell. */
public record Formed<R>(BlockMatrix matrix, R rest) {}
