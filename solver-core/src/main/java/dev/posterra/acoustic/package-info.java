/** Acoustic waveforms in 2-D and 3-D by finite differences in time, with adjoint-state gradients. */
@NullMarked
package dev.posterra.acoustic;

import org.jspecify.annotations.NullMarked;
