/** Proposes a whole spec for a first job from a dataset alone, with the reason for each choice. */
@NullMarked
package dev.posterra.proposals;

import org.jspecify.annotations.NullMarked;
