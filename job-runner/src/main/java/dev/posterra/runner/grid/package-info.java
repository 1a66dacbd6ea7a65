/**
 * Spreads one job's solves over runners, on Apache Ignite's compute grid. The runner that has claimed a job is its owner,
 * and those that solve for it are its helpers, on which it is a guest.
 */
@NullMarked
package dev.posterra.runner.grid;

import org.jspecify.annotations.NullMarked;
