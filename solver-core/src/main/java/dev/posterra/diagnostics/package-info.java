/** How far a posterior can be trusted. */
@Internal
@NullMarked
package dev.posterra.diagnostics;

import dev.posterra.Internal;
import org.jspecify.annotations.NullMarked;
