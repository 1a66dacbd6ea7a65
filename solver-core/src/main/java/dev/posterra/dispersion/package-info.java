/** Phase and group velocities of surface waves on a stack of flat layers. */
@NullMarked
package dev.posterra.dispersion;

import org.jspecify.annotations.NullMarked;
