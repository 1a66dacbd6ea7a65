/** Stein variational gradient descent and its stochastic form, which move a swarm of interacting particles. */
@NullMarked
package dev.posterra.stein;

import org.jspecify.annotations.NullMarked;
