/** From seismic velocity to the CO₂ in a rock's pores. */
@NullMarked
package dev.posterra.rockphysics;

import org.jspecify.annotations.NullMarked;
