/** From seismic velocity to the CO₂ in a rock's pores. */
@Internal
@NullMarked
package dev.posterra.rockphysics;

import dev.posterra.Internal;
import org.jspecify.annotations.NullMarked;
