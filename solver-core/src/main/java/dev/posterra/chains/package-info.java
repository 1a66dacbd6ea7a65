/** Markov chains on a target: Metropolis, NUTS and microcanonical Langevin. */
@NullMarked
package dev.posterra.chains;

import org.jspecify.annotations.NullMarked;
